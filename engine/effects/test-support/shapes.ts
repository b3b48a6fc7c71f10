import { Camera, meshGeometry } from '../../index.ts';
import type { Studio } from '../../test-support/studio.ts';

/** A rectangle that faces a new camera, which takes positions as clip coordinates. The whole image is mapped on it. */
export function rectangle({ device }: Studio, [left, bottom, right, top] = [-1, -1, 1, 1], z = 0.5) {
  const positions = [left, top, z, left, bottom, z, right, top, z, right, bottom, z];
  return meshGeometry(device, { positions, uvs: [0, 0, 0, 1, 1, 0, 1, 1], indices: [0, 1, 2, 2, 1, 3] });
}

export function shootEffects(studio: Studio, effects, [width, height] = [4, 4], camera = new Camera(), options = {}) {
  return studio.shoot(
    effects.flatMap((effect) => effect.update(camera, { width, height })),
    { size: [width, height], ...options },
  );
}
