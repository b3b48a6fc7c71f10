import { vec3d } from 'wgpu-matrix';
import type { Rgb, Vector3 } from '../view/vectors.ts';
import type { WorldTransform } from '../view/world-transform.ts';

/**
 * One sphere standing in the light of another. Positions and radii are in world space.
 *
 * The Sun is a disc, so a shadow has parts. In the umbra the occluder hides all of it, and in the penumbra some of it.
 * Beyond the tip of the umbra's cone the occluder is too small to cover it, and the eclipse is annular.
 */
export interface Eclipse {
  readonly sunPosition: Vector3;
  readonly sunRadius: number;
  readonly occluderPosition: Vector3;
  readonly occluderRadius: number;
  /** The share of sunlight that the occluder's air bends into the edge of the umbra. Default none. */
  readonly glow?: Rgb;
}

/**
 * The four registers that `eclipseShadow` reads in WGSL. The large distances cancel here, in doubles, and leave the
 * shader numbers of about the receiver's own size.
 */
export function eclipseRegisters(eclipse: Eclipse, receiver: WorldTransform): number[] {
  const sun = receiver.pointToModel(eclipse.sunPosition, new Float64Array(3));
  const occluder = receiver.pointToModel(eclipse.occluderPosition, new Float64Array(3));
  const axis: Float64Array = vec3d.normalize(vec3d.subtract(occluder, sun));
  // Any two directions across the axis will do. Start from one that is safely not along it.
  const across: Float64Array = vec3d.normalize(vec3d.cross(axis, Math.abs(axis[2]) < 0.9 ? [0, 0, 1] : [1, 0, 0]));
  // A plane through the occluder, as four numbers whose dot product with (x, y, z, 1) is the distance from it.
  const plane = (normal: Float64Array): number[] => [...normal, -vec3d.dot(normal, occluder)];

  // Similar triangles. At a distance z behind the occluder, the Sun's rim casts a circle of radius z × sunRadius / D,
  // and the Sun's centre casts the occluder's outline at 1 + z / D of its size. D is the distance between the two.
  const worldDistance: number = vec3d.distance(eclipse.occluderPosition, eclipse.sunPosition);
  const behind = plane(axis);
  const occluderRadius = (eclipse.occluderRadius / worldDistance) * (vec3d.distance(occluder, sun) + behind[3]);
  return [
    ...plane(across),
    ...plane(vec3d.cross(axis, across)),
    ...behind.map((value) => (value * eclipse.sunRadius) / worldDistance),
    ...(eclipse.glow ?? [0, 0, 0]),
    occluderRadius,
  ];
}
