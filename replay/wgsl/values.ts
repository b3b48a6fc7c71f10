/** A shader's values. None is ever changed, so `let b = a` needs no copy; a type is known by its zero value. */
import type { CapturedSampler } from '../../analyzer/capture/format.ts';
import { clamp } from '../arithmetic.ts';
import { NotCovered } from '../not-covered.ts';
import type { BoundTexture } from '../textures/bound-texture.ts';
import { roundToHalf } from '../textures/small-floats.ts';

export type Scalar = 'bool' | 'i32' | 'u32' | 'f32' | 'f16' | 'abstract-int' | 'abstract-float';

/** A scalar, a vector, or a matrix by columns. */
export interface Numeric {
  kind: 'numeric';
  scalar: Scalar;
  data: readonly number[];
  /** 1 unless it is a matrix. */
  columns: number;
  /** Its path in a buffer, if it was read from one. */
  source: string | undefined;
}

/** An array, or a struct, which has names. */
export interface Aggregate {
  kind: 'aggregate';
  names: readonly string[] | undefined;
  length: number;
  at(index: number): Value;
}

/** An element or member, or the components that a swizzle picks. */
export type Step = number | readonly number[];

export interface Pointer {
  kind: 'pointer';
  cells: Value[];
  slot: number;
  path: readonly Step[];
  /** The variable's name, if it lies in a buffer. */
  buffer?: string;
}

export interface TextureHandle {
  kind: 'texture';
  name: string;
  /** As declared, without arguments: `texture_depth_2d`. */
  type: string;
  texture: BoundTexture;
}

export type Value =
  | Numeric
  | Aggregate
  | Pointer
  | TextureHandle
  | { kind: 'sampler'; sampler: CapturedSampler }
  /** It may be kept or dropped, but the run ends where it is used. */
  | { kind: 'unknown'; reason: string };

export function numeric(scalar: Scalar, data: readonly number[], columns: number = 1, source?: string): Numeric {
  return { kind: 'numeric', scalar, data, columns, source };
}

export function aggregate(items: readonly Value[], names?: readonly string[]): Aggregate {
  return { kind: 'aggregate', names, length: items.length, at: (index) => items[index] };
}

export function itemsOf(value: Aggregate): Value[] {
  return Array.from({ length: value.length }, (_, index) => value.at(index));
}

export function asNumeric(value: Value | undefined): Numeric {
  if (value?.kind === 'numeric') return value;
  throw new NotCovered(
    value?.kind === 'unknown' ? value.reason : `A number was expected, not ${value?.kind ?? 'nothing'}.`,
  );
}

export function isFloat(scalar: Scalar): boolean {
  return scalar === 'f32' || scalar === 'f16' || scalar === 'abstract-float';
}

export function isAbstract(scalar: Scalar): boolean {
  return scalar === 'abstract-int' || scalar === 'abstract-float';
}

/** Brings an exact result into a type: floats round, and integers wrap around. */
export const FIT: Record<Scalar, (value: number) => number> = {
  bool: (value) => (value === 0 ? 0 : 1),
  i32: (value) => value | 0,
  u32: (value) => value >>> 0,
  f32: Math.fround,
  f16: roundToHalf,
  'abstract-int': (value) => Math.trunc(value) + 0,
  'abstract-float': (value) => value,
};

export function fitted(scalar: Scalar, data: readonly number[], columns: number = 1): Numeric {
  return numeric(scalar, data.map(FIT[scalar]), columns);
}

/** A float that is too large for an integer stops at the largest one that an f32 can also hold. */
const INTEGER_RANGES: Partial<Record<Scalar, [number, number]>> = {
  i32: [-(2 ** 31), 2 ** 31 - 128],
  u32: [0, 2 ** 32 - 256],
};

export function cast(value: Numeric, scalar: Scalar): Numeric {
  if (value.scalar === scalar) return value;
  const limits = isFloat(value.scalar) ? INTEGER_RANGES[scalar] : undefined;
  return fitted(scalar, limits ? value.data.map((each) => clamp(each, ...limits)) : value.data, value.columns);
}

/** The type that two operands meet in: an abstract number takes the other's. */
export function commonScalar(a: Scalar, b: Scalar): Scalar {
  return !isAbstract(a) || b === 'abstract-int' ? a : b;
}

export function unified(values: readonly Numeric[]): Numeric[] {
  const scalar = values.reduce<Scalar>((common, value) => commonScalar(common, value.scalar), 'abstract-int');
  return values.map((value) => cast(value, scalar));
}

/** Gives abstract numbers the type of `like`; with none, i32 or f32. */
export function concrete(value: Value, like?: Value): Value {
  if (value.kind === 'numeric') {
    if (!isAbstract(value.scalar)) return value;
    return cast(value, like?.kind === 'numeric' ? like.scalar : value.scalar === 'abstract-int' ? 'i32' : 'f32');
  }
  if (value.kind !== 'aggregate' || !holdsAbstract(value)) return value;
  const items = itemsOf(value).map((item, at) => concrete(item, like?.kind === 'aggregate' ? like.at(at) : undefined));
  return aggregate(items, value.names);
}

function holdsAbstract(value: Value): boolean {
  if (value.kind === 'numeric') return isAbstract(value.scalar);
  return value.kind === 'aggregate' && !value.names && value.length > 0 && holdsAbstract(value.at(0));
}

/** Applies `operation` to each component. A scalar among vectors stands for all of them. */
export function componentWise(args: readonly Numeric[], operation: (...numbers: number[]) => number): number[] {
  const length = Math.max(...args.map(({ data }) => data.length));
  return Array.from({ length }, (_, at) => operation(...args.map(({ data }) => data[data.length === 1 ? 0 : at])));
}

export function typeName({ scalar, data, columns }: Numeric): string {
  if (columns > 1) return `mat${columns}x${data.length / columns}<${scalar}>`;
  return data.length > 1 ? `vec${data.length}<${scalar}>` : scalar;
}
