import type { Layout, LayoutField } from '../model/layout.ts';

/** Code that sizes or fills a GPU buffer with a host layout. */
export interface BufferUse {
  file: string;
  /** The simple names of the type that it is in, and of that type's bases. */
  types: string[];
  /** It is a constant or storage buffer, and not one of vertices. */
  feedsConstants: boolean;
}

/** What typed-array writes say of a field beyond its place. */
export interface WrittenField {
  /** Every name that the code gives it: by its offset constant, its value and its comment. */
  names: string[];
  /** It may be any part of what it is named after, as `a[5] = scale` or `a[2] = position.z` is. */
  partial: boolean;
}

/** A host layout, with the evidence by which it is paired. */
export interface HostLayout {
  layout: Layout;
  /** Its own name, then those of the variables, functions and labels around it. */
  names: string[];
  /** It has a layout attribute, `alignas` or `#pragma pack`. */
  marked: boolean;
  /** It holds no pointer and no object. */
  plain: boolean;
  uses: BufferUse[];
  /** Where its buffer is bound, and in which file. */
  bindings: { file: string; group?: number; binding: number }[];
  /** Present for typed-array writes, whose fields have no declared names. */
  written?: Map<LayoutField, WrittenField>;
}
