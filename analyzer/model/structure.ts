/** Types, functions and modules of the host code. An id is made of names and paths, never of a counter. */
import type { FlowStep } from './flow.ts';
import type { HostLanguage, Place } from './source.ts';

export type TypeKind = 'class' | 'struct' | 'interface' | 'enum' | 'union' | 'alias';
export type Visibility = 'public' | 'protected' | 'internal' | 'private';
export type Cardinality = 'one' | 'zero-or-one' | 'many';

export interface Member extends Place {
  name: string;
  kind: 'field' | 'property' | 'method' | 'constructor' | 'enum-member';
  visibility: Visibility;
  static?: boolean;
  abstract?: boolean;
  /** As written: a field's type, or a method's result. */
  type?: string;
  /** A method's parameters as written, without the brackets. */
  parameters?: string;
  /** The id in `Model.functions` of a method that has a body. */
  function?: string;
  doc?: string;
}

export interface TypeModel extends Place {
  id: string;
  name: string;
  qualifiedName: string;
  kind: TypeKind;
  language: HostLanguage;
  visibility: Visibility;
  abstract?: boolean;
  typeParameters: string[];
  /** Simple names, whether or not the base is among the analysed files. */
  extends: string[];
  implements: string[];
  /** What an alias stands for, as written. */
  aliased?: string;
  members: Member[];
  module: string;
  doc?: string;
  metrics: {
    /** Over all its parts and out-of-line methods, less nested types and generated parts. */
    lines: number;
    /** Other analysed types that use it, and that it uses. */
    fanIn: number;
    fanOut: number;
    /** The share of its pairs of methods that fields or calls link. Null where there are too few to say. */
    cohesion: number | null;
    /** Where it falls into sizeable groups that share nothing: those groups, largest first. */
    islands?: { methods: string[]; fields: string[] }[];
  };
  /** All of it lies in a bundle, in generated code or in a third party's, which no one is asked to mend. */
  generated?: boolean;
}

/** An arrow between two analysed types, at the place that gives rise to it. */
export interface Relation extends Place {
  from: string;
  to: string;
  kind: 'extends' | 'implements' | 'composition' | 'association' | 'dependency';
  /** The field behind a composition or association. */
  field?: string;
  cardinality?: Cardinality;
}

/** What a call to a graphics or system API means, by the table of APIs. */
export interface Effect {
  line: number;
  /** The called name, as written. */
  call: string;
  api: string;
  subject:
    | 'buffer'
    | 'texture'
    | 'sampler'
    | 'shader'
    | 'pipeline'
    | 'pass'
    | 'draw'
    | 'dispatch'
    | 'canvas'
    | 'disk'
    | 'network'
    | 'frame';
  action: 'create' | 'write' | 'read' | 'bind' | 'run' | 'destroy';
  /** The stage of the graphics pipeline that it sets up, if one. */
  stage?: PipelineStage;
  /** The id of the data-flow store or external that it touches. */
  store?: string;
}

export type PipelineStage =
  | 'input-assembly'
  | 'vertex'
  | 'tessellation'
  | 'geometry'
  | 'clipping'
  | 'rasteriser'
  | 'pixel'
  | 'output-merger'
  | 'compute';

export interface FunctionModel extends Place {
  id: string;
  name: string;
  /** `Type.name` for a method. */
  qualifiedName: string;
  kind: 'function' | 'method' | 'constructor' | 'getter' | 'setter' | 'module';
  /** The id of its type. */
  owner?: string;
  module: string;
  endLine: number;
  visibility: Visibility;
  parameters: { name: string; type?: string }[];
  returns?: string;
  doc?: string;
  /**
   * Analysed functions that it calls, each once, in order of first call. `virtual` marks one that may not be the one
   * that runs: an override, or an overload that fits no better than another. A `callback` is only handed over.
   */
  calls: { to: string; line: number; virtual?: boolean; callback?: boolean }[];
  /** Ids of analysed types that it makes values of. */
  creates: { type: string; line: number }[];
  /** Fields of analysed types. */
  reads: { type: string; field: string; line: number }[];
  writes: { type: string; field: string; line: number }[];
  effects: Effect[];
  flow: FlowStep[];
  /** Cyclomatic. */
  complexity: number;
}

/** A group of files (level 1), or one file in such a group (level 2). Types and functions name their level-1 module. */
export interface ModuleModel {
  id: string;
  name: string;
  level: 1 | 2;
  parent?: string;
  files: string[];
  types: string[];
  lines: number;
  fanIn: number;
  fanOut: number;
  /** The share of its uses that stay inside it; null where it uses nothing. */
  cohesion: number | null;
  /** Modules of the same level, with the number of uses and the place of the first. */
  uses: (Place & { to: string; count: number })[];
  doc?: string;
}

/** Files that load each other at run time: each place imports the next one's file, and the last the first's. */
export type ImportCycle = Place[];

/** Where a reader can start. */
export interface EntryPoint {
  /** The id of a function. */
  function: string;
  /** `main` starts a program, `frame` draws one frame, `export` is a library's front door. */
  kind: 'main' | 'frame' | 'export';
}
