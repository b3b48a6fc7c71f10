/**
 * The small language that every host front end lowers function bodies to. Calls, field accesses, control flow,
 * state changes and shader strings are all derived from it, once, whatever the host language was.
 * Nodes are plain JSON, so they cross threads and sit in the cache.
 */

/** A stretch of the decoded file text: `text.slice(start, end)` is the node as written. */
export interface Span {
  line: number;
  start: number;
  end: number;
}

/** A type as written, unresolved. */
export interface TypeRef {
  text: string;
  /** Simple name without namespace, arguments, `const`, `*` or `&`. Empty for shapes that have none. */
  name: string;
  /** Generic arguments; the element of an array; the alternatives of a union or tuple. */
  args: TypeRef[];
  /** Absent for a named type. For a `literal`, `name` is its value. */
  shape?: 'array' | 'union' | 'tuple' | 'literal' | 'function' | 'object';
  /** Namespace as written before the name, joined with dots. */
  qualifier?: string;
  /** `T?`, `T | undefined`, `T | null`. */
  optional?: boolean;
  /** A C++ or C# pointer or reference. */
  pointer?: boolean;
  /** The size of a fixed array. */
  length?: Expression;
}

export interface Parameter {
  name: string;
  type?: TypeRef;
  default?: Expression;
  rest?: boolean;
  /** `ref`, `out`, or a C++ reference that is not const. */
  byReference?: boolean;
}

export type Expression = Span &
  (
    | { kind: 'string'; value: string; /** Line breaks in `value` are line breaks in the file. */ multiline?: boolean }
    | {
        kind: 'number';
        value: number;
        /** Written as an integer in a language that divides them as such. */ integer?: boolean;
      }
    | { kind: 'boolean'; value: boolean }
    | { kind: 'null' }
    /** Template or interpolated string: `string` nodes alternate freely with other expressions. */
    | { kind: 'template'; parts: Expression[]; tag?: Expression }
    | { kind: 'name'; name: string }
    | { kind: 'this' }
    | { kind: 'super' }
    /** `a.b`, `a?.b`, `a->b` and `A::b`. */
    | { kind: 'member'; object: Expression; name: string }
    | { kind: 'index'; object: Expression; index: Expression }
    | { kind: 'call'; callee: Expression; args: Expression[]; typeArgs?: TypeRef[] }
    /** `initializer` is the `object` or `array` of `new T { … }`. */
    | { kind: 'new'; type: TypeRef; args: Expression[]; initializer?: Expression }
    /** Also `await`, `yield`, `typeof`, `delete`, `...`, `ref`, `out`, `&` and `*`. */
    | { kind: 'unary'; operator: string; operand: Expression }
    /** `===` and `!==` are lowered to `==` and `!=`. */
    | { kind: 'binary'; operator: string; left: Expression; right: Expression }
    /** `=`, `+=` and the like. `i++` is lowered to `i += 1`, marked `postfix`. */
    | { kind: 'assign'; operator: string; target: Expression; value: Expression; postfix?: boolean }
    | { kind: 'conditional'; test: Expression; then: Expression; else: Expression }
    /** An array literal or a C++ brace list. In a script, `comments` has the one on each item's line, or ''. */
    | { kind: 'array'; items: Expression[]; comments?: string[] }
    /** A spread has the name `...`; a computed key has the name `[]` and a `key`. */
    | { kind: 'object'; properties: { name: string; key?: Expression; value: Expression }[] }
    | { kind: 'lambda'; parameters: Parameter[]; body: Statement[] }
    | { kind: 'cast'; type: TypeRef; operand: Expression }
    /** `sizeof(T)`, and C#'s `typeof(T)`. */
    | { kind: 'type'; operator: 'sizeof' | 'typeof'; type: TypeRef }
    /** Anything else. Its sub-expressions are kept, so that no call inside is lost. */
    | { kind: 'other'; children: Expression[] }
  );

/** One arm of a switch. `default` has no tests. */
export interface SwitchCase extends Span {
  tests: Expression[];
  isDefault?: boolean;
  body: Statement[];
}

export type Statement = Span & {
  /** The comment just above the statement, or after it on its line, without its markers. */
  comment?: string;
} & (
    | { kind: 'expression'; expression: Expression }
    /** One per declared name. Destructuring gives one each, with a `member` or `index` value. */
    | { kind: 'variable'; name: string; type?: TypeRef; value?: Expression; constant?: boolean }
    | { kind: 'if'; test: Expression; then: Statement[]; else: Statement[] }
    | { kind: 'switch'; subject: Expression; cases: SwitchCase[] }
    /** `for`, `while`, and `do … while` with `testLast`. */
    | {
        kind: 'loop';
        init: Statement[];
        test?: Expression;
        update: Expression[];
        body: Statement[];
        testLast?: boolean;
      }
    /** `for … of`, `foreach`, range-`for`; `for … in` with `keys`. */
    | { kind: 'each'; name: string; type?: TypeRef; iterable: Expression; keys?: boolean; body: Statement[] }
    | { kind: 'try'; body: Statement[]; catches: Statement[][]; finally: Statement[] }
    /** Also `using`, `lock`, `fixed` and `unsafe`, with their head as the first statement. */
    | { kind: 'block'; body: Statement[]; label?: string }
    | { kind: 'return' | 'throw'; value?: Expression }
    | { kind: 'break' | 'continue' | 'goto'; label?: string }
  );

export type ExpressionOf<Kind extends Expression['kind']> = Extract<Expression, { kind: Kind }>;
export type StatementOf<Kind extends Statement['kind']> = Statement & { kind: Kind };
