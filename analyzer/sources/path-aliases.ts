/** Follows `paths` and `baseUrl` of tsconfig.json and jsconfig.json, so that every later step sees relative imports. */
import { readFileSync } from 'node:fs';
import { dirname, join, posix, resolve } from 'node:path';
import { parse } from 'jsonc-parser';
import { memoize } from '../../platform/multimap.ts';
import { portablePath } from '../../platform/paths.ts';
import { decodeText } from '../../platform/text.ts';
import type { FileFacts } from '../facts/facts.ts';
import type { SourceText } from '../model/source.ts';

/** Both folders are absolute. */
interface Aliases {
  baseUrl?: string;
  paths?: { patterns: Record<string, unknown>; folder: string };
}

const CONFIG_NAMES = ['tsconfig.json', 'jsconfig.json'];
const SCRIPT_ENDING = /(\.d)?\.[cm]?[jt]sx?$/i;
/** A bundler's instruction, as in `sky.wgsl?raw`. */
const QUERY = /\?\w*$/;

/** Rewrites, in place, each import whose alias leads to one of `sources`. A project file that is broken is passed over. */
export function resolveAliases(facts: FileFacts[], sources: SourceText[], root: string): void {
  const analysed = new Set(sources.map(({ path }) => path.replace(SCRIPT_ENDING, '')));
  const isAnalysed = (path: string): boolean => {
    const stem = path.replace(QUERY, '').replace(SCRIPT_ENDING, '');
    return analysed.has(stem) || analysed.has(`${stem}/index`);
  };
  const aliasesOf: (folder: string) => Aliases[] = memoize((folder: string) => {
    const own = CONFIG_NAMES.flatMap((name) => aliasesOfProject(join(folder, name)));
    return own.length > 0 || dirname(folder) === folder ? own : aliasesOf(dirname(folder));
  });

  for (const { path, imports } of facts.filter(
    ({ language }) => language === 'typescript' || language === 'javascript',
  )) {
    for (const entry of imports.filter(({ specifier }) => !specifier.startsWith('.'))) {
      const target = aliasesOf(dirname(resolve(root, path)))
        .flatMap((aliases) => candidatesFor(entry.specifier, aliases))
        .map((absolute) => portablePath(root, absolute))
        .find(isAnalysed);
      if (target !== undefined)
        entry.specifier = `./${portablePath(resolve(root, posix.dirname(path)), resolve(root, target))}`;
    }
  }
}

/** As TypeScript has it: an exact pattern, else the one with the longest start; `baseUrl` comes last. */
function candidatesFor(specifier: string, { baseUrl, paths }: Aliases): string[] {
  const matches = Object.entries(paths?.patterns ?? {}).flatMap(([pattern, targets]) => {
    const [start, end] = pattern.split('*') as [string, string?];
    if (end === undefined) return pattern === specifier ? [{ rank: Number.MAX_SAFE_INTEGER, star: '', targets }] : [];
    const fits = specifier.startsWith(start) && specifier.slice(start.length).endsWith(end);
    return fits
      ? [{ rank: start.length, star: specifier.slice(start.length, specifier.length - end.length), targets }]
      : [];
  });
  const best = matches.sort((a, b) => b.rank - a.rank).at(0);
  const mapped =
    best && paths
      ? stringsIn(best.targets).map((target) =>
          resolve(
            baseUrl ?? paths.folder,
            target.replace('*', () => best.star),
          ),
        )
      : [];
  return baseUrl === undefined ? mapped : [...mapped, resolve(baseUrl, specifier)];
}

/** Its own, then those of the projects that it refers to: a template often keeps its options in one of them. */
function aliasesOfProject(file: string): Aliases[] {
  const project = readProject(file);
  if (!project) return [];
  const references = Array.isArray(project.references) ? (project.references as ({ path?: unknown } | null)[]) : [];
  const referred = stringsIn(references.map((reference) => reference?.path)).filter((path) => path.endsWith('.json'));
  return [file, ...referred.map((path) => resolve(dirname(file), path))].map((each) =>
    inheritedAliases(each, new Set()),
  );
}

/** A base in an installed package is left out, as analysis needs none installed. */
function inheritedAliases(file: string, seen: Set<string>): Aliases {
  const project = seen.has(file) ? undefined : readProject(file);
  if (!project) return {};
  seen.add(file);
  const folder = dirname(file);
  const aliases: Aliases = {};
  for (const base of stringsIn(project.extends).filter((path) => path.startsWith('.')))
    Object.assign(aliases, inheritedAliases(resolve(folder, base.replace(/(\.json)?$/, '.json')), seen));
  const { baseUrl, paths } = (project.compilerOptions ?? {}) as Record<string, unknown>;
  if (typeof baseUrl === 'string') aliases.baseUrl = resolve(folder, baseUrl);
  if (paths && typeof paths === 'object') aliases.paths = { patterns: paths as Record<string, unknown>, folder };
  return aliases;
}

function readProject(file: string): Record<string, unknown> | undefined {
  try {
    return { ...(parse(decodeText(readFileSync(file), file).text) as object) };
  } catch {
    return undefined;
  }
}

function stringsIn(value: unknown): string[] {
  return [value].flat().filter((item) => typeof item === 'string');
}
