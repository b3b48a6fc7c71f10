/** Changes to cells, kept so that both arms of an unknown test can be run from the same state and then merged. */
import { type Condition, decidedBy, not } from './conditions.ts';
import { plainText, textOfPieces } from './text.ts';
import type { Cell, Item, Piece, Value } from './values.ts';

/** A value that may be one of more than this many is as good as unknown. */
const MOST_ALTERNATIVES = 16;

export class Store {
  /** The conditions that hold where evaluation now stands. */
  assumed: Condition[] = [];
  #journal: [Cell, Value][] = [];
  readonly #giveUp: (reason: string) => Value;

  /** `giveUp` makes the unknown that stands for a value with too many alternatives. */
  constructor(giveUp: (reason: string) => Value) {
    this.#giveUp = giveUp;
  }

  write(cell: Cell, value: Value): void {
    this.#journal.push([cell, cell.value]);
    cell.value = value;
  }

  /** Picks among a value's alternatives by what is assumed. */
  narrow(value: Value): Value {
    while (value.kind === 'choice') {
      const holds = decidedBy(this.assumed, value.condition);
      if (holds === undefined) break;
      value = holds ? value.then : value.else;
    }
    return value;
  }

  /** Runs both arms and merges their changes. An arm whose result is `abandoned`, as by a throw, leaves none. */
  fork<Result>(
    condition: Condition,
    arms: [() => Result, () => Result],
    abandoned: (result: Result) => boolean = () => false,
  ): [Result, Result] {
    const [thenResult, thenCells] = this.#tryOut(condition, arms[0]);
    const [elseResult, elseCells] = this.#tryOut(not(condition), arms[1]);
    const only = abandoned(thenResult) ? elseCells : abandoned(elseResult) ? thenCells : undefined;
    for (const cell of only?.keys() ?? new Set([...thenCells.keys(), ...elseCells.keys()])) {
      const [then, otherwise] = [thenCells.get(cell) ?? cell.value, elseCells.get(cell) ?? cell.value];
      this.write(cell, only?.get(cell) ?? this.merge(condition, then, otherwise));
    }
    return [thenResult, elseResult];
  }

  /** The value of one arm or the other. */
  choose(condition: Condition, then: () => Value, otherwise: () => Value): Value {
    const holds = decidedBy(this.assumed, condition);
    if (holds !== undefined) return holds ? then() : otherwise();
    return this.merge(condition, ...this.fork(condition, [then, otherwise]));
  }

  /** Applies `use` to each of a value's alternatives. */
  distribute(value: Value, use: (alternative: Value) => Value): Value {
    if (value.kind !== 'choice') return use(value);
    const { condition, then, else: otherwise } = value;
    return this.choose(
      condition,
      () => this.distribute(then, use),
      () => this.distribute(otherwise, use),
    );
  }

  /** Runs `work`, then takes back its changes. */
  provisionally<Result>(work: () => Result): Result {
    const mark = this.#journal.length;
    try {
      return work();
    } finally {
      this.#undo(mark);
    }
  }

  /** Runs `work` under no condition and for good, as the start-up code that sets a global does. */
  outsideForks<Result>(work: () => Result): Result {
    const [journal, assumed] = [this.#journal, this.assumed];
    [this.#journal, this.assumed] = [[], []];
    try {
      return work();
    } finally {
      [this.#journal, this.assumed] = [journal, assumed];
    }
  }

  merge(condition: Condition, then: Value, otherwise: Value): Value {
    if (isSame(then, otherwise)) return then;
    if (then.kind === 'text' && otherwise.kind === 'text') {
      if (then.length === otherwise.length && plainText(then) !== undefined && plainText(then) === plainText(otherwise))
        return then;
      return textOfPieces(
        mergeSequences<Piece>(then.pieces, otherwise.pieces, (a, b) => [
          { kind: 'branch', condition, then: a, else: b },
        ]),
      );
    }
    if (then.kind === 'items' && otherwise.kind === 'items') {
      const under = (items: Item[], first: Condition): Item[] =>
        items.map(({ value, when }) => ({ value, when: [first, ...when] }));
      const items = mergeSequences(then.items, otherwise.items, (a, b) => [
        ...under(a, condition),
        ...under(b, not(condition)),
      ]);
      return { kind: 'items', items };
    }
    if (condition.repeating && then.kind === 'number') {
      return this.#giveUp('it changes in a loop whose bound is unknown');
    }
    const leaves = countLeaves(then) + countLeaves(otherwise);
    if (leaves > MOST_ALTERNATIVES) return this.#giveUp('it depends on too many conditions');
    return { kind: 'choice', condition, then, else: otherwise, leaves };
  }

  #tryOut<Result>(condition: Condition, arm: () => Result): [Result, Map<Cell, Value>] {
    const [mark, assumed] = [this.#journal.length, this.assumed];
    this.assumed = [...assumed, condition];
    try {
      const result = arm();
      return [result, new Map(this.#journal.slice(mark).map(([cell]) => [cell, cell.value]))];
    } finally {
      this.assumed = assumed;
      this.#undo(mark);
    }
  }

  #undo(mark: number): void {
    for (const [cell, value] of this.#journal.splice(mark).reverse()) cell.value = value;
  }
}

function countLeaves(value: Value): number {
  return value.kind === 'choice' ? value.leaves : 1;
}

function isSame(a: Value, b: Value): boolean {
  if (a.kind === 'number' || a.kind === 'boolean') return a.kind === b.kind && a.value === b.value;
  if (a.kind === 'unknown') return b.kind === 'unknown' && a.key === b.key;
  return a === b || (a.kind === 'null' && b.kind === 'null');
}

/** Keeps what two sequences share at either end, and lets `differ` stand for the rest. */
function mergeSequences<Element>(
  a: Element[],
  b: Element[],
  differ: (a: Element[], b: Element[]) => Element[],
): Element[] {
  const shortest = Math.min(a.length, b.length);
  let head = 0;
  while (head < shortest && a[head] === b[head]) head++;
  if (head === a.length && head === b.length) return a;
  let tail = 0;
  while (head + tail < shortest && a[a.length - 1 - tail] === b[b.length - 1 - tail]) tail++;
  const middle = differ(a.slice(head, a.length - tail), b.slice(head, b.length - tail));
  return [...a.slice(0, head), ...middle, ...a.slice(a.length - tail)];
}
