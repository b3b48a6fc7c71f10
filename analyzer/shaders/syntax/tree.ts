/** The syntax tree that WGSL, HLSL and GLSL share. Lines count from 1 in the parsed code. */
import type { ShaderLanguage } from '../../model/source.ts';
import type { Token } from './tokens.ts';

/** An identifier, with its template arguments. Types are names too: `array<vec2f, N * 2>` has two arguments. */
export interface Name {
  kind: 'name';
  line: number;
  name: string;
  args: Expression[];
}

export interface Literal {
  kind: 'literal';
  line: number;
  type: 'bool' | 'int' | 'float' | 'string';
  /** 0 or 1 for a bool, NaN for a string. */
  value: number;
  /** In lower case: `i`, `u`, `f`, `h`; empty for WGSL's abstract numbers. */
  suffix: string;
  text: string;
}

export type Expression =
  | Name
  | Literal
  | ({ line: number } & (
      | { kind: 'call'; callee: Expression; args: Expression[] }
      | { kind: 'member'; object: Expression; member: string }
      /** The index is absent in a GLSL constructor such as `float[](1, 2)`. */
      | { kind: 'index'; object: Expression; index?: Expression }
      /** `-`, `!`, `~`, `+`, and WGSL's `&` and `*`. */
      | { kind: 'unary'; operator: string; operand: Expression }
      | { kind: 'binary'; operator: string; left: Expression; right: Expression }
      /** `=`, `+=` and so on. WGSL's phony assignment has the name `_` as its target. */
      | { kind: 'assign'; operator: string; target: Expression; value: Expression }
      | { kind: 'update'; operator: '++' | '--'; target: Expression; prefix: boolean }
      // HLSL and GLSL only:
      | { kind: 'conditional'; condition: Expression; then: Expression; else: Expression }
      | { kind: 'cast'; type: Name; operand: Expression }
      | { kind: 'list'; items: Expression[] }
    ));

/** WGSL's `@size(16)`, HLSL's `[numthreads(8, 8, 1)]` and `: register(b0)`, one item of GLSL's `layout(…)`. */
export interface Attribute {
  name: string;
  args: Expression[];
}

/** A variable, constant, parameter or struct member. */
export interface Variable {
  kind: 'variable';
  line: number;
  name: string;
  /** Absent where WGSL infers it. */
  type?: Name;
  /** Array lengths of HLSL and GLSL, outermost first; null for `[]`. */
  dimensions: (Expression | null)[];
  /** WGSL: `var`, `let`, `const` or `override`, then any address space and access. Else `uniform`, `in`, `static`… */
  qualifiers: string[];
  attributes: Attribute[];
  semantic?: string;
  initializer?: Expression;
  doc?: string;
}

/** Text that is a hole or did not parse, where a declaration, member or statement should be. */
export interface Gap {
  kind: 'gap';
  line: number;
  text: string;
  /** The identifiers in it. */
  names: string[];
}

export interface Block {
  kind: 'block';
  body: Statement[];
}

export interface SwitchCase {
  /** Empty for a bare `default`. */
  selectors: Expression[];
  isDefault: boolean;
  body: Statement[];
}

/** A condition may declare a variable, as in `while (bool b = f())`. Its value is then the `condition`. */
export interface Declaring {
  declared?: string;
}

export type StatementBody =
  | Block
  | Gap
  | { kind: 'declare'; variables: Variable[] }
  | { kind: 'expression' | 'const-assert'; expression: Expression }
  /** `else if` is an `else` that holds one `if`. */
  | { kind: 'if'; condition: Expression; then: Statement[]; else: Statement[] }
  | { kind: 'switch'; selector: Expression; cases: SwitchCase[] }
  | { kind: 'for'; init?: Statement; condition?: Expression; update?: Expression; body: Statement[] }
  | { kind: 'while' | 'do'; condition: Expression; body: Statement[] }
  /** `continuing` sees the declarations of `body`, and may end in a `break-if`. */
  | { kind: 'loop'; body: Statement[]; continuing: Statement[] }
  | { kind: 'break-if'; condition: Expression }
  | { kind: 'return'; value?: Expression }
  | { kind: 'break' | 'continue' | 'discard' };

/** Indices into `ShaderTree.tokens`; the end is exclusive. */
export type Span = [start: number, end: number];

