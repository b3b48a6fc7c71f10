/** Declarations as one project: each thing once, however many files it is spread over. */
import type { FieldFacts, FileFacts, FunctionFacts, TypeFacts } from '../../facts/facts.ts';
import type { HostLanguage } from '../../model/source.ts';

/** Languages whose names can refer to each other. */
export type Family = 'script' | 'csharp' | 'cpp';

export function familyOf(language: HostLanguage): Family {
  return language === 'csharp' || language === 'cpp' ? language : 'script';
}

export interface FileSymbol {
  path: string;
  family: Family;
  facts: FileFacts;
  text: string;
  /** A bundle, a declaration file or a designer's output, which no person wrote. */
  generated: boolean;
  /** A large generated script beside others, which only repeats them. */
  bundled: boolean;
  /** The folder of other people's code that it lies in, if any. */
  thirdParty?: string;
  /** What it declares outside any type, by simple name. */
  declared: Map<string, Declared[]>;
  /** Its top-level statements and the initializers of its variables. */
  topLevel?: FunctionSymbol;
}

/** Where a name is written, which decides what it means. */
export interface Site {
  file: FileSymbol;
  /** Dotted; empty for the global namespace. */
  namespace: string;
  owner?: TypeSymbol;
}

export interface TypeSymbol extends Site {
  kind: 'type';
  id: string;
  name: string;
  qualifiedName: string;
  /** The main part. */
  facts: TypeFacts;
  /** Every part, the main one first. */
  parts: { facts: TypeFacts; file: FileSymbol }[];
  fields: Map<string, FieldSymbol>;
  /** Overloads and accessors by name. Constructors are apart. */
  methods: Map<string, FunctionSymbol[]>;
  constructors: FunctionSymbol[];
  /** For each part, one for the values of its fields and one for those of its static fields. */
  initializers: FunctionSymbol[];
  nested: Map<string, TypeSymbol>;
  /** Analysed types only. There is never a cycle. */
  bases: TypeSymbol[];
  subtypes: TypeSymbol[];
  /** Itself and its analysed ancestors, nearest first. */
  lineage: TypeSymbol[];
}

/** A field, property, enum member or file-level variable. */
export interface FieldSymbol extends Site {
  kind: 'field';
  id: string;
  name: string;
  facts: FieldFacts;
}

export interface FunctionSymbol extends Site {
  kind: 'function';
  id: string;
  name: string;
  /** `Type.name` for a method. */
  qualifiedName: string;
  /** The definition where there is one, completed from its declaration. */
  facts: FunctionFacts;
  /** Where a C++ method is declared, if it is defined elsewhere. */
  declaration?: { facts: FunctionFacts; file: FileSymbol };
  /** Made up here, to hold the initializers of fields. */
  implicit?: boolean;
}

export type Declared = TypeSymbol | FieldSymbol | FunctionSymbol;

export interface Symbols {
  files: FileSymbol[];
  types: TypeSymbol[];
  /** Declarations without a body too. */
  functions: FunctionSymbol[];
  /** File-level variables. */
  variables: FieldSymbol[];
}

export function joinName(...parts: (string | undefined)[]): string {
  let joined = '';
  for (const part of parts) if (part) joined = joined === '' ? part : `${joined}.${part}`;
  return joined;
}

/** `Type.field`, or the bare name of a variable. */
export function fieldName(field: FieldSymbol): string {
  return joinName(nestedName(field.owner), field.name);
}

/** `Outer.Inner`, without the namespace. */
export function nestedName(type: TypeSymbol | undefined): string {
  return type ? joinName(nestedName(type.owner), type.name) : '';
}

export function functionsOf(type: TypeSymbol): FunctionSymbol[] {
  return [...type.constructors, ...type.initializers, ...[...type.methods.values()].flat()];
}

/** The site of a type's own members. */
export function insideOf(type: TypeSymbol, file = type.file): Site {
  return { file, namespace: type.namespace, owner: type };
}
