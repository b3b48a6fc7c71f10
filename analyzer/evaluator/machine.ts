/** What the evaluator's parts share, and how they reach each other. */
import type { FunctionFacts } from '../facts/facts.ts';
import type { Expression, Parameter, Span, Statement, TypeRef } from '../facts/syntax.ts';
import type { AnalysisLimits } from '../options.ts';
import type { Condition } from './conditions.ts';
import type { FunctionEntry, ProjectIndex, VariableEntry } from './project-index.ts';
import type { Store } from './store.ts';
import type { Usage } from './usage.ts';
import type { Cell, Closure, Site, Surroundings, Text, Unknown, Value } from './values.ts';

/** A call, or a `new`, with its operands evaluated. */
export interface Call {
  name: string;
  receiver?: Value;
  args: Value[];
  /** As written. It has no entry for an argument that the evaluator supplies, and stops at a spread. */
  written: Expression[];
  node: Expression;
  frame: Frame;
}

/** Steers an evaluation, and is told what happens in it. A hook that returns a value replaces the usual result. */
export interface Observer {
  /** Whether to evaluate the body of a called function. `used` is false where the result is thrown away. */
  follows(callee: FunctionEntry, call: Call, used: boolean): boolean;
  call?(call: Call): Value | undefined;
  /** A call whose body is not evaluated. */
  opaqueCall?(call: Call): void;
  /** A value is given to a variable or a field. */
  stored?(name: string, cell: Cell, frame: Frame, isLocal: boolean): void;
  member?(object: object, name: string): Value | undefined;
  /** `object[index] = value` on a foreign object. */
  element?(object: object, index: Value, written: { index: Expression; value: Expression }, frame: Frame): void;
  /** The value of a root's parameter, where it is better known than by its name. */
  parameter?(parameter: Parameter, site: Site, frame: Frame): Value | undefined;
  /** The passes of a loop that are run before the rest is taken as one. */
  mostPasses?: number;
  /** The text of a file that is not host code. */
  asset?(specifier: string, from: string): Text | undefined;
}

export interface Frame extends Surroundings {
  machine: Machine;
  /** The statement being run. */
  statement?: Statement;
  /** The position of each parameter. The caller has the more telling name for its value. */
  passed?: Map<string, number>;
  caller?: Call;
  /** The function that the code is in. */
  declaration?: FunctionFacts;
}

/** A way out of a block, taken when `when` holds and no earlier exit was taken. */
export interface Exit {
  kind: 'return' | 'throw' | 'break' | 'continue';
  when?: Condition;
  value?: Value;
  label?: string;
}

export interface Machine {
  readonly index: ProjectIndex;
  readonly usage: Usage;
  readonly store: Store;
  readonly observer: Observer;
  readonly limits: AnalysisLimits;
  /** Closures that were made and not yet called. */
  readonly uncalled: Map<Closure['lambda'], Closure>;
  /** Functions being run, outermost first, each with the number of conditions assumed on entry. */
  readonly stack: { code: Statement[]; assumed: number }[];
  /** Work done on the present root. */
  steps: number;
  /** How many strings have been put together, which tells a loop that writes code from one that computes data. */
  readonly textsBuilt: number;
  /** Past the step budget no call is followed and no loop repeats, so evaluation soon ends. */
  readonly exhausted: boolean;
  evaluate(expression: Expression, frame: Frame, used?: boolean): Value;
  execute(statements: Statement[], frame: Frame): Exit[];
  /** Calls a closure or a function value. */
  apply(callee: Value, args: Value[], call: Call): Value;
  /** The value of a variable declared with this type and nothing else, or with this initial value. */
  initialise(type: TypeRef | undefined, value: Expression | undefined, frame: Frame, span: Span): Value;
  /** The cell of a file-level variable or a static field. */
  globalCell(variable: VariableEntry): Cell;
  /** An unknown at `site`. Without a key it equals no other. */
  unknown(site: Site, reason: string, key?: string): Unknown;
  shortKey(key: string): string;
  /** The source text at a site, on one line. */
  written(site: Site): string;
  /** Charges for new text. @throws LimitExceeded */
  checked(text: Text): Text;
}

export class LimitExceeded extends Error {}

export function siteOf(span: Span, frame: Surroundings): Site {
  return { file: frame.file.path, span };
}

export function innerFrame(frame: Frame): Frame {
  const { machine, file, owner, declaration, self, statement, passed, caller } = frame;
  const scope = { cells: new Map<string, Cell>(), parent: frame.scope };
  return { machine, file, owner, declaration, self, scope, statement, passed, caller };
}

/** An unknown for the result of a call. */
export function unknownResult({ node, frame, name }: Call, reason = `the result of ${name}() is not known`): Unknown {
  return frame.machine.unknown(siteOf(node, frame), reason);
}
