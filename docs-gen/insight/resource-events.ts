/** "What happens when a texture is loaded?", and its like, answered from the calls that reach the graphics API. */
import type { Effect, FunctionModel } from '../../analyzer/model/structure.ts';
import type { Use } from '../site/catalog.ts';
import { distinct, ranked } from '../site/lists.ts';
import type { Site } from '../site/site.ts';
import { isDraw, isRelease } from './call-graph.ts';
import { castOf, type Step, storyOf } from './story.ts';

function doing(subject: Effect['subject'], ...actions: Effect['action'][]): (effect: Effect) => boolean {
  return (effect) => effect.subject === subject && actions.includes(effect.action);
}

/** Of the functions near the API call, one whose name speaks of the event is likeliest to be the way in. */
const EVENTS = [
  {
    id: 'texture',
    matches: doing('texture', 'create', 'write'),
    noun: /tex|image|bitmap/i,
    verb: /load|from|read|decode/i,
  },
  {
    id: 'shader',
    matches: doing('shader', 'create'),
    noun: /shader|program|effect/i,
    verb: /compile|get|create|load/i,
  },
  { id: 'pipeline', matches: doing('pipeline', 'create'), noun: /pipeline|state/i, verb: /get|create/i },
  {
    id: 'buffer',
    matches: doing('buffer', 'write'),
    noun: /buffer|constant|uniform/i,
    verb: /write|upload|update|set/i,
  },
  { id: 'draw', matches: isDraw, noun: /draw|render/i, verb: /draw|submit|execute/i },
  {
    id: 'release',
    matches: isRelease,
    noun: /dispose|destroy|release/i,
    verb: /clean|delete|dispose/i,
  },
] as const;

export interface ResourceEvent {
  id: (typeof EVENTS)[number]['id'];
  /** The main ways in, each with who takes it. */
  ways: { story: Step; callers: Use[] }[];
  /** Every function that makes the API call itself. */
  sites: (Use & { calls: string[] })[];
}

const MAX_WAYS = 3;
const MAX_DISTANCE = 3;
const MAX_STEPS = 16;

export function resourceEvents({ catalog, calls }: Site): ResourceEvent[] {
  // Reading the file is part of loading a texture or a shader, though it never reaches the GPU.
  const toInput = calls.distancesTo(
    ({ subject, action }) => action === 'read' && (subject === 'disk' || subject === 'network'),
  );
  const closeness = (distances: Map<FunctionModel, number>, fn: FunctionModel): number => {
    const distance = distances.get(fn) ?? Infinity;
    return distance <= MAX_DISTANCE ? 1 / (1 + distance) : 0;
  };

  return EVENTS.map(({ id, matches, noun, verb }) => {
    const preferred = calls.distancesTo(matches);
    const near = [...preferred].filter(([, distance]) => distance <= MAX_DISTANCE);
    const callersOf = (fn: FunctionModel): Use[] => catalog.callers.get(fn.id) ?? [];
    const likelihood = ([fn, distance]: [FunctionModel, number]): number =>
      (Math.sqrt(1 + callersOf(fn).length) *
        (noun.test(fn.qualifiedName) ? 3 : 1) *
        (verb.test(fn.name) ? 3 : 1) *
        (id === 'texture' ? 1 + 4 * closeness(toInput, fn) : 1)) /
      (2 + distance);
    const weightOf = (fn: FunctionModel): number =>
      4 * closeness(preferred, fn) + closeness(toInput, fn) + closeness(calls.toGpu, fn);

    const ways: ResourceEvent['ways'] = [];
    // By name, so that an overload is not told again.
    const told = new Set<string>();
    for (const [fn] of ranked(near, likelihood)) {
      if (ways.length === MAX_WAYS) break;
      if (told.has(fn.qualifiedName)) continue;
      const story = storyOf(catalog, fn, { weightOf, maxSteps: MAX_STEPS });
      for (const member of castOf(story)) told.add(member.qualifiedName);
      ways.push({ story, callers: callersOf(fn) });
    }
    const sites = near.flatMap(([user]) => {
      const effects = user.effects.filter(matches);
      return effects.length ? [{ user, line: effects[0].line, calls: distinct(effects.map(({ call }) => call)) }] : [];
    });
    return { id, ways, sites };
  });
}
