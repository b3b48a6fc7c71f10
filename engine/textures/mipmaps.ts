import type { Pixels } from '../host/host.ts';
import { decodeSrgb, encodeSrgb } from './srgb.ts';

/** `srgb` for pictures; `linear` for maps that hold numbers, such as normals and masks. */
export type ColorSpace = 'srgb' | 'linear';

/** Tables between stored bytes and linear values, because a `pow` for each texel would dwarf the filter's own cost. */
interface Coding {
  toLinear: Float32Array;
  toByte: Uint8Array;
}

/** The darkest sRGB step is 1/3295 of white. With five entries to that step, every byte survives a round trip. */
const LINEAR_STEPS = 16383;

const codings = new Map<ColorSpace, Coding>();

/**
 * The image and every level below it, down to 1×1. Sizes halve and round down, as WebGPU requires.
 * Made on the CPU, so that every GPU gets the very same texels.
 */
export function mipChain(image: Pixels, colorSpace: ColorSpace): Pixels[] {
  const levels = [image];
  for (let level = image; level.width > 1 || level.height > 1;) {
    level = halve(level, codingOf(colorSpace));
    levels.push(level);
  }
  return levels;
}

/**
 * A box filter. The average is taken in linear values, or a black and white pattern would fade to too dark a grey;
 * and it is weighted by alpha, or the colour of invisible texels would bleed into their neighbours.
 */
function halve({ width, height, data }: Pixels, { toLinear, toByte }: Coding): Pixels {
  const [columns, rows] = [boxWeights(width), boxWeights(height)];
  const result = new Uint8Array(columns.count * rows.count * 4);
  for (let y = 0, out = 0; y < rows.count; y++) {
    for (let x = 0; x < columns.count; x++, out += 4) {
      let red = 0,
        green = 0,
        blue = 0,
        alpha = 0;
      for (let j = 0; j < rows.taps; j++) {
        const rowWeight = rows.weights[y * 3 + j];
        for (let i = 0, at = ((2 * y + j) * width + 2 * x) * 4; i < columns.taps; i++, at += 4) {
          // The trace of weight keeps the colour of a block that is wholly transparent.
          const weight = rowWeight * columns.weights[x * 3 + i] * (data[at + 3] + 1e-6);
          red += weight * toLinear[data[at]];
          green += weight * toLinear[data[at + 1]];
          blue += weight * toLinear[data[at + 2]];
          alpha += weight;
        }
      }
      const scale = LINEAR_STEPS / alpha;
      result[out] = toByte[(red * scale + 0.5) | 0];
      result[out + 1] = toByte[(green * scale + 0.5) | 0];
      result[out + 2] = toByte[(blue * scale + 0.5) | 0];
      result[out + 3] = alpha + 0.5;
    }
  }
  return { width: columns.count, height: rows.count, data: result };
}

/**
 * How much of each source texel falls in each new one, along one axis. When 2n + 1 texels become n, each new texel
 * spans a little over two, and so overlaps three. Taking only two would drop the last texel and shift the image.
 */
function boxWeights(size: number): { count: number; taps: number; weights: Float64Array } {
  const count = Math.max(1, size >> 1);
  const taps = size === 1 ? 1 : 2 + (size % 2);
  const weights = new Float64Array(count * 3).fill(1 / taps);
  for (let i = 0; taps === 3 && i < count; i++) weights.set([(count - i) / size, count / size, (i + 1) / size], i * 3);
  return { count, taps, weights };
}

function codingOf(colorSpace: ColorSpace): Coding {
  let coding = codings.get(colorSpace);
  if (!coding) {
    const [decode, encode] = colorSpace === 'srgb' ? [decodeSrgb, encodeSrgb] : [Number, Number];
    coding = {
      toLinear: Float32Array.from({ length: 256 }, (_, byte) => decode(byte / 255)),
      toByte: Uint8Array.from({ length: LINEAR_STEPS + 1 }, (_, step) => Math.round(255 * encode(step / LINEAR_STEPS))),
    };
    codings.set(colorSpace, coding);
  }
  return coding;
}
