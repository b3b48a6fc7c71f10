/** Byte layouts of constant buffers and of the host structs that fill them. Null means unknown. */
import type { Place } from './source.ts';

export interface LayoutField extends Place {
  name: string;
  type: string;
  /** Bytes from the start of the enclosing struct. */
  offset: number | null;
  size: number | null;
  align?: number;
  /** For an array: its length (null where set at run time) and the bytes from one element to the next. */
  count?: number | null;
  stride?: number;
  /** For an array of arrays: the lengths and strides within one element, outermost first. */
  inner?: { count: number | null; stride?: number }[];
  /** For a scalar, vector or matrix, or an array of them. `vectorStride` is the bytes between a matrix's vectors. */
  numeric?: { scalar: string; rows: number; columns: number; vectorStride?: number; rowMajor?: boolean };
  /** For a struct, or an array of them. */
  fields?: LayoutField[];
  /** Placed by the author: `packoffset`, `register`, `offset =`, `FieldOffset`. */
  explicit?: boolean;
  /** Conditions under which it is declared, beyond those of its struct or block. */
  conditions?: string[];
  /** Why its offset or size is null. */
  unknown?: string;
  doc?: string;
}

export interface Layout extends Place {
  id: string;
  /** The struct or block. */
  name: string;
  side: 'shader' | 'host';
  /** The packing rules that were applied, such as `wgsl-uniform`, `hlsl-cbuffer`, `std140`, `csharp-sequential`. */
  rules: string;
  size: number | null;
  fields: LayoutField[];
  /** What a reader should know before relying on it, such as a packing that was assumed. */
  notes?: string[];
  /** Code under an inactive `#if` lies among its fields, so other defines may give another layout. */
  dependsOnDefines?: boolean;
}

export interface FieldPair {
  host: string;
  shader: string;
  /** Where one is a part of the other: the bytes by which the shader's field should start after the host's. */
  shift?: number;
}

/** A host struct beside the shader block that it fills. */
export interface Pairing {
  /** Ids of layouts. */
  host: string;
  shader: string;
  by: 'config' | 'use' | 'name';
  confidence: 'sure' | 'likely' | 'possible';
  reason: string;
  /** Names of top-level fields that stand for each other. */
  fields: FieldPair[];
}
