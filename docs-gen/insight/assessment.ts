/** Strengths and weaknesses. Each is one measure, a stated bar, and the places that it was measured at. */
import type { Effect, FunctionModel } from '../../analyzer/model/structure.ts';
import type { Link } from '../site/links.ts';
import { distinct, ranked, sum } from '../site/lists.ts';
import { byteSize, percent } from '../site/prose.ts';
import type { Site } from '../site/site.ts';
import { everyStep } from './story.ts';

export interface Judgement {
  aspect: 'caching' | 'fallbacks' | 'coupling' | 'cohesion' | 'size' | 'memory';
  /** `unjudged` where there is too little to measure. */
  verdict: 'strength' | 'weakness' | 'unjudged';
  measure: string;
  bar: string;
  evidence: { link: Link; detail: string }[];
}

const MAX_FAN_OUT = 30;
const MIN_COHESION = 0.6;
const MAX_TYPE_LINES = 1000;
const MAX_COMPLEXITY = 25;
/** The share of the code that may lie in oversized types and functions. */
const MAX_OVERSIZED = 0.1;
/** A condition that asks what the hardware can do. */
const CAPABILITY_TEST =
  /feature_?level|features\.has|\.limits\.|getExtension|extensions\.(has|get)|(?<!Not)support|capabilit|fallback|downlevel|navigator\.gpu|QualityLevels/i;

export function assess(site: Site): Judgement[] {
  return [caching, fallbacks, coupling, cohesion, size, memory].map((judge) => judge(site));
}

function verdictOf(measurable: boolean, good: boolean): Judgement['verdict'] {
  return measurable ? (good ? 'strength' : 'weakness') : 'unjudged';
}

function creates(...subjects: Effect['subject'][]): (effect: Effect) => boolean {
  return ({ subject, action }) => action === 'create' && subjects.includes(subject);
}

function caching({ model, calls, to, t }: Site): Judgement {
  const caches = model.dataFlow.nodes.filter(({ kind }) => kind === 'cache');
  const costly = creates('shader', 'pipeline', 'texture');
  const inFrame = [...calls.reach(calls.entryPoints('frame')).keys()].filter(({ effects }) => effects.some(costly));
  const cacheEvidence = caches.map(({ id, name, file, line }) => ({
    link: { text: name, href: file === undefined ? undefined : to.place({ file, line: line ?? 1 }).href },
    users: model.dataFlow.flows.filter((flow) => flow.from === id || flow.to === id).length,
  }));
  return {
    aspect: 'caching',
    verdict: verdictOf(caches.length + inFrame.length > 0, caches.length > 0),
    measure: t('caching.measure', { caches: caches.length, makers: inFrame.length }),
    bar: t('caching.bar'),
    evidence: [
      ...ranked(cacheEvidence, ({ users }) => users).map(({ link, users }) => ({
        link,
        detail: t('caching.cache', { count: users }),
      })),
      ...inFrame.map((fn) => ({
        link: to.function(fn),
        detail: t('caching.maker', { call: fn.effects.find(costly)!.call }),
      })),
    ],
  };
}

function fallbacks({ calls, to, t }: Site): Judgement {
  const making = calls.distancesTo(creates('shader', 'pipeline', 'texture', 'buffer', 'canvas'));
  const evidence = [...calls.toGpu].flatMap(([user, distance]) => {
    if (distance > 1) return [];
    const steps = everyStep(user.flow);
    const test = steps.find(({ kind, text }) => kind === 'branch' && CAPABILITY_TEST.test(text));
    const rescue = steps.find(
      (step) => step.kind === 'try' && step.catches.some((body) => body.some(({ kind }) => kind !== 'throw')),
    );
    if (test) return [{ link: to.use({ user, line: test.line }), detail: `\`${test.text}\``, tests: true }];
    if (!rescue || (making.get(user) ?? 2) > 1) return [];
    return [{ link: to.use({ user, line: rescue.line }), detail: t('fallbacks.catch'), tests: false }];
  });
  const tests = evidence.filter((item) => item.tests).length;
  return {
    aspect: 'fallbacks',
    verdict: verdictOf(making.size > 0, evidence.length > 0),
    measure: t('fallbacks.measure', { tests, catches: evidence.length - tests }),
    bar: t('fallbacks.bar'),
    evidence: ranked(evidence, (item) => Number(item.tests)),
  };
}

function coupling({ model, catalog, to, t }: Site): Judgement {
  const mutual = catalog.topModules.flatMap((module) =>
    module.uses.flatMap(({ to: id }) => {
      const other = catalog.modules.get(id);
      return other && module.id < id && other.uses.some((use) => use.to === module.id) ? [{ module, other }] : [];
    }),
  );
  const byFanOut = ranked(model.types, ({ metrics }) => metrics.fanOut).filter(({ metrics }) => metrics.fanOut > 0);
  const hubs = byFanOut.filter(({ metrics }) => metrics.fanOut > MAX_FAN_OUT);
  const cycles = model.importCycles;
  return {
    aspect: 'coupling',
    verdict: verdictOf(model.files.length > 1 && model.functions.length > 0, cycles.length + hubs.length === 0),
    measure: t('coupling.measure', {
      cycles: cycles.length,
      hubs: hubs.length,
      limit: MAX_FAN_OUT,
      pairs: mutual.length,
    }),
    bar: t('coupling.bar', { limit: MAX_FAN_OUT }),
    evidence: [
      ...(hubs.length ? hubs : byFanOut.slice(0, 3)).map((type) => ({
        link: to.type(type),
        detail: t('coupling.fanOut', { count: type.metrics.fanOut }),
      })),
      ...cycles.map((cycle) => ({ link: to.place(cycle[0]), detail: t('coupling.cycle', { count: cycle.length }) })),
      ...mutual.map(({ module, other }) => ({
        link: to.module(module),
        detail: t('coupling.mutual', { name: other.name }),
      })),
    ],
  };
}

