import { EngineError } from '../engine-error.ts';

export type BodyName =
  'sun' | 'mercury' | 'venus' | 'earth' | 'moon' | 'mars' | 'jupiter' | 'saturn' | 'uranus' | 'neptune';

export interface BodyShape {
  /** At the equator, in km. */
  readonly radius: number;
  /** 1 − polar radius / equatorial radius. Fast spinners bulge. */
  readonly flattening: number;
  /** Distances of their edges from the centre, in km. */
  readonly rings?: readonly [inner: number, outer: number];
}

/** The IAU's reference ellipsoids, and WGS 84 for Earth. Giant planets are measured where the pressure is one bar. */
export const BODIES: Readonly<Record<BodyName, BodyShape>> = {
  sun: { radius: 695_700, flattening: 0 },
  mercury: { radius: 2440.5, flattening: 0.0009 },
  venus: { radius: 6051.8, flattening: 0 },
  earth: { radius: 6378.137, flattening: 1 / 298.257 },
  moon: { radius: 1737.4, flattening: 0 },
  mars: { radius: 3396.2, flattening: 0.0059 },
  jupiter: { radius: 71_492, flattening: 0.0649 },
  saturn: { radius: 60_268, flattening: 0.098, rings: [74_510, 140_390] },
  uranus: { radius: 25_559, flattening: 0.0229 },
  neptune: { radius: 24_764, flattening: 0.0171 },
};

/** For names that come from a user. Case does not matter. */
export function bodyNamed(name: string): BodyName {
  const lower = String(name).toLowerCase();
  if (Object.hasOwn(BODIES, lower)) return lower as BodyName;
  throw new EngineError(`There is no body "${name}". Choose one of ${Object.keys(BODIES).join(', ')}.`);
}
