/** WGSL has no include, so hosts join files. A type that a file lacks is looked for in the libraries beside it. */
import { posix } from 'node:path';
import type { SourceText } from '../model/source.ts';
import { isContainer } from '../sources/embedded-shaders.ts';
import type { LocatedCode } from './preprocess/line-map.ts';

const COMMENT = /\/\/.*|\/\*[^]*?(?:\*\/|$)/g;
const DECLARED = /\b(?:struct|alias|const|override)\s+(\w+)/g;
/** A name after `:`, and the arguments of an array. */
const TYPE_USE = /:\s*(\w+)|\barray\s*<\s*(\w+)|,\s*(\w+)\s*>/g;
const ENTRY_POINT = /@(vertex|fragment|compute)\b/;

/** For each WGSL file's path, the files of its folder that have no entry point and alone declare a name it needs. */
export function wgslLibraries(files: SourceText[]): Map<string, LocatedCode[]> {
  const modules = files
    .filter(({ path, language, text }) => language === 'wgsl' && !isContainer(path, text))
    .map(({ path, text }) => {
      const code = text.replace(COMMENT, ' ');
      return { path, text, code, declared: new Set([...code.matchAll(DECLARED)].map(([, name]) => name)) };
    });
  const keyOf = (path: string, name: string): string => `${name} ${posix.dirname(path)}`;
  const offers = new Map<string, LocatedCode[]>();
  for (const { path, text, declared } of modules.filter(({ code }) => !ENTRY_POINT.test(code))) {
    const library = { file: path, line: 1, code: text, holes: [] };
    for (const name of declared) offers.set(keyOf(path, name), [...(offers.get(keyOf(path, name)) ?? []), library]);
  }
  return new Map(
    modules.map(({ path, text, code, declared }) => {
      // A file that names its includes has said what it needs.
      const used = /#\s*(include|import)\b/.test(text) ? [] : [...code.matchAll(TYPE_USE)];
      const lacking = used.map((use) => use[1] ?? use[2] ?? use[3]).filter((name) => !declared.has(name));
      const libraries = lacking.map((name) => offers.get(keyOf(path, name))).filter((found) => found?.length === 1);
      return [path, [...new Set(libraries.flatMap((found) => found ?? []))]];
    }),
  );
}
