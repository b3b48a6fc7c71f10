/** The resolve: a pixel's samples become one colour. */
import { mean } from '../arithmetic.ts';
import { toLinear, toStored } from '../textures/texel-formats.ts';

/** Takes and gives stored values. The mean is that of the light, not of its sRGB encoding. */
export function resolve(format: GPUTextureFormat, samples: readonly (readonly number[])[]): number[] {
  return toStored(format, mean(samples.map((sample) => toLinear(format, sample))));
}
