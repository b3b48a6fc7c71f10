/** Finds every change of one state field, with the states that it can come from. */
import type { Expression, Span } from '../../facts/syntax.ts';
import type { Transition } from '../../model/behaviour.ts';
import { postOrder, reachable } from '../graph.ts';
import type { CallUse } from '../inference/uses.ts';
import { addTo, memoize, uniqueBy } from '../../../platform/multimap.ts';
import { shortened } from '../source-text.ts';
import type { FunctionSymbol } from '../symbols/symbols.ts';
import { type Knowledge, NOTHING_KNOWN, withStates } from './knowledge.ts';
import { type Activation, MAX_CALL_DEPTH, type StateReader } from './state-reader.ts';
import { type StateEvents, StateWalk } from './state-walk.ts';

export type Callers = Map<FunctionSymbol, { caller: FunctionSymbol; call: CallUse }[]>;

/** A change from more states than this is shown as one from any. */
const MAX_FROM_STATES = 6;
/** Calls followed for one function, however they branch. */
const MAX_FOLLOWED_CALLS = 50;
/** A function this many calls away from a change is taken to change the state too. */
const CHANGER_STEPS = 2;

export class TransitionFinder implements StateEvents {
  /** The states that the owner's constructors, or the declaration, leave it in. */
  readonly initial = new Set<string>();
  private readonly found: Transition[] = [];
  /** Functions that assign a parameter to the field, or pass one on to such a function. */
  private readonly setters: Set<FunctionSymbol>;
  /** Functions that change the field, or call one that does within a few steps. */
  private readonly changers: Set<FunctionSymbol>;
  /** The states that a private function is called in; undefined among them for any. */
  private readonly calledIn = new Map<CallUse, readonly string[] | undefined>();
  /** The walk of the function whose changes are being found, and the line in it that is being followed. */
  private outer?: { walk: StateWalk; line: number; followed: number };

  constructor(
    private readonly reader: StateReader,
    private readonly writers: FunctionSymbol[],
    private readonly callers: Callers,
  ) {
    this.setters = settersAmong(writers, reader, callers);
    this.changers = new Set([...writers, ...this.setters]);
    for (let step = 0; step < CHANGER_STEPS; step++) {
      for (const caller of this.callersOf([...this.changers].filter(isNoConstructor))) this.changers.add(caller);
    }
  }

  find(): Transition[] {
    const roots = new Set([...this.writers, ...this.callersOf([...this.setters])]);
    const contextOf = (symbol: FunctionSymbol): FunctionSymbol[] =>
      symbol.facts.visibility === 'private' ? this.callersOf([symbol]) : [];
    // Initial values first, then each private function after its callers.
    const declarations = [...roots].filter(({ implicit, facts }) => implicit || facts.kind === 'module');
    for (const symbol of postOrder([...declarations, ...roots], contextOf)) {
      const walk = new StateWalk(this.reader, this, {
        function: symbol,
        self: 'this',
        constants: new Map(),
        copies: new Map(),
        flags: new Map(),
        depth: 0,
      });
      this.outer = { walk, line: symbol.facts.line, followed: 0 };
      walk.follow(symbol.facts.body ?? [], withStates(NOTHING_KNOWN, 'this', this.statesOnEntry(symbol)));
    }
    const inOrder = this.found.sort((a, b) => (a.file === b.file ? a.line - b.line : a.file < b.file ? -1 : 1));
    return uniqueBy(inOrder, (change) => `${change.from}\n${change.to}\n${change.function}`);
  }

  concerns({ start, end }: Span, within: FunctionSymbol): boolean {
    return this.offsetsIn(within).some((offset) => start <= offset && offset < end);
  }

  private readonly offsetsIn = memoize((symbol: FunctionSymbol): number[] => {
    const calls = [...this.reader.callsIn(symbol).values()].flat();
    const relevant = calls.filter(({ callee }) => this.changers.has(callee) || this.isCheck(callee));
    return [...this.reader.usesIn(symbol).keys(), ...relevant.map(({ node }) => node)].map(({ start }) => start);
  });

