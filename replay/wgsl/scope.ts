/** Names, resolved once when a function is prepared, and the state of a running shader. */
import type { Declaration, Expression } from '../../analyzer/shaders/syntax/tree.ts';
import { NotCovered } from '../not-covered.ts';
import type { Derivatives } from './quad.ts';
import type { Trace } from './trace.ts';
import type { Value } from './values.ts';

/** What one run of a shader has from outside. */
export interface Surroundings {
  /** The buffer, texture or sampler that is bound to a variable. */
  resource(name: string): Value;
  /** Says that GPUs may give another result here. */
  caveat(message: string, line?: number): void;
  maxSteps: number;
  derivatives?: Derivatives;
  trace?: Trace;
}

export interface Invocation {
  surroundings: Surroundings;
  /** The `var<private>`s that have been touched. */
  privates: Value[];
  /** The buffers and textures that it has written to. */
  written: string[];
  steps: number;
  line: number;
  discarded: boolean;
}

/** One call of a function. */
export interface Frame {
  invocation: Invocation;
  slots: Value[];
  result: Value | undefined;
}

export function newInvocation(surroundings: Surroundings): Invocation {
  return { surroundings, privates: [], written: [], steps: 0, line: 0, discarded: false };
}

export function noteWrite(buffer: string | undefined, { written }: Invocation): void {
  if (buffer !== undefined && !written.includes(buffer)) written.push(buffer);
}

export function checkUnwritten(buffer: string | undefined, { written }: Invocation): void {
  if (buffer !== undefined && written.includes(buffer))
    throw new NotCovered(`The shader reads "${buffer}" after writing to it, and such writes are not replayed.`);
}

export type Meaning =
  | { kind: 'constant'; value: Value }
  | { kind: 'local'; slot: number }
  | { kind: 'private'; slot: number; initial: Value }
  | { kind: 'resource'; name: string };

export type Callable = (args: Value[], invocation: Invocation) => Value | undefined;

/** A shader module's own names, which may be used before they are declared. */
export interface ModuleNames {
  scope: Scope;
  declaration(name: string): Declaration | undefined;
  variable(name: string): Meaning;
  callable(name: string): Callable;
  evaluate(expression: Expression, scope: Scope): Value;
}

export class Scope {
  private readonly names = new Map<string, Meaning>();

  constructor(
    readonly module: ModuleNames,
    /** The function that it lies in. */
    readonly owner: { name: string; result?: Value; slots: number },
    private readonly parent?: Scope,
  ) {}

  inner(): Scope {
    return new Scope(this.module, this.owner, this);
  }

  find(name: string): Meaning {
    return this.names.get(name) ?? this.parent?.find(name) ?? this.module.variable(name);
  }

  /** Gives a parameter, `let` or `var` its slot in the frame. */
  declare(name: string): number {
    const slot = this.owner.slots++;
    this.names.set(name, { kind: 'local', slot });
    return slot;
  }

  declareConstant(name: string, value: Value): void {
    this.names.set(name, { kind: 'constant', value });
  }

  constant(expression: Expression): Value {
    return this.module.evaluate(expression, this);
  }
}
