/** Tells what a function does as numbered steps: its calls in order, opened up as far as they matter. */
import type { FlowStep } from '../../analyzer/model/flow.ts';
import type { Place } from '../../analyzer/model/source.ts';
import type { Effect, FunctionModel } from '../../analyzer/model/structure.ts';
import type { Catalog } from '../site/catalog.ts';
import { distinct, ranked } from '../site/lists.ts';
import { summaryOf } from '../site/prose.ts';

/** A call to one of the project's functions, or a run of calls to an API. */
export interface Step {
  place: Place;
  callee?: FunctionModel;
  effects: Effect[];
  /** The author's comment on the call, else on the callee. */
  note: string;
  /** It is one of several overrides that the call may reach. */
  virtual?: boolean;
  steps: Step[];
  /** How many of the callee's own steps are left out. */
  omitted: number;
}

export interface StoryOptions {
  /** How far each function is from what the story is about. Calls to those that are absent are asides. */
  distances: Map<FunctionModel, number>;
  /** Callees that are opened first. */
  preferred?: Map<FunctionModel, number>;
  maxSteps: number;
}

const MAX_DEPTH = 5;
const MAX_SIBLINGS = 24;
/** Asides are told only at the top, and only while the list stays this short. */
const MAX_WITH_ASIDES = 10;
/** Shorter functions are accessors and the like, which are no step of a story. */
const MIN_ASIDE_LINES = 4;

export function storyOf(catalog: Catalog, start: FunctionModel, options: StoryOptions): Step {
  const story: Step = { place: start, callee: start, effects: [], note: summaryOf(start.doc), steps: [], omitted: 0 };
  const opened = new Set<FunctionModel>();
  let room = options.maxSteps;
  let level = [story];
  for (let depth = 0; depth < MAX_DEPTH; depth++) {
    const inOrder = ranked(level, ({ callee }) => (callee && options.preferred?.has(callee) ? 1 : 0));
    for (const step of inOrder) {
      if (!step.callee || opened.has(step.callee) || room <= 0) continue;
      opened.add(step.callee);
      const all = stepsOf(catalog, step.callee, options, depth === 0);
      step.steps = mostTelling(all, options);
      step.omitted = all.length - step.steps.length;
      room -= step.steps.length;
    }
    level = level.flatMap(({ steps }) => steps);
  }
  return story;
}

function stepsOf(catalog: Catalog, fn: FunctionModel, { distances }: StoryOptions, withAsides: boolean): Step[] {
  const comments = commentsByLine(fn.flow);
  const stepAt = (line: number, rest: Partial<Step>): Step => ({
    place: { file: fn.file, line },
    effects: [],
    note: summaryOf(comments.get(line) ?? rest.callee?.doc),
    steps: [],
    omitted: 0,
    ...rest,
  });
  const calls = fn.calls.flatMap(({ to, line, virtual }) => {
    const callee = catalog.functions.get(to);
    return callee && callee !== fn ? [{ callee, step: stepAt(line, { callee, virtual }) }] : [];
  });
  const main = calls.filter(({ callee }) => distances.has(callee));
  const asides = calls.filter(
    ({ callee }) => withAsides && !distances.has(callee) && callee.endLine - callee.line >= MIN_ASIDE_LINES,
  );
  const steps = [
    ...[...main, ...asides.slice(0, Math.max(0, MAX_WITH_ASIDES - main.length))].map(({ step }) => step),
    ...fn.effects.map((effect) => stepAt(effect.line, { effects: [effect] })),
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
      last.effects = distinct([...last.effects, next], ({ call }) => call);
    } else {
      joined.push(step);
    }
  }
  return joined;
}

function mostTelling(steps: Step[], { distances, preferred }: StoryOptions): Step[] {
  const score = ({ callee }: Step): number =>
    callee ? (preferred?.has(callee) ? 1 : 0) + 1 / (2 + (preferred?.get(callee) ?? distances.get(callee) ?? 99)) : 1;
  const kept = new Set(ranked(steps, score).slice(0, MAX_SIBLINGS));
  return steps.filter((step) => kept.has(step));
}

function commentsByLine(flow: FlowStep[]): Map<number, string> {
  return new Map(everyStep(flow).flatMap(({ line, comment }) => (comment ? [[line, comment] as const] : [])));
}

/** The steps of a flow at every depth. */
export function everyStep(flow: FlowStep[]): FlowStep[] {
  const all = [...flow];
  for (const step of all) for (const inner of innerSteps(step)) all.push(inner);
  return all;
}

function innerSteps(step: FlowStep): FlowStep[] {
  switch (step.kind) {
    case 'branch':
      return [...step.then, ...step.else];
    case 'switch':
      return step.cases.flatMap(({ body }) => body);
    case 'loop':
      return step.body;
    case 'try':
      return [...step.body, ...step.catches.flat(), ...step.finally];
    default:
      return [];
  }
}

/** The functions that a story passes through. */
export function castOf({ callee, steps }: Step): FunctionModel[] {
  return [...(callee ? [callee] : []), ...steps.flatMap(castOf)];
}
