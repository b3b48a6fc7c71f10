/** The output merger: takes one shaded sample through the masks and tests, and into each attachment. */
import type { CapturedPipeline, DynamicState } from '../../analyzer/capture/format.ts';
import type { SampleHistory } from '../history.ts';
import { mergeColor } from './blending.ts';
import { type DepthAndStencil, testSample } from './depth-stencil.ts';
import type { ShadedFragment } from './fragment-stage.ts';
import { survivesMasks } from './sample-mask.ts';

/** What the attachments hold for one sample. Colours are stored values, by location. */
export interface StoredSample extends DepthAndStencil {
  colors: (readonly number[] | undefined)[];
}

export interface MergeState extends Pick<CapturedPipeline, 'depthStencil' | 'fragment'> {
  multisample: Required<GPUMultisampleState>;
  dynamic: DynamicState;
}

export interface IncomingSample {
  index: number;
  depth: number;
  frontFacing: boolean;
  shaded: ShadedFragment;
}

export function mergeSample(
  { depthStencil, fragment, multisample, dynamic }: MergeState,
  { index, depth, frontFacing, shaded }: IncomingSample,
  stored: StoredSample,
): { history: Pick<SampleHistory, 'outcome' | 'depth' | 'stencil'>; after: StoredSample } {
  if (shaded.discarded || !survivesMasks(index, multisample, shaded))
    return { history: { outcome: 'discarded' }, after: stored };
  const { after, ...history } = depthStencil
    ? testSample(depthStencil, { depth, frontFacing, stencilReference: dynamic.stencilReference }, stored)
    : { outcome: 'written' as const, after: stored };
  const colors = stored.colors.map((color, location) => {
    const [target, src] = [fragment?.targets[location], shaded.colors[location]];
    if (history.outcome !== 'written' || !color || !target || !src) return color;
    return mergeColor(target, { src, src1: shaded.secondColor ?? src, constant: dynamic.blendConstant }, color);
  });
  return { history, after: { ...after, colors } };
}
