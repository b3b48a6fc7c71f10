/** Built-ins that see a number as bits. */
import { decodeHalf, encodeHalf } from '../../textures/small-floats.ts';
import { asNumeric, cast, componentWise, concrete, fitted, type Numeric, type Scalar, unified } from '../values.ts';
import type { PureBuiltin } from './library.ts';

const scratch = new DataView(new ArrayBuffer(16));

export function bitcast(given: Numeric, { scalar, data }: Numeric): Numeric {
  const from = given.scalar === 'abstract-int' ? cast(given, 'u32') : asNumeric(concrete(given));
  from.data.forEach((value, at) => {
    if (from.scalar === 'f16') scratch.setUint16(at * 2, encodeHalf(value), true);
    else if (from.scalar === 'f32') scratch.setFloat32(at * 4, value, true);
    else scratch.setUint32(at * 4, value, true);
  });
  return fitted(
    scalar,
    data.map((_, at) => readScratch(scalar, at)),
  );
}

function readScratch(scalar: Scalar, at: number): number {
  if (scalar === 'f16') return decodeHalf(scratch.getUint16(at * 2, true));
  return scalar === 'f32' ? scratch.getFloat32(at * 4, true) : scratch.getUint32(at * 4, true);
}

function each(operation: (value: number, signed: boolean) => number): PureBuiltin {
  return (given) => {
    const { scalar, data } = asNumeric(concrete(given));
    return fitted(
      scalar,
      data.map((value) => operation(value, scalar === 'i32')),
    );
  };
}

function digits(value: number): string[] {
  return [...(value >>> 0).toString(2).padStart(32, '0')];
}

/** -1 where no bit is set. */
function lowestBit(value: number): number {
  return 31 - Math.clz32(value & -value);
}

/** A field of bits, cut to fit in 32. */
function fieldOf(offset: Numeric, count: Numeric): [offset: number, count: number] {
  const start = Math.min(offset.data[0], 32);
  return [start, Math.min(count.data[0], 32 - start)];
}

function extractBits(value: Numeric, offset: Numeric, count: Numeric): Numeric {
  const [start, width] = fieldOf(offset, count);
  const extract = each((bits, signed) => {
    const atTop = bits << (32 - start - width);
    return width === 0 ? 0 : signed ? atTop >> (32 - width) : atTop >>> (32 - width);
  });
  return asNumeric(extract(value));
}

function insertBits(value: Numeric, inserted: Numeric, offset: Numeric, count: Numeric): Numeric {
  const [start, width] = fieldOf(offset, count);
  const mask = (2 ** width - 1) * 2 ** start;
  const args = unified([value, inserted]).map((arg) => asNumeric(concrete(arg)));
  return fitted(
    args[0].scalar,
    componentWise(args, (old, bits) => (old & ~mask) | ((bits << start) & mask)),
  );
}

export const BIT_BUILTINS = new Map<string, PureBuiltin>([
  ['countLeadingZeros', each(Math.clz32)],
  ['countTrailingZeros', each((value) => (value === 0 ? 32 : lowestBit(value)))],
  ['countOneBits', each((value) => digits(value).filter((digit) => digit === '1').length)],
  ['firstLeadingBit', each((value) => 31 - Math.clz32(value < 0 ? ~value : value))],
  ['firstTrailingBit', each(lowestBit)],
  ['reverseBits', each((value) => parseInt(digits(value).reverse().join(''), 2))],
  ['extractBits', extractBits],
  ['insertBits', insertBits],
]);