/** `span` covers a simple statement, and the condition or header of a compound one. */
export type Statement = StatementBody & Declaring & { line: number; span: Span; comment?: string };

export interface Struct {
  kind: 'struct';
  line: number;
  name: string;
  members: (Variable | Gap)[];
  /** HLSL's `struct A : Base`. */
  base?: string;
}

/** An HLSL `cbuffer` or `tbuffer`, or a GLSL interface block. Without an instance, its members are globals. */
export interface InterfaceBlock {
  kind: 'interface';
  line: number;
  name: string;
  qualifiers: string[];
  attributes: Attribute[];
  members: (Variable | Gap)[];
  instance?: string;
}

export interface FunctionDeclaration {
  kind: 'function';
  line: number;
  endLine: number;
  name: string;
  attributes: Attribute[];
  parameters: (Variable | Gap)[];
  /** A nameless variable with the result's type, attributes and semantic. */
  result?: Variable;
  body: Statement[];
  signature: Span;
  doc?: string;
}

export interface Alias {
  kind: 'alias';
  line: number;
  name: string;
  type: Name;
  dimensions: (Expression | null)[];
  qualifiers: string[];
}

export type Declaration =
  | Variable
  | Struct
  | InterfaceBlock
  | FunctionDeclaration
  | Alias
  | Gap
  /** WGSL's `enable`, `requires`, `diagnostic` and `const_assert`. */
  | { kind: 'directive'; line: number; name: string; args: Expression[] }
  /** GLSL's `layout(std140) uniform;` and `layout(local_size_x = 8) in;`. */
  | { kind: 'defaults'; line: number; qualifiers: string[]; attributes: Attribute[] }
  /** One pass of an HLSL technique: the functions it compiles, each with its profile, such as `vs_4_0`. */
  | { kind: 'pass'; line: number; name: string; programs: { profile: string; name: string }[] };

export interface SyntaxFault {
  line: number;
  message: string;
  /**
   * `statement`: a well-formed statement outside any function. `unbalanced`: a brace has no partner, or the text ends
   * early. `macro`: what looks like an undefined macro is involved. `limit`: parsing stopped there.
   */
  cause?: 'statement' | 'unbalanced' | 'macro' | 'limit';
}

export interface ShaderTree {
  language: ShaderLanguage;
  declarations: Declaration[];
  /** Statements outside any function, as in a snippet that is pasted into one. */
  statements: Statement[];
  faults: SyntaxFault[];
  tokens: Token[];
}

export function findAttribute(attributes: Attribute[], name: string): Attribute | undefined {
  return attributes.findLast((attribute) => attribute.name === name);
}

/** An expression or a type as text, in a normal spelling. */
export function printExpression(node: Expression): string {
  const list = (items: Expression[]): string => items.map(printExpression).join(', ');
  const inner = (item: Expression): string =>
    item.kind === 'binary' || item.kind === 'conditional' ? `(${printExpression(item)})` : printExpression(item);
  switch (node.kind) {
    case 'name':
      return node.args.length > 0 ? `${node.name}<${list(node.args)}>` : node.name;
    case 'literal':
      return node.text;
    case 'call':
      return `${inner(node.callee)}(${list(node.args)})`;
    case 'member':
      return `${inner(node.object)}.${node.member}`;
    case 'index':
      return `${inner(node.object)}[${node.index ? printExpression(node.index) : ''}]`;
    case 'unary':
      return node.operator + inner(node.operand);
    case 'binary':
      return `${inner(node.left)} ${node.operator} ${inner(node.right)}`;
    case 'assign':
      return `${inner(node.target)} ${node.operator} ${printExpression(node.value)}`;
    case 'update':
      return node.prefix ? node.operator + inner(node.target) : inner(node.target) + node.operator;
    case 'conditional':
      return `${inner(node.condition)} ? ${inner(node.then)} : ${inner(node.else)}`;
    case 'cast':
      return `(${printExpression(node.type)})${inner(node.operand)}`;
    case 'list':
      return `{ ${list(node.items)} }`;
  }
}

/** A variable's type with its array lengths, such as `float3[4]`. */
export function printType({ type, dimensions }: Pick<Variable, 'type' | 'dimensions'>): string {
  const lengths = dimensions.map((length) => `[${length ? printExpression(length) : ''}]`);
  return (type ? printExpression(type) : '') + lengths.join('');
}