  after(node: Expression, known: Knowledge, walk: StateWalk): Knowledge {
    const { reader, outer } = this;
    const { at } = walk;
    if (outer && at.depth === 0) outer.line = node.line;
    // A variable's declaration has no assignment: its value stands for one.
    const [target, value] =
      node.kind === 'assign' ? [node.target, node.value] : [node, reader.field.owner ? undefined : node];
    const given = reader.usesIn(at.function).get(target)?.given?.node;
    if (given && given === value) return this.assign(node, given, known, walk);

    const calls = reader.callsIn(at.function).get(node) ?? [];
    for (const call of at.depth === 0 && !walk.isTrial ? calls : []) {
      this.calledIn.set(call, call.callback ? undefined : known?.get(reader.objectOf(node, at)));
    }
    const relevant = calls.filter(
      ({ callee, callback }) =>
        !callback && isNoConstructor(callee) && (this.changers.has(callee) || this.isCheck(callee)),
    );
    return relevant.length > 0 ? this.afterCall(relevant, known, walk) : known;
  }

  /** Follows the callee, or forgets what it may change. Several calls are the overrides of one. */
  private afterCall([call, ...overrides]: CallUse[], known: Knowledge, walk: StateWalk): Knowledge {
    const { reader, outer } = this;
    const { callee } = call;
    const isSetter = this.setters.has(callee);
    const canAfford = isSetter || (outer && this.isNear(callee) && outer.followed++ < MAX_FOLLOWED_CALLS);
    // A function that is not followed may reach the object by any name.
    if (!canAfford || walk.at.depth >= MAX_CALL_DEPTH) return this.changers.has(callee) ? NOTHING_KNOWN : known;
    const inner = new StateWalk(reader, this, reader.enter(call, walk.at));
    inner.isTrial = walk.isTrial || !isSetter;
    const end = inner.follow(callee.facts.body ?? [], known);
    const isSure = overrides.length === 0 && !(this.changers.has(callee) && isUnawaited(call, walk.at));
    // A callee that never seems to return must not hide the code after it.
    return isSure && end ? end : withStates(known, inner.at.self, undefined);
  }

  private isNear({ file, owner }: FunctionSymbol): boolean {
    const { field } = this.reader;
    return file === field.file || (owner !== undefined && owner === field.owner);
  }

  private assign(node: Expression, value: Expression, known: Knowledge, walk: StateWalk): Knowledge {
    const { at } = walk;
    const subject = node.kind === 'assign' ? this.reader.objectOf(node, at) : 'this';
    const isChange = node.kind === 'assign' && !this.setsUp(walk, subject);
    const take = (arm: Expression, before: Knowledge): Knowledge => {
      if (!before || (isChange && this.reader.subjectOf(arm, at) === subject)) return before;
      if (arm.kind === 'conditional' && isChange) return walk.choice(arm, before, take);
      const states = this.reader.statesOf(arm, at);
      // A constant in a called function is that function's own change, found when it is followed by itself.
      const isOwn = at.depth === 0 || (arm.kind === 'name' && at.constants.has(arm.name));
      if (states && isOwn && !walk.isTrial) this.record(node, subject, before.get(subject), states);
      return withStates(before, subject, states);
    };
    const after = take(value, known);
    for (const [name, recalled] of at.flags) if (recalled) at.flags.delete(name);
    for (const [name, copied] of at.copies) if (copied === subject) at.copies.delete(name);
    return after;
  }

