/**
 * Texture formats. A *stored* value is RGBA as the texture holds it, so still encoded where the format is sRGB;
 * a shader sees and gives *linear* values.
 */
import { clamp } from '../arithmetic.ts';
import { NotCovered } from '../not-covered.ts';
import { bitFields, type ChannelType, padded, readChannel } from './channels.ts';
import { decodeSmallFloat, encodeSmallFloat, roundToHalf } from './small-floats.ts';
import { linearToSrgb, srgbToLinear } from './srgb.ts';

interface Shape {
  type: ChannelType;
  /** Of each channel. */
  bits: number[];
}

const SHAPES = new Map<string, Shape>([
  ['rgb10a2unorm', { type: 'unorm', bits: [10, 10, 10, 2] }],
  ['rgb10a2uint', { type: 'uint', bits: [10, 10, 10, 2] }],
  ['rg11b10ufloat', { type: 'float', bits: [11, 11, 10] }],
  ['rgb9e5ufloat', { type: 'float', bits: [9, 9, 9] }],
  ['stencil8', { type: 'uint', bits: [8] }],
  ['depth16unorm', { type: 'unorm', bits: [16] }],
]);

function shapeOf(format: GPUTextureFormat): Shape {
  const shape = SHAPES.get(format) ?? plainShape(format);
  SHAPES.set(format, shape);
  return shape;
}

function plainShape(format: GPUTextureFormat): Shape {
  // 24-bit depth may be a float, and a capture stores it as one.
  if (format.startsWith('depth')) return { type: 'float', bits: [32] };
  const [, channels, bits, type] = /^([rgba]+)(8|16|32)(unorm|snorm|uint|sint|float)/.exec(format) ?? [];
  if (!channels) throw new NotCovered(`The texture format ${format} is not covered.`);
  return { type: type as ChannelType, bits: [...channels].map(() => Number(bits)) };
}

export function readStored(format: GPUTextureFormat, view: DataView, offset: number): number[] {
  const { type, bits } = shapeOf(format);
  if (bits[0] % 8 !== 0) return padded(unpack(format, view.getUint32(offset, true)));
  const channels = bits.map((width, at) => readChannel(view, offset + (at * width) / 8, type, width));
  return format.startsWith('bgra') ? [channels[2], channels[1], channels[0], channels[3]] : padded(channels);
}

function unpack(format: GPUTextureFormat, word: number): number[] {
  const { type, bits } = shapeOf(format);
  return bitFields(word, bits).map((field, at) => {
    if (format === 'rgb9e5ufloat') return field * 2 ** ((word >>> 27) - 24);
    return type === 'float'
      ? decodeSmallFloat(field, bits[at] - 5)
      : type === 'unorm'
        ? field / (2 ** bits[at] - 1)
        : field;
  });
}

export function toLinear(format: GPUTextureFormat, stored: readonly number[]): number[] {
  return format.endsWith('-srgb') ? srgbToLinear(stored) : [...stored];
}

/** Clamps, encodes and rounds as a write to an attachment does. */
export function toStored(format: GPUTextureFormat, linear: readonly number[]): number[] {
  const { type, bits } = shapeOf(format);
  const inRange = clampToFormat(format, linear);
  const encoded = format.endsWith('-srgb') ? linearToSrgb(inRange) : inRange;
  return padded(bits.map((width, at) => roundChannel(encoded[at], type, width)));
}

export function clampToFormat(format: GPUTextureFormat, rgba: readonly number[]): number[] {
  const { type } = shapeOf(format);
  return rgba.map((value) => (type.endsWith('norm') ? clamp(value || 0, type === 'unorm' ? 0 : -1, 1) : value));
}

function roundChannel(value: number, type: ChannelType, bits: number): number {
  const largest = type === 'snorm' || type === 'sint' ? 2 ** (bits - 1) - 1 : 2 ** bits - 1;
  if (type === 'uint' || type === 'sint') return clamp(value, type === 'uint' ? 0 : -largest - 1, largest);
  if (type !== 'float') return Math.round(value * largest) / largest;
  if (bits >= 16) return bits === 16 ? roundToHalf(value) : Math.fround(value);
  return decodeSmallFloat(encodeSmallFloat(Math.max(value, 0), bits - 5), bits - 5);
}

/** RGBA from 0 to 255. Integers are shown as they are, and floats are clamped. */
export function toColor(format: GPUTextureFormat, stored: readonly number[]): number[] {
  const scale = format.endsWith('int') ? 1 : 255;
  return stored.map((value) => Math.round(clamp(value * scale || 0, 0, 255)));
}
