/** The masks that can take a covered sample away: the pipeline's, the shader's, and the one that alpha makes. */
import type { ShadedFragment } from './fragment-stage.ts';

export function survivesMasks(
  sample: number,
  { mask, count, alphaToCoverageEnabled }: Required<GPUMultisampleState>,
  { sampleMask = ~0, colors }: Pick<ShadedFragment, 'sampleMask' | 'colors'>,
): boolean {
  // WebGPU asks only that more alpha keeps more samples. These thresholds are evenly spaced.
  const isOpaqueEnough = !alphaToCoverageEnabled || (colors[0]?.[3] ?? 1) >= (sample + 1) / (count + 1);
  return isOpaqueEnough && (mask & sampleMask & (1 << sample)) !== 0;
}
