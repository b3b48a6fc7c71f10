/** What a host front end says of one file, looking at no other. Names are as written: nothing is resolved yet. */
import type { HostLanguage, Problem } from '../model/source.ts';
import type { TypeKind, Visibility } from '../model/structure.ts';
import type { Expression, Parameter, Statement, TypeRef } from './syntax.ts';

/** A C# attribute, a C++ attribute or `alignas`, or a decorator. A named argument is an `assign`. */
export interface Attribute {
  name: string;
  args: Expression[];
}

export interface Declaration {
  name: string;
  line: number;
  endLine: number;
  /** At file level, `public` means exported. */
  visibility: Visibility;
  static?: boolean;
  /** The comment just above it, without markers. */
  doc?: string;
  attributes?: Attribute[];
}

/** A field, a property, an enum member, or a variable at file level. */
export interface FieldFacts extends Declaration {
  kind: 'field' | 'property' | 'enum-member' | 'variable';
  type?: TypeRef;
  value?: Expression;
  /** `const`, `readonly` or `constexpr`. */
  constant?: boolean;
  /** A property with accessor bodies: it takes no room in the object. Its accessors are functions of the same name. */
  computed?: boolean;
  /** The width of a C++ bit field. */
  bits?: Expression;
}

export interface FunctionFacts extends Declaration {
  kind: 'function' | 'method' | 'constructor' | 'getter' | 'setter' | 'module';
  /** For a method defined outside its type's body (`A::f`, `A.prototype.f`): that type's name, dotted as written. */
  owner?: string;
  namespace?: string;
  parameters: Parameter[];
  returns?: TypeRef;
  /** Absent for a declaration alone. A file's top-level statements are the body of one function of kind `module`. */
  body?: Statement[];
  abstract?: boolean;
  virtual?: boolean;
}

export interface TypeFacts extends Declaration {
  kind: TypeKind;
  /** Enclosing namespaces, joined with dots. */
  namespace?: string;
  /** Enclosing types, joined with dots. Nested types are listed beside their parent, not inside it. */
  outer?: string;
  typeParameters: string[];
  /** C# and C++ list every base here, as one file cannot tell a class from an interface. */
  extends: TypeRef[];
  implements: TypeRef[];
  fields: FieldFacts[];
  methods: FunctionFacts[];
  /** What an alias stands for, or an enum's underlying type. */
  aliased?: TypeRef;
  abstract?: boolean;
  partial?: boolean;
  /** The `#pragma pack` in force, in bytes. */
  pack?: number;
  /** Part of its body outside its methods could not be parsed, so fields may be missing. */
  incomplete?: boolean;
}

/** An `import`, `export … from`, `require`, `using` or `#include`. */
export interface ImportFacts {
  specifier: string;
  line: number;
  /** `imported` is `default` or `*` for those forms. */
  names: { imported: string; local: string }[];
  typeOnly?: boolean;
  dynamic?: boolean;
  reexport?: boolean;
}

export interface FileFacts {
  path: string;
  language: HostLanguage;
  doc?: string;
  imports: ImportFacts[];
  /** Exports under another name than the declared one, `default` among them. */
  exports: { exported: string; local: string }[];
  types: TypeFacts[];
  functions: FunctionFacts[];
  /** File-level variables; in C++ also object-like macros whose value is an expression. */
  variables: FieldFacts[];
  problems: Problem[];
}
