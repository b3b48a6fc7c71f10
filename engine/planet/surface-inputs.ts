import type { Geometry } from '../draw/geometry.ts';
import type { Lights } from '../view/lights.ts';
import type { WorldTransform } from '../view/world-transform.ts';
import type { Eclipse } from './eclipse-shadow.ts';
import type { Material } from './material.ts';

/** All that decides how a surface looks, apart from the camera. */
export interface SurfaceInputs {
  readonly geometry: Geometry;
  readonly material: Material;
  readonly lights: Lights;
  readonly eclipses: readonly Eclipse[];
  readonly transform: WorldTransform;
}
