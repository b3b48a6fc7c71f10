/** An order in which to read a renderer: where it starts, where it draws, then what those lean on most. */
import type { FunctionModel } from '../../analyzer/model/structure.ts';
import { thirdPartyFolders } from '../../analyzer/sources/third-party.ts';
import type { Link } from '../site/links.ts';
import { addTo, groupBy } from '../../platform/multimap.ts';
import { distinct, ranked, sum } from '../site/lists.ts';
import { summaryOf } from '../site/prose.ts';
import type { Site } from '../site/site.ts';
import { isGpuWork, type Reached } from './call-graph.ts';

export interface Reading {
  link: Link;
  file: string;
  lines: number;
  why: string;
  summary: string;
}

const MAX_UNITS = 7;
const MAX_SHADERS = 2;
/** A start this short only hands over to another function. */
const MIN_START_LINES = 3;

export function readingOrder(site: Site): Reading[] {
  const { calls, to, t } = site;
  const smallest = calls.smallestOfMany();
  const [main] = (
    smallest ? [smallest.main] : calls.entryPoints('main').filter((fn) => calls.concernsGraphics(fn))
  ).map((fn) => pastHandOver(site, fn));
  const [frame] = calls.frameFunctions();
  const [door] = main ? [] : ranked(calls.entryPoints('export'), (fn) => calls.drawingWeight(fn));
  const candidates = [
    { fn: main, why: smallest ? t('reading.smallest', { count: smallest.count }) : t('reading.main') },
    { fn: door === frame ? undefined : door, why: t('reading.export') },
    { fn: frame, why: t('reading.frame') },
  ];
  const starts = distinct(
    candidates.flatMap(({ fn, why }) => (fn ? [{ fn, why }] : [])),
    ({ fn }) => fn,
  );
  return [
    ...starts.map(({ fn, why }) => ({
      link: to.function(fn),
      file: fn.file,
      lines: fn.endLine - fn.line + 1,
      why,
      summary: summaryOf(fn.doc),
    })),
    ...mostUsed(site, starts.map(({ fn }) => fn).reverse()),
    ...mainShaders(site),
  ];
}

function pastHandOver({ catalog, calls }: Site, fn: FunctionModel): FunctionModel {
  if (fn.endLine - fn.line + 1 >= MIN_START_LINES) return fn;
  const callees = fn.calls.flatMap(({ to }) => catalog.functions.get(to) ?? []);
  return ranked(callees, (callee) => calls.drawingWeight(callee))[0] ?? fn;
}

/** A type, or the free functions of a file. */
function unitOf({ owner, file }: FunctionModel): string {
  return owner ?? file;
}

function mostUsed(site: Site, starts: FunctionModel[]): Reading[] {
  const { catalog, calls, to, t } = site;
  const reached = calls.reach(starts);
  const inFrame = calls.reach(calls.frameFunctions().slice(0, 1), (fn) => calls.toGpu.has(fn));
  const users = usersByUnit(site);
  const isOwn = ownFiles(site);
  const units = [...groupBy(catalog.functions.values(), unitOf)].map(([id, functions]) => {
    const [nearest] = ranked(
      functions.flatMap<Reached>((fn) => reached.get(fn) ?? []),
      ({ depth }) => -depth,
    );
    const gpuCalls = sum(functions, ({ effects }) => effects.filter(isGpuWork).length);
    const used = Math.max(new Set(users.get(id)).size, catalog.types.get(id)?.metrics.fanIn ?? 0);
    // Vectors and loggers are used most, and teach least. What counts is how much of a unit leads to the GPU.
    const graphics = sum(functions, (fn) => (calls.toGpu.has(fn) ? Math.sqrt(fn.endLine - fn.line + 1) : 0));
    const place = functions.some((fn) => inFrame.has(fn)) ? 3 : nearest ? 1 : 0.2;
    return {
      functions,
      nearest: nearest as Reached | undefined,
      gpuCalls,
      used,
      weight: Math.sqrt(used * (0.2 + graphics)) * place,
    };
  });
  const chosen = ranked(
    units.filter(({ functions, used, nearest }) => used > 0 && nearest?.depth !== 0 && isOwn(functions[0].file)),
    ({ weight }) => weight,
  ).slice(0, MAX_UNITS);

  return ranked(chosen, ({ nearest }) => -(nearest?.depth ?? 1e6)).map(({ functions, nearest, gpuCalls, used }) => {
    const type = catalog.ownerOf(functions[0]);
    const file = type?.file ?? functions[0].file;
    const fileModule = site.model.modules.find(({ level, files }) => level === 2 && files[0] === file);
    const why = [
      nearest?.from && t('reading.reached', { name: `\`${to.function(nearest.from).text}\`` }),
      t('reading.used', { count: used }),
      gpuCalls > 0 && t('reading.gpu', { count: gpuCalls }),
    ];
    return {
      link: type ? to.type(type) : to.functionsOf(file),
      file,
      lines: type?.metrics.lines ?? fileModule?.lines ?? sum(functions, (fn) => fn.endLine - fn.line + 1),
      why: why.filter(Boolean).join(' '),
      summary: summaryOf(type ? type.doc : fileModule?.doc),
    };
  });
}

function ownFiles({ model }: Site): (path: string) => boolean {
  const thirdPartyFolder = thirdPartyFolders(model.files.map(({ path }) => path));
  return (path) => thirdPartyFolder(path) === undefined;
}

function usersByUnit({ catalog }: Site): Map<string, string[]> {
  const users = new Map<string, string[]>();
  for (const fn of catalog.functions.values()) {
    const callees = fn.calls.flatMap(({ to }) => catalog.functions.get(to) ?? []).map(unitOf);
    for (const used of [...callees, ...fn.creates.map(({ type }) => type)]) {
      if (used !== unitOf(fn)) addTo(users, used, unitOf(fn));
    }
  }
  return users;
}

function mainShaders(site: Site): Reading[] {
  const { catalog, to, t } = site;
  const isOwn = ownFiles(site);
  const runnable = [...catalog.shaders.values()].filter(
    ({ entryPoints, file }) => entryPoints.length > 0 && isOwn(file),
  );
  const largest = distinct(
    ranked(runnable, ({ code }) => code.length),
    ({ code, origin }) => (origin === 'capture' ? origin : code),
  );
  return distinct(largest, (shader) => to.shader(shader).text)
    .slice(0, MAX_SHADERS)
    .map((shader) => ({
      link: to.shader(shader),
      file: shader.file,
      lines: shader.code.trimEnd().split('\n').length,
      why: t('reading.shader'),
      summary: '',
    }));
}
