/** Chooses a mip level from how far the coordinates move between neighbouring pixels. */
import { clamp } from '../arithmetic.ts';
import { faceOf, onFace } from './cube-faces.ts';
import type { Detail, Lookup } from './sampling.ts';

const MAX_ANISOTROPY = 16;

export function chooseDetail(
  lookup: Lookup,
  { dx, dy }: { dx: readonly number[]; dy: readonly number[] },
  bias: number,
): Detail {
  const { texture, sampler } = lookup;
  const [across, down] = [dx, dy].map((step) => inTexels(lookup, step));
  const [acrossLength, downLength] = [Math.hypot(...across), Math.hypot(...down)];
  const longest = Math.max(acrossLength, downLength);
  const isFlat = dx.length === 2 && !texture.isCube;
  // The pixel's footprint is a parallelogram. Several taps along its long side let each use a sharper level.
  const area = Math.abs(across[0] * down[1] - across[1] * down[0]);
  const stretch = isFlat ? clamp(longest ** 2 / area || 1, 1, Math.min(sampler.maxAnisotropy, MAX_ANISOTROPY)) : 1;
  return {
    level: Math.log2(longest / stretch) + clamp(bias, -16, 15.99),
    taps: Math.round(stretch),
    axis: acrossLength >= downLength ? dx : dy,
  };
}

function inTexels({ texture, coordinates }: Lookup, step: readonly number[]): number[] {
  const size = texture.size(0);
  if (!texture.isCube) return step.map((value, axis) => value * size[axis]);
  const face = faceOf(coordinates);
  const [from, to] = [coordinates, coordinates.map((value, axis) => value + step[axis])].map((end) =>
    onFace(end, face),
  );
  return size.map((length, axis) => (to[axis] - from[axis]) * length);
}
