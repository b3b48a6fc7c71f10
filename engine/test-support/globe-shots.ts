/**
 * A unit globe, seen from +x by an orthographic camera at 50 pixels to the radius. Model y runs to the right and z up,
 * so the visible normal at (y, z) is (√(1 − y² − z²), y, z).
 */
import { VertexBuffer } from '../draw/geometry-buffers.ts';
import { Geometry } from '../draw/geometry.ts';
import type { Eclipse } from '../planet/eclipse-shadow.ts';
import { globeGeometry } from '../planet/globe-geometry.ts';
import { Material, type MaterialOptions } from '../planet/material.ts';
import { PlanetSurface } from '../planet/planet-surface.ts';
import { Camera } from '../view/camera.ts';
import { Lights, type LightSettings } from '../view/lights.ts';
import type { Rgb, Vector3 } from '../view/vectors.ts';
import type { Picture, ShotOptions, Studio } from './studio.ts';

export const WHITE: Rgb = [1, 1, 1];
export const SIDE = 101;

export interface GlobeShot extends ShotOptions {
  lights?: LightSettings;
  geometry?: Geometry;
  camera?: Camera;
  eclipses?: Eclipse[];
}

export function sunFrom(direction: Vector3, color: Rgb = WHITE): LightSettings {
  return { sun: { direction, color } };
}

/** @param height How many radii fit in the picture. */
export function cameraAt(eye: Vector3 = [10, 0, 0], height = 2.02, up: Vector3 = [0, 0, 1]): Camera {
  return new Camera().lookAt(eye, [0, 0, 0], up).setOrthographic(height, 1, 1, 20);
}

export function surface(studio: Studio, material: MaterialOptions, shot: GlobeShot = {}): PlanetSurface {
  const geometry = shot.geometry ?? globeGeometry(studio.device, { flattening: material.flattening });
  const lights = new Lights(shot.lights ?? sunFrom([1, 0, 0]));
  const result = new PlanetSurface(studio.context, {
    label: 'test',
    geometry,
    material: new Material(material),
    lights,
  });
  result.eclipses = shot.eclipses ?? [];
  return result;
}

/** By default the Sun is behind the camera. */
export function shootGlobe(studio: Studio, material: MaterialOptions, shot: GlobeShot = {}): Promise<Picture> {
  const { size = [SIDE, SIDE], pass, sampleCount = 1 } = shot;
  return studio.shoot([surface(studio, material, shot).update(shot.camera ?? cameraAt())], { size, pass, sampleCount });
}

/** The pixel at so many radii right of the middle and above it. */
export function onGlobe(picture: Picture, right: number, up = 0): number[] {
  return picture.at(Math.round(50 + right * 50), Math.round(50 - up * 50));
}

/** A square in the plane x = 0 that faces the camera and fills the picture. Its uv runs from `from` to `to`. */
export function card({ device }: Studio, from = 0, to = 1): Geometry {
  const corner = (y: number, z: number): number[] => [
    ...[0, y * 1.01, z * 1.01, 1, 0, 0],
    ...[y < 0 ? from : to, z > 0 ? from : to],
    ...[0, 1, 0, 1],
  ];
  const data = [corner(-1, -1), corner(1, -1), corner(-1, 1), corner(1, 1)].flat();
  const vertices = [new VertexBuffer(device, 'card', { position: 3, normal: 3, uv: 2, tangent: 4 }, data)];
  return new Geometry({ topology: 'triangle-strip', vertices });
}