function cohesion({ model, to, t }: Site): Judgement {
  const measured = model.types.flatMap((type) =>
    type.metrics.cohesion === null ? [] : [{ type, value: type.metrics.cohesion }],
  );
  const loosest = ranked(measured, ({ value }) => -value);
  const median = loosest.length
    ? (loosest[(loosest.length - 1) >> 1].value + loosest[loosest.length >> 1].value) / 2
    : 0;
  const loose = loosest.filter(({ value }) => value < MIN_COHESION);
  return {
    aspect: 'cohesion',
    verdict: verdictOf(measured.length > 0, median >= MIN_COHESION),
    measure: measured.length
      ? t('cohesion.measure', {
          median: percent(median),
          count: measured.length,
          loose: loose.length,
          limit: percent(MIN_COHESION),
        })
      : t('cohesion.none'),
    bar: t('cohesion.bar', { limit: percent(MIN_COHESION) }),
    evidence: (loose.length ? ranked(loose, ({ type }) => type.metrics.lines) : loosest.slice(0, 3)).map(
      ({ type, value }) => ({
        link: to.type(type),
        detail: t('cohesion.type', { value: percent(value), lines: type.metrics.lines }),
      }),
    ),
  };
}

function size({ model, catalog, to, t }: Site): Judgement {
  const linesOf = (fn: FunctionModel): number => fn.endLine - fn.line + 1;
  const byLines = ranked(model.types, ({ metrics }) => metrics.lines);
  const byComplexity = ranked(model.functions, ({ complexity }) => complexity);
  const large = byLines.filter(({ metrics }) => metrics.lines > MAX_TYPE_LINES);
  const tangled = byComplexity.filter(({ complexity }) => complexity > MAX_COMPLEXITY);
  const outsideLarge = tangled.filter((fn) => (catalog.ownerOf(fn)?.metrics.lines ?? 0) <= MAX_TYPE_LINES);
  const oversized = sum(large, ({ metrics }) => metrics.lines) + sum(outsideLarge, linesOf);
  const share = Math.min(
    1,
    oversized /
      Math.max(
        1,
        sum(model.files, ({ lines }) => lines),
      ),
  );
  const limits = { lines: MAX_TYPE_LINES, paths: MAX_COMPLEXITY };
  return {
    aspect: 'size',
    verdict: verdictOf(model.functions.length > 0, share <= MAX_OVERSIZED),
    measure: t('size.measure', { ...limits, share: percent(share), types: large.length, functions: tangled.length }),
    bar: t('size.bar', { limit: percent(MAX_OVERSIZED) }),
    evidence: [
      ...byLines
        .slice(0, Math.max(2, large.length))
        .map((type) => ({ link: to.type(type), detail: t('count.lines', { count: type.metrics.lines }) })),
      ...byComplexity.slice(0, Math.max(2, tangled.length)).map((fn) => ({
        link: to.function(fn),
        detail: t('size.function', { paths: fn.complexity, lines: linesOf(fn) }),
      })),
    ],
  };
}

function memory({ model, to, t }: Site): Judgement {
  const sites = (matches: (effect: Effect) => boolean): { user: FunctionModel; line: number; call: string }[] =>
    model.functions.flatMap((user) =>
      distinct(user.effects.filter(matches), () => user).map((effect) => ({ user, ...effect })),
    );
  const making = sites(creates('buffer', 'texture'));
  const releasing = sites(({ action }) => action === 'destroy');
  const [heaviest] = ranked(
    model.frames.map(({ name, resources }) => ({ name, bytes: sum(resources, ({ bytes }) => bytes) })),
    ({ bytes }) => bytes,
  );
  const captured = heaviest && t('memory.captured', { name: heaviest.name, size: byteSize(heaviest.bytes) });
  // C++ wrappers release in their destructors, which leaves no call to see.
  const visible = releasing.length > 0 || model.files.every(({ language }) => language !== 'cpp');
  return {
    aspect: 'memory',
    verdict: verdictOf(making.length > 0 && visible, releasing.length * 4 >= making.length),
    measure: [t('memory.measure', { makers: making.length, releasers: releasing.length }), captured]
      .filter(Boolean)
      .join(' '),
    bar: t('memory.bar'),
    evidence: [
      ...releasing.map((site) => ({ link: to.use(site), detail: t('memory.releases', { call: site.call }) })),
      ...making.map((site) => ({ link: to.use(site), detail: t('memory.makes', { call: site.call }) })),
    ],
  };
}
