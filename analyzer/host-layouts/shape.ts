import type { LayoutField } from '../model/layout.ts';

/** How a host type lies in memory: a field without its name and place. */
export interface Shape extends Pick<LayoutField, 'count' | 'stride' | 'numeric' | 'fields' | 'unknown'> {
  size: number | null;
  align?: number;
  /** It holds a pointer or an object, so it is not copied to a GPU as it stands. */
  indirect?: boolean;
  /** The alignment that `alignas` asks for, in it or in a member. MSVC keeps it under `#pragma pack`. */
  requiredAlign?: number;
  /** The bytes after which a type derived from it may put its own fields. */
  sizeAsBase?: number;
  /** It is no plain C struct: it or a member has a constructor, a base, an initial value or a private field. */
  isClass?: boolean;
}

/** Hosts are taken to be 64-bit. */
export const POINTER: Shape = { size: 8, align: 8, indirect: true };

export function unknownShape(reason: string): Shape {
  return { size: null, unknown: reason };
}

export function roundUp(value: number, multiple: number): number {
  return Math.ceil(value / multiple) * multiple;
}

/** The bytes of a scalar spelt as `f32` or `u8` is. */
export function scalarBytes(scalar: string): number {
  return Number(scalar.slice(1)) / 8;
}

export function arrayShape(element: Shape, count: number | undefined): Shape {
  if (element.size === null) return element;
  if (count === undefined)
    return { ...element, size: null, count: null, stride: element.size, unknown: 'its length is not a known constant' };
  return { ...element, size: element.size * count, count, stride: element.size };
}
