import { readFileSync } from 'node:fs';
import { join, posix, resolve } from 'node:path';
import picomatch from 'picomatch';
import type { SourceText } from '../../analyzer/model/source.ts';
import { portablePath } from '../../platform/paths.ts';

const NOT_API = /\.(d|test|spec|config|case)\.[cm]?tsx?$|(^|\/)(__tests__|tests?|fixtures)\//i;

/**
 * The files whose exports TypeDoc documents: those that `named` matches; else the sources behind package.json's entry
 * points; else an index file above all the others; else every file that exports something.
 */
export function entryPointsOf(root: string, sources: SourceText[], named?: string[]): string[] {
  if (named) return named.flatMap((pattern) => matching(root, sources, pattern));
  const paths = sources
    .filter(({ path, text }) => !NOT_API.test(path) && /^\s*export\b/m.test(text))
    .map(({ path }) => path);
  const stems = new Set(publishedStems(root));
  const published = paths.filter((path) => stems.has(stemOf(path)));
  if (published.length > 0) return published;
  const index = paths.find((path) => {
    const folder = posix.dirname(path);
    return (
      /(^|\/)index\.[cm]?tsx?$/i.test(path) &&
      (folder === '.' || folder === 'src' || paths.every((other) => other.startsWith(`${folder}/`)))
    );
  });
  return index === undefined ? paths : [index];
}

function matching(root: string, sources: SourceText[], pattern: string): string[] {
  const relative = portablePath(root, resolve(root, pattern));
  const matches = picomatch(relative, { dot: true });
  const paths = sources.map(({ path }) => path).filter((path) => path === relative || matches(path));
  if (paths.length === 0)
    throw new Error(`"${pattern}", in apiEntryPoints, is not among the analysed TypeScript files.`);
  return paths;
}

/** A path without its build or source folder and its extension, so that `dist/a.js` and `src/a.ts` are one. */
function stemOf(path: string): string {
  return path
    .replace(/^(\.\/)?((dist|build|out|lib|src|source)\/)?((esm|cjs|types)\/)?/, '')
    .replace(/(\.d)?\.[cm]?[jt]sx?$/i, '');
}

function publishedStems(root: string): string[] {
  const strings = (value: unknown): string[] =>
    typeof value === 'string' ? [value] : Object.values(value ?? {}).flatMap(strings);
  try {
    const manifest = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8')) as Record<string, unknown>;
    return ['exports', 'main', 'module', 'types', 'source'].flatMap((key) => strings(manifest[key])).map(stemOf);
  } catch {
    return [];
  }
}
