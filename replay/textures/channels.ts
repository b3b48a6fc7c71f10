/** One channel of a texel or of a vertex attribute, from its bytes. */
import { decodeHalf } from './small-floats.ts';

export type ChannelType = 'unorm' | 'snorm' | 'uint' | 'sint' | 'float';

export function readChannel(view: DataView, offset: number, type: ChannelType, bits: number): number {
  if (type === 'float') return bits === 16 ? decodeHalf(view.getUint16(offset, true)) : view.getFloat32(offset, true);
  const unsigned =
    bits === 8 ? view.getUint8(offset) : bits === 16 ? view.getUint16(offset, true) : view.getUint32(offset, true);
  if (type === 'uint') return unsigned;
  if (type === 'unorm') return unsigned / (2 ** bits - 1);
  const signed = (unsigned << (32 - bits)) >> (32 - bits);
  return type === 'sint' ? signed : Math.max(signed / (2 ** (bits - 1) - 1), -1);
}

/** The fields of a packed word, from the lowest bits up. */
export function bitFields(word: number, widths: readonly number[]): number[] {
  let shift = 0;
  return widths.map((width) => (word >>> ((shift += width) - width)) & (2 ** width - 1));
}

/** Missing channels read as 0, and a missing alpha as 1. */
export function padded(channels: readonly number[]): number[] {
  return [channels[0], channels[1] ?? 0, channels[2] ?? 0, channels[3] ?? 1];
}

export function viewOf(bytes: Uint8Array): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
}
