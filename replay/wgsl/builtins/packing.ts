/** Built-ins that pack a vector into a u32, the first component in the lowest bits, and unpack it. */
import { clamp, dot, range } from '../../arithmetic.ts';
import { decodeHalf, encodeHalf } from '../../textures/small-floats.ts';
import { fitted, type Scalar } from '../values.ts';
import type { PureBuiltin } from './library.ts';

type Code = (value: number) => number;

function pack(bits: number, encode: Code): PureBuiltin {
  const mask = 2 ** bits - 1;
  return ({ data }) =>
    fitted('u32', [data.reduce((word, value, at) => word | ((encode(value) & mask) << (bits * at)), 0)]);
}

function fieldsOf(word: number, bits: number, signed: boolean): number[] {
  const atTop = range(32 / bits).map((at) => word << (32 - bits * (at + 1)));
  return atTop.map((field) => (signed ? field >> (32 - bits) : field >>> (32 - bits)));
}

function unpack(bits: number, signed: boolean, scalar: Scalar, decode: Code = (value) => value): PureBuiltin {
  return ({ data }) => fitted(scalar, fieldsOf(data[0], bits, signed).map(decode));
}

function packedDot(signed: boolean): PureBuiltin {
  return (a, b) =>
    fitted(signed ? 'i32' : 'u32', [dot(fieldsOf(a.data[0], 8, signed), fieldsOf(b.data[0], 8, signed))]);
}

const toNorm =
  (low: number, scale: number): Code =>
  (value) =>
    Math.floor(0.5 + scale * clamp(value, low, 1));
const fromNorm =
  (scale: number): Code =>
  (value) =>
    Math.max(value / scale, -1);

export const PACKING_BUILTINS = new Map<string, PureBuiltin>([
  ['pack4x8unorm', pack(8, toNorm(0, 255))],
  ['pack4x8snorm', pack(8, toNorm(-1, 127))],
  ['pack2x16unorm', pack(16, toNorm(0, 65535))],
  ['pack2x16snorm', pack(16, toNorm(-1, 32767))],
  ['pack2x16float', pack(16, encodeHalf)],
  ['pack4xI8', pack(8, (value) => value)],
  ['pack4xU8', pack(8, (value) => value)],
  ['pack4xI8Clamp', pack(8, (value) => clamp(value, -128, 127))],
  ['pack4xU8Clamp', pack(8, (value) => clamp(value, 0, 255))],
  ['unpack4x8unorm', unpack(8, false, 'f32', fromNorm(255))],
  ['unpack4x8snorm', unpack(8, true, 'f32', fromNorm(127))],
  ['unpack2x16unorm', unpack(16, false, 'f32', fromNorm(65535))],
  ['unpack2x16snorm', unpack(16, true, 'f32', fromNorm(32767))],
  ['unpack2x16float', unpack(16, false, 'f32', decodeHalf)],
  ['unpack4xI8', unpack(8, true, 'i32')],
  ['unpack4xU8', unpack(8, false, 'u32')],
  ['dot4I8Packed', packedDot(true)],
  ['dot4U8Packed', packedDot(false)],
]);
