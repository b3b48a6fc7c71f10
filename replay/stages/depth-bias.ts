/** Depth bias, which moves a triangle's depth so that it wins or loses against another in the same plane. */
import type { DepthStencilState } from '../../analyzer/capture/format.ts';

type BiasState = Pick<DepthStencilState, 'format' | 'depthBias' | 'depthBiasSlopeScale' | 'depthBiasClamp'>;

/** `slope` is the most that depth changes from one pixel to the next; `farthest` is the triangle's greatest depth. */
export function depthBias(state: BiasState, slope: number, farthest: number): number {
  const smallestStep =
    state.format === 'depth16unorm' ? 1 / 65535 : 2 ** (Math.floor(Math.log2(Math.abs(farthest))) - 23);
  const bias = state.depthBias * smallestStep + state.depthBiasSlopeScale * slope;
  const limit = state.depthBiasClamp;
  return limit > 0 ? Math.min(bias, limit) : limit < 0 ? Math.max(bias, limit) : bias;
}
