/** Blending and the write mask: how a fragment's colour meets the one that is there. */
import type { ColorTarget } from '../../analyzer/capture/format.ts';
import { clampToFormat, toLinear, toStored } from '../textures/texel-formats.ts';

/** Linear RGBA, under the names that the blend factors use. */
export interface BlendInputs {
  src: readonly number[];
  src1: readonly number[];
  constant: readonly number[];
}

type Colors = BlendInputs & { dst: readonly number[] };
type Equation = Required<GPUBlendComponent>;

/** Gives the new stored value. An sRGB target is decoded first, so blending is always linear. */
export function mergeColor(
  { format, blend, writeMask }: ColorTarget,
  inputs: BlendInputs,
  stored: readonly number[],
): number[] {
  const [src, src1, constant] = [inputs.src, inputs.src1, inputs.constant].map((color) => clampToFormat(format, color));
  const colors = { src, src1, constant, dst: toLinear(format, stored) };
  const blended = blend
    ? src.map((_, channel) => blendChannel(channel < 3 ? blend.color : blend.alpha, colors, channel))
    : src;
  return toStored(format, blended).map((value, channel) => (writeMask & (1 << channel) ? value : stored[channel]));
}

function blendChannel({ operation, srcFactor, dstFactor }: Equation, colors: Colors, channel: number): number {
  const [src, dst] = [colors.src[channel], colors.dst[channel]];
  if (operation === 'min' || operation === 'max') return Math[operation](src, dst);
  const [source, destination] = [src * factor(srcFactor, colors, channel), dst * factor(dstFactor, colors, channel)];
  return operation === 'add'
    ? source + destination
    : operation === 'subtract'
      ? source - destination
      : destination - source;
}

/** Factors have names such as `dst`, `src-alpha` and `one-minus-constant`. */
function factor(name: string, colors: Colors, channel: number): number {
  if (name === 'zero' || name === 'one') return Number(name === 'one');
  if (name === 'src-alpha-saturated') return channel === 3 ? 1 : Math.min(colors.src[3], 1 - colors.dst[3]);
  if (name.startsWith('one-minus-')) return 1 - factor(name.slice('one-minus-'.length), colors, channel);
  const [color, alpha] = name.split('-');
  return colors[color as keyof Colors][alpha ? 3 : channel];
}

/** As a formula, such as `src × src-alpha + dst × one-minus-src-alpha`. */
export function describeEquation({ operation, srcFactor, dstFactor }: Equation): string {
  if (operation === 'min' || operation === 'max') return `${operation}(src, dst)`;
  const terms = [`src × ${srcFactor}`, `dst × ${dstFactor}`];
  return (operation === 'reverse-subtract' ? terms.reverse() : terms).join(operation === 'add' ? ' + ' : ' − ');
}