  private record(node: Expression, subject: string, before: readonly string[] | undefined, states: string[]): void {
    if (!this.outer) return;
    const { walk, line } = this.outer;
    const { function: by } = walk.at;
    if (node.kind !== 'assign' || this.setsUp(walk, subject)) {
      if ((by.owner === this.reader.field.owner || by.facts.kind === 'module') && subject === 'this') {
        if (walk.guards.length === 0) this.initial.clear();
        for (const state of states) this.initial.add(state);
      }
      return;
    }
    // A setter that skips the state it is already in says nothing of where it comes from.
    const covered = new Set([...(before ?? []), ...(before && before.length > 2 ? states : [])]);
    const isAny = !before || before.length > MAX_FROM_STATES || covered.size === this.reader.set.states.length;
    const excluded = isAny && before ? this.reader.set.states.filter((state) => !covered.has(state)) : [];
    const unless = excluded.length > 0 && excluded.length <= MAX_FROM_STATES ? [`not ${excluded.join(', ')}`] : [];
    const guard = shortened([...unless, ...walk.guards].join(' && ')) || undefined;
    for (const to of states) {
      const froms = isAny ? [null] : before.filter((state) => state !== to);
      for (const from of froms)
        this.found.push({ from, to, function: by.id, trigger: by.qualifiedName, guard, file: by.file.path, line });
    }
  }

  /** Giving an object its first state is no change of state. */
  private setsUp({ at, isInLambda, newObjects }: StateWalk, subject: string): boolean {
    if (isInLambda || !this.reader.field.owner) return false;
    const { facts, implicit } = at.function;
    if (facts.kind === 'module') return subject === 'this' || newObjects.has(subject) || subject.includes('(');
    if (subject !== 'this') return newObjects.has(subject);
    return facts.kind === 'constructor' && (!this.reader.field.facts.static || !!implicit || !!facts.static);
  }

  private statesOnEntry(symbol: FunctionSymbol): readonly string[] | undefined {
    const sites =
      symbol.facts.visibility === 'private' && !symbol.facts.virtual ? (this.callers.get(symbol) ?? []) : [];
    const states = sites.map(({ call }) => this.calledIn.get(call));
    return states.length > 0 && states.every((some) => some !== undefined) ? [...new Set(states.flat())] : undefined;
  }

  /** It reads the state and may throw, as an assertion does. */
  private isCheck(callee: FunctionSymbol): boolean {
    const { file, facts } = callee;
    if (!this.isNear(callee)) return false;
    const [first, last] = [facts.body?.at(0), facts.body?.at(-1)];
    return (
      !!first &&
      !!last &&
      this.reader.usesIn(callee).size > 0 &&
      /\bthrow\b/.test(file.text.slice(first.start, last.end))
    );
  }

  private callersOf(symbols: FunctionSymbol[]): FunctionSymbol[] {
    return symbols.flatMap((symbol) => this.callers.get(symbol)?.map(({ caller }) => caller) ?? []);
  }
}

function settersAmong(writers: FunctionSymbol[], reader: StateReader, callers: Callers): Set<FunctionSymbol> {
  const assignsParameter = (writer: FunctionSymbol): boolean =>
    [...reader.usesIn(writer).values()].some(({ given }) => given && isParameter(given.node, writer));
  const passersTo = (setter: FunctionSymbol): FunctionSymbol[] =>
    (callers.get(setter) ?? [])
      .filter(
        ({ caller, call }) => caller.owner === setter.owner && call.args.some(({ node }) => isParameter(node, caller)),
      )
      .map(({ caller }) => caller)
      .filter(isNoConstructor);
  return reachable(writers.filter(isNoConstructor).filter(assignsParameter), passersTo);
}

function isNoConstructor({ facts }: FunctionSymbol): boolean {
  return facts.kind !== 'constructor';
}

function isParameter(node: Expression, { facts }: FunctionSymbol): boolean {
  return node.kind === 'name' && facts.parameters.some(({ name }) => name === node.name);
}

/** An asynchronous function that is not waited for has not finished when its caller goes on. */
function isUnawaited({ callee, node }: CallUse, at: Activation): boolean {
  const [first, last] = [callee.facts.body?.at(0), callee.facts.body?.at(-1)];
  const waits = !!first && !!last && /\bawait\b/.test(callee.file.text.slice(first.start, last.end));
  return waits && !/await\s+$/.test(at.function.file.text.slice(Math.max(0, node.start - 12), node.start));
}

export function callersIn(bodies: Iterable<[FunctionSymbol, { calls: CallUse[] }]>): Callers {
  const callers: Callers = new Map();
  for (const [caller, { calls }] of bodies) for (const call of calls) addTo(callers, call.callee, { caller, call });
  return callers;
}
