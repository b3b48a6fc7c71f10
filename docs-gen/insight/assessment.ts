/** Strengths and weaknesses. Each is one measure, a stated bar, and the places that it was measured at. */
import type { Effect, FunctionModel, TypeModel } from '../../analyzer/model/structure.ts';
import type { Link } from '../site/links.ts';
import { groupBy } from '../../platform/multimap.ts';
import { ranked, sum } from '../site/lists.ts';
import { byteSize, percent } from '../site/prose.ts';
import type { Site } from '../site/site.ts';
import { isRelease } from './call-graph.ts';
import { everyStep } from './flow-steps.ts';

export interface Judgement {
  aspect: 'caching' | 'fallbacks' | 'coupling' | 'cohesion' | 'size' | 'memory';
  /** `unjudged` where there is too little to measure. */
  verdict: 'strength' | 'weakness' | 'unjudged';
  measure: string;
  bar: string;
  evidence: { link: Link; detail: string }[];
}

/** Calls between filling a cache and making a GPU object, for the cache to count as one of GPU objects. */
const MAX_CACHE_DISTANCE = 3;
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

/** Generated code is no one's design. */
function writtenTypes({ model }: Site): TypeModel[] {
  return model.types.filter(({ generated }) => !generated);
}

function caching({ model, catalog, calls, to, t }: Site): Judgement {
  const costly = creates('shader', 'pipeline', 'texture');
  const making = calls.distancesTo(creates('shader', 'pipeline', 'texture', 'buffer', 'sampler'));
  const inFrame = [...calls.reach(calls.entryPoints('frame')).keys()].filter(({ effects }) => effects.some(costly));
  const flowsTo = groupBy(model.dataFlow.flows, (flow) => flow.to);
  const caches = model.dataFlow.nodes.flatMap(({ id, kind, name, file, line = 1 }) => {
    const fillers =
      kind === 'cache' ? (flowsTo.get(id) ?? []).flatMap(({ from }) => catalog.functions.get(from) ?? []) : [];
    const [filler] = ranked(fillers, (fn) => -(making.get(fn) ?? Infinity));
    const distance = making.get(filler) ?? Infinity;
    return distance <= MAX_CACHE_DISTANCE
      ? [{ link: { text: name, href: file && to.place({ file, line }).href }, filler, distance }]
      : [];
  });
  return {
    aspect: 'caching',
    verdict: verdictOf(caches.length + inFrame.length > 0, caches.length > 0),
    measure: t('caching.measure', { caches: caches.length, makers: inFrame.length }),
    bar: t('caching.bar'),
    evidence: [
      ...ranked(caches, ({ distance }) => -distance).map(({ link, filler }) => ({
        link,
        detail: t('caching.cache', { name: filler.qualifiedName }),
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

function coupling(site: Site): Judgement {
  const { model, catalog, to, t } = site;
  const mutual = catalog.topModules.flatMap((module) =>
    module.uses.flatMap(({ to: id }) => {
      const other = catalog.modules.get(id);
      return other && module.id < id && other.uses.some((use) => use.to === module.id) ? [{ module, other }] : [];
    }),
  );
  const byFanOut = ranked(writtenTypes(site), ({ metrics }) => metrics.fanOut).filter(
    ({ metrics }) => metrics.fanOut > 0,
  );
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

function cohesion(site: Site): Judgement {
  const { to, t } = site;
  const measured = writtenTypes(site).flatMap((type) =>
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
    evidence: ranked(median >= MIN_COHESION ? measured : loose, ({ type }) => type.metrics.lines).map(
      ({ type, value }) => ({
        link: to.type(type),
        detail: t('cohesion.type', { value: percent(value), lines: type.metrics.lines }),
      }),
    ),
  };
}

function size(site: Site): Judgement {
  const { model, catalog, to, t } = site;
  const linesOf = (fn: FunctionModel): number => fn.endLine - fn.line + 1;
  const byLines = ranked(writtenTypes(site), ({ metrics }) => metrics.lines);
  const byComplexity = ranked(
    model.functions.filter((fn) => !catalog.ownerOf(fn)?.generated),
    ({ complexity }) => complexity,
  );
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

function memory({ model, catalog, to, t }: Site): Judgement {
  const holders = Array.from(groupBy(model.functions, ({ owner, file }) => owner ?? file).values()).flatMap(
    (functions) => {
      const maker = functions.find(({ effects }) => effects.some(creates('buffer', 'texture')));
      const releaser = functions.find(({ effects }) => effects.some(isRelease));
      if (!maker) return [];
      const owner = catalog.ownerOf(maker);
      return [{ link: owner ? to.type(owner) : to.functionsOf(maker.file), maker, releaser }];
    },
  );
  const releasing = holders.filter(({ releaser }) => releaser).length;
  const sizes = model.frames.map(({ name, resources }) => ({ name, bytes: sum(resources, ({ bytes }) => bytes) }));
  const [heaviest] = ranked(sizes, ({ bytes }) => bytes);
  const captured = heaviest && t('memory.captured', { name: heaviest.name, size: byteSize(heaviest.bytes) });
  // C++ wrappers release in their destructors, which leaves no call to see.
  const visible = holders.every(({ maker }) => catalog.ownerOf(maker)?.language !== 'cpp');
  const good = releasing * 2 >= holders.length;
  return {
    aspect: 'memory',
    verdict: verdictOf(holders.length > 0 && (good || visible), good),
    measure: [t('memory.measure', { makers: holders.length, releasing }), captured].filter(Boolean).join(' '),
    bar: t('memory.bar'),
    evidence: ranked(holders, ({ releaser }) => Number((releaser !== undefined) === good)).map(
      ({ link, maker, releaser }) => ({
        link,
        detail: releaser
          ? t('memory.releases', { maker: maker.name, releaser: releaser.name })
          : t('memory.makes', { maker: maker.name }),
      }),
    ),
  };
}
