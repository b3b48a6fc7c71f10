import { vec3d } from 'wgpu-matrix';
import { type Matrix4, RADIANS_PER_DEGREE, type Vector3 } from '../view/vectors.ts';
import type { WorldTransform } from '../view/world-transform.ts';

/**
 * Geodetic, in degrees. North and east are positive, on every body.
 *
 * Geodetic latitude is the angle between the local vertical and the equator, as on maps. It exceeds the angle at the
 * centre by up to 0.19° on Earth, and by 6° on Saturn.
 */
export interface Coordinates {
  readonly latitude: number;
  readonly longitude: number;
}

/** Where a camera stands and how it is turned, in a body's model space. */
export interface Viewpoint {
  readonly eye: Vector3;
  readonly target: Vector3;
  readonly up: Vector3;
}

/** Looks straight down on a place from `altitude` radii above it, with north at the top. */
export function viewpointOver({ latitude, longitude }: Coordinates, flattening: number, altitude: number): Viewpoint {
  const [sinLat, cosLat] = [Math.sin(latitude * RADIANS_PER_DEGREE), Math.cos(latitude * RADIANS_PER_DEGREE)];
  const [sinLon, cosLon] = [Math.sin(longitude * RADIANS_PER_DEGREE), Math.cos(longitude * RADIANS_PER_DEGREE)];
  const normal = [cosLat * cosLon, cosLat * sinLon, sinLat];
  // The point of the ellipsoid that has this normal. Except at the equator and poles, the normal misses the centre.
  const polarSquared = (1 - flattening) ** 2;
  const scale = 1 / Math.sqrt(cosLat ** 2 + polarSquared * sinLat ** 2);
  const target = [normal[0] * scale, normal[1] * scale, normal[2] * polarSquared * scale];
  // Local north, unlike the polar axis, is never along the line of sight. At a pole it follows the given meridian.
  const up = [-sinLat * cosLon, -sinLat * sinLon, cosLat];
  return { eye: vec3d.addScaled(target, normal, altitude), target, up };
}

/** Looks at a body's centre from a point in world space, with the body's north pole at the top. */
export function viewpointFrom(position: Vector3, body: WorldTransform): Viewpoint {
  const eye = body.pointToModel(position, new Float64Array(3));
  // Uranus can point its pole almost straight at us.
  const poleOn = Math.hypot(eye[0], eye[1]) < 1e-4 * Math.abs(eye[2]);
  return { eye, target: [0, 0, 0], up: poleOn ? [1, 0, 0] : [0, 0, 1] };
}

/** The place that has a viewpoint's eye at its zenith, to the accuracy of a distant eye. */
export function coordinatesUnder({ eye, target }: Viewpoint): Coordinates {
  const [x, y, z] = vec3d.subtract(eye, target);
  return {
    latitude: Math.atan2(z, Math.hypot(x, y)) / RADIANS_PER_DEGREE,
    longitude: Math.atan2(y, x) / RADIANS_PER_DEGREE,
  };
}

export function viewpointInWorld({ eye, target, up }: Viewpoint, bodyToWorld: Matrix4): Viewpoint {
  const place = (point: Vector3): Float64Array => vec3d.transformMat4(point, bodyToWorld);
  // A direction must not take on the translation.
  return { eye: place(eye), target: place(target), up: vec3d.transformMat4Upper3x3(up, bodyToWorld) };
}
