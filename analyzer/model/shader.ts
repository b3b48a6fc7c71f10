import type { FlowStep } from './flow.ts';
import type { Place, ShaderLanguage } from './source.ts';

export type ShaderStage = 'vertex' | 'hull' | 'domain' | 'geometry' | 'fragment' | 'compute';

/** Where one line of a shader's code was written. */
export interface LineOrigin extends Place {
  /** Host conditions, as written, that must all hold for the line to be emitted; `!(…)` for an else. */
  conditions?: string[];
  /** Emitted by a loop whose bound is unknown. */
  repeating?: boolean;
}

/** Text that only running the host could give. It stands in the code as the identifier `marker`: `__hole_1__`, … */
export interface Hole extends Place {
  marker: string;
  /** The host expression, as written. */
  expression: string;
  reason: string;
}

/** Shader code from anywhere, ready to be parsed. */
export interface ShaderText extends Place {
  /** A file's name, the host symbol that builds the string, or a capture's label. */
  name: string;
  language: ShaderLanguage;
  origin: 'file' | 'string' | 'capture';
  code: string;
  /** One for each line of `code`. Absent where line n of the code is line `line + n - 1` of `file`. */
  lines?: LineOrigin[];
  holes: Hole[];
  /** Entry points that the host names, for languages whose source does not mark them. */
  entryHints?: { name: string; stage: ShaderStage }[];
  /** The simple name of the host type whose code builds it. */
  hostType?: string;
  /** The cases or capture files in which it was emitted. */
  emittedBy?: string[];
}

export interface StageVariable {
  name: string;
  type: string;
  location?: number;
  /** An HLSL semantic, or a built-in's name. */
  semantic?: string;
  builtin?: boolean;
  interpolation?: string;
  /** A GLSL input that no code of the stage names. */
  unused?: boolean;
}

export interface ShaderEntryPoint extends Place {
  name: string;
  stage: ShaderStage;
  inputs: StageVariable[];
  outputs: StageVariable[];
  /** Names of the bindings that it or its callees use. */
  bindings: string[];
  /** The constants that it or its callees read: a layout's id and a top-level field. */
  constants: { layout: string; field: string }[];
  /** Null for a size that the pipeline may override, or that is unknown. */
  workgroupSize?: (number | null)[];
  /** Its inputs and outputs may be more or other than these: some are conditional, or of an unknown type. */
  partial?: boolean;
}

export interface ShaderBinding extends Place {
  name: string;
  kind: 'uniform' | 'storage' | 'texture' | 'storage-texture' | 'sampler';
  type: string;
  group?: number;
  binding?: number;
  /** An HLSL register such as `t0`. */
  register?: string;
  access?: 'read' | 'write' | 'read-write';
  /** The id of its layout, for a buffer. */
  layout?: string;
}

export interface ShaderFunction extends Place {
  name: string;
  endLine: number;
  signature: string;
  doc?: string;
  /** Names of functions in the same shader. */
  calls: string[];
  flow: FlowStep[];
}

export interface ShaderModel extends ShaderText {
  id: string;
  /** False where it has holes, a missing include, or text that did not parse. */
  complete: boolean;
  entryPoints: ShaderEntryPoint[];
  bindings: ShaderBinding[];
  functions: ShaderFunction[];
  /** Ids in `Model.layouts`. */
  layouts: string[];
  /** The files that it includes, directly or not. */
  includes: string[];
  /** For each pass of an HLSL technique, the entry points that run together. */
  passes: string[][];
  /** It is complete, has an entry point, and uses nothing that another shader declares. */
  standalone: boolean;
  /** What nothing can use: no entry point, no code under an inactive `#if`, no other shader's code. */
  unused: { bindings: string[]; constants: { layout: string; field: string }[] };
}

export type VariantValue = string | number | boolean;

/** What a generator named in the config emits for different keys. */
export interface VariantMatrix {
  name: string;
  language: ShaderLanguage;
  /** The first value of each axis is its default. */
  axes: { name: string; values: VariantValue[] }[];
  /** Every distinct emitted line, once. */
  lines: string[];
  /** False where the keys were too many to emit them all. */
  exhaustive: boolean;
  variants: {
    /** For each axis, an index into its values. */
    key: number[];
    /** Indices into `lines`; empty where the generator refused the key. */
    code: number[];
    refused?: string;
  }[];
  /** What one option changes, against the same key with that axis at its default. */
  options: {
    axis: string;
    value: VariantValue;
    linesAdded: number;
    linesRemoved: number;
    bindings: string[];
    uniforms: string[];
  }[];
}
