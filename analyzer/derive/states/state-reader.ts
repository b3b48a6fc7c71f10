/** Reads expressions for one state field: which are the field, which are states, and what a test says of it. */
import type { Expression } from '../../facts/syntax.ts';
import { dottedPath, operandsOf } from '../../facts/walk.ts';
import type { CodeBase } from '../code-base.ts';
import type { CallUse, FieldUse } from '../inference/uses.ts';
import { groupBy, memoize } from '../../../platform/multimap.ts';
import { asWritten } from '../source-text.ts';
import type { FieldSymbol, FunctionSymbol } from '../symbols/symbols.ts';
import { agreeing, join, type Knowledge, narrowed } from './knowledge.ts';
import type { StateSet } from './state-fields.ts';

/** One function as it is being followed. */
export interface Activation {
  function: FunctionSymbol;
  /** What the outermost function calls this one's `this`. */
  self: string;
  /** Parameters and locals whose value is known to be among these states. */
  constants: Map<string, string[]>;
  /** Locals that hold a copy of an object's state. */
  copies: Map<string, string>;
  /** Locals that start out false, with what was known wherever one may have become true. */
  flags: Map<string, Knowledge>;
  depth: number;
}

export const MAX_CALL_DEPTH = 4;
const MAX_TEST_DEPTH = 50;

export class StateReader {
  constructor(
    readonly field: FieldSymbol,
    readonly set: StateSet,
    private readonly code: CodeBase,
  ) {}

  readonly callsIn = memoize((symbol: FunctionSymbol) =>
    groupBy(this.code.inference.usesOf(symbol).calls, (call) => call.node),
  );

  readonly usesIn = memoize((symbol: FunctionSymbol): Map<Expression, FieldUse> => {
    const uses = this.code.inference.usesOf(symbol).fields.filter(({ field }) => field === this.field);
    return new Map(uses.map((use) => [use.node, use]));
  });

  /** The name of the object that a name, member, call or assignment acts on. */
  objectOf(node: Expression, at: Activation): string {
    if (!this.field.owner || this.field.facts.static) return 'this';
    const member = node.kind === 'call' ? node.callee : node.kind === 'assign' ? node.target : node;
    const path =
      member.kind === 'member'
        ? (dottedPath(member.object) ?? asWritten(at.function.file, member.object))
        : member.kind === 'new'
          ? '(new)'
          : 'this';
    if (path === 'this' || path === 'super') return at.self;
    return at.depth === 0 ? path : `${at.function.id} ${path}`;
  }

  /** The object whose state an expression reads, directly or through a getter. */
  subjectOf(node: Expression, at: Activation): string | undefined {
    if (node.kind === 'cast') return this.subjectOf(node.operand, at);
    if (this.usesIn(at.function).has(node)) return this.objectOf(node, at);
    if (node.kind === 'name' && at.copies.has(node.name)) return at.copies.get(node.name);
    const inlined = this.inline(node, at);
    return inlined && this.subjectOf(inlined.result, inlined.at);
  }

  /** The states that a value may be; undefined if it is not known to be one of them. */
  statesOf(node: Expression, at: Activation, depth = 0): string[] | undefined {
    if (depth > MAX_TEST_DEPTH) return undefined;
    if (node.kind === 'cast') return this.statesOf(node.operand, at, depth + 1);
    if (node.kind === 'name' && at.constants.has(node.name)) return at.constants.get(node.name);
    if (node.kind === 'conditional' || node.kind === 'array') {
      const parts = (node.kind === 'array' ? node.items : [node.then, node.else]).map((part) =>
        this.statesOf(part, at, depth + 1),
      );
      return parts.length > 0 && parts.every((part) => part !== undefined) ? parts.flat() : undefined;
    }
    const state = this.set.stateOf(node, at.function);
    return state === undefined ? undefined : [state];
  }

  /** What is known once `test` has come out as `outcome`. */
  assume(test: Expression, outcome: boolean, known: Knowledge, at: Activation, depth = 0): Knowledge {
    if (!known || depth > MAX_TEST_DEPTH) return known;
    if (test.kind === 'unary' && test.operator === '!')
      return this.assume(test.operand, !outcome, known, at, depth + 1);
    if (test.kind === 'binary' && (test.operator === '&&' || test.operator === '||')) {
      const operands = operandsOf(test);
      const each = (operand: Expression, from: Knowledge): Knowledge =>
        this.assume(operand, outcome, from, at, depth + 1);
      if ((test.operator === '&&') !== outcome) return join(...operands.map((operand) => each(operand, known)));
      return operands.reduce((soFar: Knowledge, operand) => each(operand, soFar), known);
    }
    if (test.kind === 'name' && at.flags.has(test.name))
      return outcome ? agreeing(known, at.flags.get(test.name)) : known;
    const comparison = this.comparisonIn(test, at);
    if (comparison) return this.restrict(known, comparison.subject, comparison.states, comparison.equal === outcome);
    const inlined = this.inline(test, at);
    return inlined ? this.assume(inlined.result, outcome, known, inlined.at, depth + 1) : known;
  }

  restrict(known: Knowledge, subject: string, states: string[], isAmong: boolean): Knowledge {
    return narrowed(
      known,
      subject,
      this.set.states.filter((state) => states.includes(state) === isAmong),
    );
  }

  /** `state == A`, `A != state`, and `[A, B].includes(state)`. */
  private comparisonIn(
    test: Expression,
    at: Activation,
  ): { subject: string; states: string[]; equal: boolean } | undefined {
    const isMembership =
      test.kind === 'call' &&
      test.callee.kind === 'member' &&
      /^(includes|has|Contains)$/.test(test.callee.name) &&
      test.args.length === 1;
    const isEquality = test.kind === 'binary' && /^(==|!=|is)$/.test(test.operator);
    const sides = isEquality
      ? [test.left, test.right]
      : isMembership && test.callee.kind === 'member'
        ? [test.args[0], test.callee.object]
        : [];
    for (const [one, other] of sides.length > 0 ? [sides, sides.toReversed()] : []) {
      const states = this.statesOf(other, at);
      // To differ from one of several values rules out none of them.
      const subject = states && (isMembership || states.length === 1) ? this.subjectOf(one, at) : undefined;
      if (states && subject !== undefined) return { subject, states, equal: !isEquality || test.operator !== '!=' };
    }
    return undefined;
  }

  /** The expression behind a call of a function that does nothing but return it. */
  private inline(node: Expression, at: Activation): { result: Expression; at: Activation } | undefined {
    if (node.kind !== 'call' && node.kind !== 'name' && node.kind !== 'member') return undefined;
    const [call, ...others] = this.callsIn(at.function).get(node) ?? [];
    const [only, ...rest] = call?.callee.facts.body ?? [];
    if (
      others.length + rest.length > 0 ||
      only?.kind !== 'return' ||
      !only.value ||
      call.callback ||
      at.depth >= MAX_CALL_DEPTH
    )
      return undefined;
    return { result: only.value, at: this.enter(call, at) };
  }

  enter({ callee, args, node }: CallUse, at: Activation): Activation {
    const constants = new Map<string, string[]>();
    callee.facts.parameters.forEach(({ name, rest }, index) => {
      const given = (rest ? args.slice(index) : args.slice(index, index + 1)).map((arg) => this.statesOf(arg.node, at));
      if (given.length > 0 && given.every((states) => states !== undefined)) constants.set(name, given.flat());
    });
    return {
      function: callee,
      self: this.objectOf(node, at),
      constants,
      copies: new Map(),
      flags: new Map(),
      depth: at.depth + 1,
    };
  }
}
