/** Follows one function statement by statement, knowing as much of the state as its tests and assignments tell. */
import type { Expression, ExpressionOf, Span, Statement, StatementOf } from '../../facts/syntax.ts';
import { dottedPath } from '../../facts/walk.ts';
import { asWritten } from '../source-text.ts';
import { armsOf } from '../structure/flow-steps.ts';
import type { FunctionSymbol } from '../symbols/symbols.ts';
import { inRunningOrder, isContinuation } from './expression-order.ts';
import { join, type Knowledge, NOTHING_KNOWN } from './knowledge.ts';
import type { Activation, StateReader } from './state-reader.ts';

/** What changes the state: an assignment to it, or a call. */
export interface StateEvents {
  /** What is known after the node itself, whose operands have been followed. */
  after(node: Expression, known: Knowledge, walk: StateWalk): Knowledge;
  /** False where nothing in this stretch of the function reads or changes the state. */
  concerns(span: Span, within: FunctionSymbol): boolean;
}

const COMPOUND = /^(if|switch|loop|each|try)$/;
const JUMP = /\b(return|throw|break|continue|goto)\b/;

export class StateWalk {
  /** Conditions around the current statement that say nothing of the state. */
  readonly guards: string[] = [];
  /** Nothing is recorded: on the first pass through a loop, and in a callee whose changes are its own. */
  isTrial = false;
  isInLambda = false;
  /** Locals that hold an object made in this function. */
  readonly newObjects = new Set<string>();
  private exits: Knowledge[] = [];
  private breaks: Knowledge[] = [];
  private continues: Knowledge[] = [];
  /** What was known wherever the innermost `try` could have thrown. */
  private throws: Knowledge[] = [];

  constructor(
    private readonly reader: StateReader,
    private readonly events: StateEvents,
    readonly at: Activation,
  ) {}

  /** What is known when the function returns. */
  follow(body: Statement[], known: Knowledge): Knowledge {
    const { exits } = this;
    this.exits = [];
    const end = join(this.block(body, known), ...this.exits);
    this.exits = exits;
    return end;
  }

  private block(statements: Statement[], start: Knowledge): Knowledge {
    let known = start;
    for (const statement of statements) known &&= this.statement(statement, known);
    return known;
  }

  private statement(statement: Statement, known: Knowledge): Knowledge {
    if (this.canSkip(statement)) {
      this.throws.push(known);
      return known;
    }
    switch (statement.kind) {
      case 'if':
        return this.ladder(statement, known);
      case 'switch':
        return this.switch(statement, known);
      case 'loop':
      case 'each':
        return this.loop(statement, known);
      case 'try':
        return this.try(statement, known);
      case 'block':
        return this.block(statement.body, known);
      case 'expression':
        return this.expression(statement.expression, known);
      case 'variable':
        if (statement.value) this.noteLocal(statement.name, statement.value);
        if (!statement.value || /^(new|object|array)$/.test(statement.value.kind)) this.newObjects.add(statement.name);
        return this.expression(statement.value, known);
      case 'goto':
        return NOTHING_KNOWN;
      default: {
        const lists = { return: this.exits, throw: this.throws, break: this.breaks, continue: this.continues };
        lists[statement.kind].push('value' in statement ? this.expression(statement.value, known) : known);
        return undefined;
      }
    }
  }

  /** A branch or loop that has nothing to do with the state, and that nothing jumps out of. */
  private canSkip(statement: Statement): boolean {
    if (!COMPOUND.test(statement.kind) || this.events.concerns(statement, this.at.function)) return false;
    const text = this.textOf(statement);
    return !JUMP.test(text) && ![...this.at.flags.keys()].some((flag) => text.includes(flag));
  }

  private noteLocal(name: string, value: Expression): void {
    if (value.kind === 'boolean' && !value.value) this.at.flags.set(name, undefined);
    const subject = this.reader.subjectOf(value, this.at);
    const states = this.reader.statesOf(value, this.at);
    if (subject !== undefined) this.at.copies.set(name, subject);
    else if (states) this.at.constants.set(name, states);
  }

  private ladder(first: StatementOf<'if'>, start: Knowledge): Knowledge {
    const arms = armsOf(first);
    const ends: Knowledge[] = [];
    let known = start;
    let isAboutState = false;
    let lastGuard: string | undefined;
    for (const { test, then } of arms) {
      const before = this.expression(test, known);
      const [yes, no] = [true, false].map((outcome) => this.reader.assume(test, outcome, before, this.at));
      const guard = this.events.concerns(first, this.at.function) ? this.guardOf(test, before) : undefined;
      ends.push(this.guarded(guard, () => this.block(then, yes)));
      isAboutState ||= yes !== before;
      lastGuard = guard;
      known = no;
    }
    const otherwise = isAboutState || !lastGuard ? undefined : arms.length === 1 ? negated(lastGuard) : 'otherwise';
    return join(
      ...ends,
      this.guarded(otherwise, () => this.block(arms[arms.length - 1].else, known)),
    );
  }

  /** Follows each arm of `test ? a : b` with what the test says there. */
  choice(
    { test, then, else: otherwise }: ExpressionOf<'conditional'>,
    known: Knowledge,
    take: (arm: Expression, known: Knowledge) => Knowledge,
  ): Knowledge {
    const [yes, no] = [true, false].map((outcome) => this.reader.assume(test, outcome, known, this.at));
    const guard = this.guardOf(test, known);
    return join(
      this.guarded(guard, () => take(then, yes)),
      this.guarded(guard && yes === known ? negated(guard) : undefined, () => take(otherwise, no)),
    );
  }

