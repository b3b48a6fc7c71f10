/** Reads a buffer's bytes by the field names of the shader that binds it. */
import type { LayoutField } from '../model/layout.ts';
import type { DecodedBlock, StoredNumber } from './format.ts';
import type { BlockVariable } from './shader-interface.ts';

/** Enough for any block that a person reads; past it a block is known by its hash. */
export const MAX_DECODED_NUMBERS = 1024;

type ReadScalar = (view: DataView, offset: number) => StoredNumber;

const SCALARS = new Map<string, { bytes: number; read: ReadScalar }>([
  ['f32', { bytes: 4, read: (view, at) => shortestFloat(view.getFloat32(at, true)) }],
  ['f16', { bytes: 2, read: (view, at) => storable(Number(halfToNumber(view.getUint16(at, true)).toPrecision(5))) }],
  ['i32', { bytes: 4, read: (view, at) => view.getInt32(at, true) }],
  ['u32', { bytes: 4, read: (view, at) => view.getUint32(at, true) }],
]);

export function decodeBlock(
  variable: BlockVariable,
  bytes: Uint8Array,
  limit: number = MAX_DECODED_NUMBERS,
): DecodedBlock {
  const decoder = new Decoder(new DataView(bytes.buffer, bytes.byteOffset, bytes.length), limit);
  if (variable.layout) decoder.fields(variable.layout.fields, '', 0);
  const truncated = decoder.truncated || !variable.layout;
  const { name, type } = variable;
  return { name, type, values: Object.fromEntries(decoder.values), ...(truncated && { truncated }) };
}

/** A path in a decoded block, as the shader writes it: `fog.density`, or `weights[2]` where the type is no struct. */
export function fullPath({ name, layout }: BlockVariable, path: string): string {
  const isWrapped = layout?.name === name && layout.fields.length === 1 && layout.fields[0].name === name;
  return isWrapped ? path : `${name}.${path}`;
}

class Decoder {
  readonly values: [string, StoredNumber[]][] = [];
  truncated = false;

  constructor(
    private readonly view: DataView,
    private numbersLeft: number,
  ) {}

  fields(fields: LayoutField[], prefix: string, base: number): void {
    for (const field of fields) {
      if (field.offset === null) this.truncated = true;
      else this.elements(field, dimensionsOf(field), prefix + field.name, base + field.offset);
    }
  }

  private elements(field: LayoutField, dimensions: Dimension[], path: string, offset: number): void {
    if (dimensions.length === 0) {
      return field.fields ? this.fields(field.fields, `${path}.`, offset) : this.numbers(field, path, offset);
    }
    const [{ count, stride }, ...inner] = dimensions;
    if (!stride) return void (this.truncated = true);
    const fitting = Math.ceil((this.view.byteLength - offset) / stride);
    for (let at = 0; at < Math.min(count ?? Infinity, fitting) && !this.truncated; at++) {
      this.elements(field, inner, `${path}[${at}]`, offset + at * stride);
    }
  }

  private numbers({ numeric }: LayoutField, path: string, offset: number): void {
    const scalar = numeric && SCALARS.get(numeric.scalar);
    if (!numeric || !scalar || numeric.rows * numeric.columns > this.numbersLeft) return void (this.truncated = true);
    const { rows, columns, vectorStride = rows * scalar.bytes } = numeric;
    if (offset + (columns - 1) * vectorStride + rows * scalar.bytes > this.view.byteLength) return;
    const numbers: StoredNumber[] = [];
    for (let column = 0; column < columns; column++) {
      for (let row = 0; row < rows; row++)
        numbers.push(scalar.read(this.view, offset + column * vectorStride + row * scalar.bytes));
    }
    this.numbersLeft -= numbers.length;
    this.values.push([path, numbers]);
  }
}

type Dimension = Pick<LayoutField, 'count' | 'stride'>;

function dimensionsOf({ count, stride, inner = [] }: LayoutField): Dimension[] {
  return count === undefined ? [] : [{ count, stride }, ...inner];
}

/** The shortest decimal that gives this 32-bit float: 0.1, not 0.10000000149011612. */
export function shortestFloat(value: number): StoredNumber {
  if (!Number.isFinite(value) || (Number.isInteger(value) && Math.abs(value) < 2 ** 24)) return storable(value);
  // Six digits always survive the trip to a float and back, and nine always tell two floats apart.
  for (let digits = 6; ; digits++) {
    const decimal = Number(value.toPrecision(digits));
    if (digits === 9 || Math.fround(decimal) === value) return decimal;
  }
}

/** JSON has neither NaN nor infinity, and loses the sign of zero. */
function storable(value: number): StoredNumber {
  return Number.isFinite(value) ? value + 0 : (String(value) as StoredNumber);
}

/** IEEE 754 binary16: a sign, five bits of exponent with a bias of 15, and ten of fraction. */
function halfToNumber(bits: number): number {
  const [sign, exponent, fraction] = [bits & 0x8000 ? -1 : 1, (bits >> 10) & 0x1f, (bits & 0x3ff) / 1024];
  if (exponent === 0x1f) return fraction === 0 ? sign * Infinity : NaN;
  return sign * (exponent === 0 ? fraction * 2 ** -14 : (1 + fraction) * 2 ** (exponent - 15));
}
