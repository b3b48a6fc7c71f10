/** BC1 to BC5, from the Khronos Data Format Specification. A block is 4×4 texels, numbered by row. */
import { weightedSum } from '../arithmetic.ts';
import { NotCovered } from '../not-covered.ts';
import { bitFields, padded, readChannel } from './channels.ts';

export function readCompressed(format: GPUTextureFormat, view: DataView, block: number, texel: number): number[] {
  const ramp = (offset: number): number => rampValue(view, offset, texel, format.endsWith('snorm'));
  switch (format.slice(0, 4)) {
    case 'bc1-':
      return blockColor(view, block, texel, true);
    case 'bc2-':
      return blockColor(view, block + 8, texel).with(
        3,
        ((view.getUint8(block + (texel >> 1)) >> (4 * (texel & 1))) & 15) / 15,
      );
    case 'bc3-':
      return blockColor(view, block + 8, texel).with(3, ramp(block));
    case 'bc4-':
      return padded([ramp(block)]);
    case 'bc5-':
      return padded([ramp(block), ramp(block + 8)]);
    default:
      throw new NotCovered(`The texture format ${format} is not covered.`);
  }
}

/** Two RGB565 ends, and two bits for each texel. With its ends in rising order, BC1 has a clear colour. */
function blockColor(view: DataView, offset: number, texel: number, mayBeClear = false): number[] {
  const words = [view.getUint16(offset, true), view.getUint16(offset + 2, true)];
  const ends = words
    .map((word) => bitFields(word, [5, 6, 5]))
    .map(([blue, green, red]) => [red / 31, green / 63, blue / 31, 1]);
  const code = (view.getUint32(offset + 4, true) >>> (2 * texel)) & 3;
  const hasClear = mayBeClear && words[0] <= words[1];
  if (hasClear && code === 3) return [0, 0, 0, 0];
  const share = [0, 1, hasClear ? 1 / 2 : 1 / 3, 2 / 3][code];
  return weightedSum(ends, [1 - share, share]);
}

/** Two ends of a byte each, and three bits for each texel. */
function rampValue(view: DataView, offset: number, texel: number, signed: boolean): number {
  const [first, last] = [0, 1].map((at) => readChannel(view, offset + at, signed ? 'snorm' : 'unorm', 8));
  const code = Number((view.getBigUint64(offset, true) >> BigInt(16 + 3 * texel)) & 7n);
  if (code < 2) return code === 0 ? first : last;
  if (first > last) return first + ((last - first) * (code - 1)) / 7;
  return code === 7 ? 1 : code === 6 ? (signed ? -1 : 0) : first + ((last - first) * (code - 1)) / 5;
}