  /** The parts of a test that are not about the state. */
  private guardOf(test: Expression, known: Knowledge): string | undefined {
    const parts: Expression[] = [];
    let rest = test;
    for (; rest.kind === 'binary' && rest.operator === '&&'; rest = rest.left) parts.unshift(rest.right);
    const others = [rest, ...parts].filter((part) => this.reader.assume(part, true, known, this.at) === known);
    return others.map((part) => asWritten(this.at.function.file, part)).join(' && ') || undefined;
  }

  private guarded(guard: string | undefined, run: () => Knowledge): Knowledge {
    if (guard) this.guards.push(guard);
    const known = run();
    if (guard) this.guards.pop();
    return known;
  }

  private switch({ subject: node, cases }: StatementOf<'switch'>, start: Knowledge): Knowledge {
    const { reader, at, breaks } = this;
    const known = this.expression(node, start);
    const subject = reader.subjectOf(node, at);
    const statesOf = (tests: Expression[]): string[] => tests.flatMap((test) => reader.statesOf(test, at) ?? []);
    const unmatched =
      subject === undefined
        ? known
        : reader.restrict(known, subject, statesOf(cases.flatMap(({ tests }) => tests)), false);
    this.breaks = [];
    let fallen: Knowledge;
    for (const { tests, isDefault, body } of cases) {
      const isKnown = subject !== undefined && statesOf(tests).length === tests.length;
      const entered = join(
        fallen,
        isKnown ? reader.restrict(known, subject, statesOf(tests), true) : known,
        isDefault ? unmatched : undefined,
      );
      const guard =
        subject === undefined && tests.length === 1 && !fallen
          ? [node, tests[0]].map((part) => asWritten(at.function.file, part)).join(' == ')
          : undefined;
      fallen = this.guarded(guard, () => this.block(body, entered));
    }
    const end = join(fallen, ...this.breaks, cases.some(({ isDefault }) => isDefault) ? undefined : unmatched);
    this.breaks = breaks;
    return end;
  }

  private loop(loop: StatementOf<'loop' | 'each'>, start: Knowledge): Knowledge {
    const { breaks, continues, isTrial } = this;
    const test = loop.kind === 'loop' ? loop.test : undefined;
    const before = loop.kind === 'loop' ? this.block(loop.init, start) : this.expression(loop.iterable, start);
    const pass = (known: Knowledge): Knowledge => {
      const entered =
        test && !(loop.kind === 'loop' && loop.testLast)
          ? this.reader.assume(test, true, this.expression(test, known), this.at)
          : known;
      // The variable of a loop names another object on each pass.
      const fresh =
        loop.kind === 'each' && entered
          ? new Map([...entered].filter(([name]) => name.split('.')[0] !== loop.name))
          : entered;
      return join(this.block(loop.body, fresh), ...this.continues);
    };
    Object.assign(this, { breaks: [], continues: [], isTrial: true });
    const head = join(before, pass(before));
    this.isTrial = isTrial;
    const last = isTrial ? head : join(before, pass(head));
    const end = join(test ? this.reader.assume(test, false, last, this.at) : last, ...this.breaks);
    Object.assign(this, { breaks, continues });
    return end;
  }

  private try(statement: StatementOf<'try'>, known: Knowledge): Knowledge {
    const { throws } = this;
    this.throws = [];
    const completed = this.block(statement.body, known);
    const thrown = join(...this.throws) ?? known;
    this.throws = throws;
    const ends = statement.catches.map((body) => this.guarded('on error', () => this.block(body, thrown)));
    const end = join(completed, ...ends);
    const cleaned = this.block(
      statement.finally,
      join(end, statement.catches.length > 0 ? undefined : thrown) ?? NOTHING_KNOWN,
    );
    return end && (statement.finally.length > 0 ? cleaned : end);
  }

  private expression(root: Expression | undefined, start: Knowledge): Knowledge {
    if (root && !this.events.concerns(root, this.at.function)) {
      if (/\(|await/.test(this.textOf(root))) this.throws.push(start);
      if (root.kind === 'assign') this.noteAssigned(root, start);
      return start;
    }
    let known = start;
    for (const node of inRunningOrder(root)) {
      if (node.kind === 'call' || node.kind === 'new' || (node.kind === 'unary' && node.operator === 'await'))
        this.throws.push(known);
      if (node.kind === 'lambda') this.lambda(node.body, isContinuation(node, root) ? known : NOTHING_KNOWN);
      else known &&= this.events.after(node, known, this);
      if (node.kind === 'assign') this.noteAssigned(node, known);
    }
    return known;
  }

  private textOf({ start, end }: Span): string {
    return this.at.function.file.text.slice(start, end);
  }

  private noteAssigned({ target, value }: ExpressionOf<'assign'>, known: Knowledge): void {
    const name = dottedPath(target) ?? '';
    const { flags } = this.at;
    if (flags.has(name)) flags.set(name, join(flags.get(name), known));
    this.at.constants.delete(name);
    if (value.kind === 'new') this.newObjects.add(name);
    else this.newObjects.delete(name);
  }

  private lambda(body: Statement[], known: Knowledge): void {
    const { isInLambda, throws } = this;
    Object.assign(this, { isInLambda: true, throws: [] });
    this.follow(body, known);
    Object.assign(this, { isInLambda, throws });
  }
}

function negated(condition: string): string {
  if (/^![\w.#]+$/.test(condition)) return condition.slice(1);
  return /^[\w.#]+$/.test(condition) ? `!${condition}` : `!(${condition})`;
}
