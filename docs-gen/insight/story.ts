/** Tells what a function does as numbered steps: its calls in order, opened up as far as they matter. */
import type { Place } from '../../analyzer/model/source.ts';
import type { Effect, FunctionModel } from '../../analyzer/model/structure.ts';
import type { Catalog } from '../site/catalog.ts';
import { groupBy } from '../../platform/multimap.ts';
import { distinct, ranked } from '../site/lists.ts';
import { summaryOf } from '../site/prose.ts';
import { type Circumstance, circumstancesOf } from './flow-steps.ts';

/** A call to one of the project's functions, or a run of calls to an API. */
export interface Step {
  place: Place;
  callee?: FunctionModel;
  /** Other functions that the same call may reach: overrides and overloads. */
  alternatives: FunctionModel[];
  effects: Effect[];
  /** The author's comment on the call, else on the callee. */
  note: string;
  /** The innermost branch or loop around it. */
  within?: Circumstance['within'];
  steps: Step[];
  /** How many of the callee's own steps are left out. */
  omitted: number;
}

export interface StoryOptions {
  /** How much a function has to do with the story. Calls to one that has nothing are asides. */
  weightOf(fn: FunctionModel): number;
  maxSteps: number;
}

const MAX_DEPTH = 6;
const MAX_SIBLINGS = 24;
/** Asides are told only at the top, and only while the list stays this short. */
const MAX_WITH_ASIDES = 10;
/** Shorter functions are accessors and the like, which are no step of a story. */
const MIN_ASIDE_LINES = 4;

export function storyOf(catalog: Catalog, start: FunctionModel, options: StoryOptions): Step {
  const story = stepAt(start, { callee: start, note: summaryOf(start.doc) });
  const opened = new Set<FunctionModel>();
  let closed = [{ step: story, callee: start, depth: 0 }];
  for (let room = options.maxSteps; room > 0 && closed.length > 0;) {
    const [{ step, callee, depth }, ...rest] = ranked(
      closed,
      (next) => options.weightOf(next.callee) / 2 ** next.depth,
    );
    const all = stepsOf(catalog, callee, options, depth === 0);
    step.steps = mostTelling(all, options);
    step.omitted = all.length - step.steps.length;
    room -= step.steps.length;
    opened.add(callee);
    const inner = step.steps.flatMap((next) =>
      next.callee ? [{ step: next, callee: next.callee, depth: depth + 1 }] : [],
    );
    closed = [...rest, ...inner].filter((next) => next.depth < MAX_DEPTH && !opened.has(next.callee));
  }
  return story;
}

function stepAt(place: Place, rest: Partial<Step>): Step {
  return { place, alternatives: [], effects: [], note: '', steps: [], omitted: 0, ...rest };
}

function stepsOf(catalog: Catalog, fn: FunctionModel, { weightOf }: StoryOptions, withAsides: boolean): Step[] {
  const circumstanceAt = circumstancesOf(fn.flow);
  const stepOn = (line: number, rest: Partial<Step>): Step => {
    const { comment, within } = circumstanceAt(line);
    return stepAt({ file: fn.file, line }, { note: summaryOf(comment ?? rest.callee?.doc), within, ...rest });
  };
  const resolved = fn.calls.flatMap(({ to, line }) => {
    const callee = catalog.functions.get(to);
    return callee && callee !== fn ? [{ callee, line }] : [];
  });
  const calls = Array.from(groupBy(resolved, ({ callee, line }) => `${line} ${callee.name}`).values(), (targets) => {
    const [callee, ...alternatives] = ranked(
      targets.map((target) => target.callee),
      weightOf,
    );
    return { callee, step: stepOn(targets[0].line, { callee, alternatives }) };
  });
  const main = calls.filter(({ callee }) => weightOf(callee) > 0);
  const asides = calls.filter(
    ({ callee }) => withAsides && weightOf(callee) === 0 && callee.endLine - callee.line >= MIN_ASIDE_LINES,
  );
  // As with calls to the project's own functions, each API call is told where it is first made.
  const effects = distinct(fn.effects, ({ call }) => call);
  const steps = [
    ...[...main, ...asides.slice(0, Math.max(0, MAX_WITH_ASIDES - main.length))].map(({ step }) => step),
    ...effects.map((effect) => stepOn(effect.line, { effects: [effect] })),
  ];
  return joinRuns(steps.sort((a, b) => a.place.line - b.place.line));
}

/** Neighbouring API calls on one subject are one step, unless the author has set one apart with a comment. */
function joinRuns(steps: Step[]): Step[] {
  const joined: Step[] = [];
  for (const step of steps) {
    const last = joined.at(-1);
    const [before, next] = [last?.effects[0], step.effects[0]];
    if (last && before && next && !step.note && before.subject === next.subject && before.action === next.action) {
      last.effects.push(next);
      if (last.within !== step.within) last.within = undefined;
    } else {
      joined.push(step);
    }
  }
  return joined;
}

function mostTelling(steps: Step[], { weightOf }: StoryOptions): Step[] {
  const kept = new Set(ranked(steps, ({ callee }) => (callee ? weightOf(callee) : 1)).slice(0, MAX_SIBLINGS));
  return steps.filter((step) => kept.has(step));
}

/** The functions that a story passes through. */
export function castOf({ callee, steps }: Step): FunctionModel[] {
  return [...(callee ? [callee] : []), ...steps.flatMap(castOf)];
}
