import { readFileSync, realpathSync, statSync } from 'node:fs';
import { dirname, posix, resolve } from 'node:path';
import picomatch from 'picomatch';
import { messageOf, RenderscopeError } from '../../platform/errors.ts';
import { isInside, portablePath } from '../../platform/paths.ts';
import { decodeText } from '../../platform/text.ts';
import type { Problem, SourceText } from '../model/source.ts';
import type { AnalysisContext } from '../options.ts';
import { findFiles } from './find-files.ts';
import { languageOfText } from './languages.ts';
import { isPage } from './page-shaders.ts';
import { unityPackagePath } from './unity-packages.ts';

/** The file that `#include "name"` in the file `from` stands for, or why it cannot be had. */
export type ReadInclude = (name: string, from: string) => { path: string; text: string } | { refused: string };

export interface Sources {
  sources: SourceText[];
  problems: Problem[];
  readInclude: ReadInclude;
}

/** Finds and decodes the source files under absolute `paths`. A file that cannot be read becomes a problem. */
export async function readSources(paths: string[], context: AnalysisContext): Promise<Sources> {
  const { files, problems } = findFiles(paths, context);
  const read = fileReader(context, problems);
  const sources: SourceText[] = [];
  for (const { absolute, path, named } of files) {
    if (!named && /[.-]min\.[cm]?js$/i.test(path)) continue;
    const earlier = problems.length;
    const text = read(absolute, path);
    const language = text === undefined ? undefined : languageOfText(path, text);
    // Most pages hold no shader, and what is wrong with those is no concern of ours.
    if (language === undefined && !named && isPage(path)) problems.length = earlier;
    if (text === undefined || language === undefined) continue;
    if (named || language !== 'javascript' || !isMinified(text)) sources.push({ path, language, text });
  }
  return { sources, problems, readInclude: includeReader(paths, sources, context, problems) };
}

type ReadFile = (absolute: string, path: string) => string | undefined;

function fileReader({ encoding = {}, limits }: AnalysisContext, problems: Problem[]): ReadFile {
  const encodings = Object.entries(typeof encoding === 'string' ? { '**': encoding } : encoding).map(
    ([glob, label]) => ({ matches: picomatch(glob, { dot: true }), label }),
  );
  return (absolute, file) => {
    try {
      const { size } = statSync(absolute);
      if (size > limits.fileBytes) {
        problems.push({
          kind: 'limit',
          file,
          line: 1,
          message: `The file has ${size} bytes, over the limit of ${limits.fileBytes} (limits.fileBytes).`,
        });
        return undefined;
      }
      const decoded = decodeText(readFileSync(absolute), file, encodings.find(({ matches }) => matches(file))?.label);
      if (decoded.guessed) {
        const line = decoded.text.slice(0, decoded.text.search(/[\u0080-\uffff]/)).split('\n').length;
        problems.push({
          kind: 'encoding',
          file,
          line,
          message: `The file is not UTF-8, and was read as ${decoded.encoding}.`,
        });
      }
      return decoded.text;
    } catch (error) {
      const cause =
        error instanceof RenderscopeError
          ? error.problem
          : `The file cannot be read (${(error as NodeJS.ErrnoException).code ?? messageOf(error)}).`;
      problems.push({ kind: 'unreadable', file, line: 1, message: cause });
      return undefined;
    }
  };
}

/** Most of its text is in very long lines of dense statements. A long string of data or shader code is not that. */
function isMinified(text: string): boolean {
  const dense = text
    .split('\n')
    .filter((line) => line.length > 1000 && (line.match(/[;{}][A-Za-z_$}]/g)?.length ?? 0) > line.length / 200);
  return dense.reduce((sum, line) => sum + line.length, 0) > text.length / 2;
}

/** What goes wrong in reading a file that is not among `sources` is added to `problems`. */
export function includeReader(
  paths: string[],
  sources: SourceText[],
  context: AnalysisContext,
  problems: Problem[],
): ReadInclude {
  const read = fileReader(context, problems);
  const searched = (context.includePaths ?? []).map((folder) => resolve(context.root, folder));
  const analysed = paths.map((path) => (statSync(path).isDirectory() ? path : dirname(path)));
  const allowed = [...analysed, ...searched].flatMap((folder) => realPath(folder) ?? []);
  const texts = new Map<string, string | undefined>(sources.map(({ path, text }) => [path, text]));
  const byLowerCase = new Map(sources.map((source) => [source.path.toLowerCase(), source]));

  return (written, from) => {
    const name = written.replaceAll('\\', '/');
    let refused = 'it was not found';
    const beside = dirname(resolve(context.root, from));
    const places = [beside, ...searched, ...analysed].map((folder) => resolve(folder, name));
    for (const absolute of [...places, ...unityPackagePath(name, beside)]) {
      const path = portablePath(context.root, absolute);
      const real = realPath(absolute);
      if (real === undefined) {
        // Code written on Windows spells its includes in any case.
        const source = byLowerCase.get(path.toLowerCase());
        if (source) return source;
      } else if (!allowed.some((root) => isInside(root, real))) {
        refused = 'it is outside the analysed folders; add its folder to includePaths';
      } else if (statSync(real).isFile()) {
        if (!texts.has(path)) texts.set(path, read(real, path));
        const text = texts.get(path);
        return text === undefined ? { refused: 'it cannot be read' } : { path, text };
      }
    }
    // The build would have had an include path for it. Of the files with that ending, one must be the nearest.
    const endings = sources.filter(({ path }) => `/${path.toLowerCase()}`.endsWith(`/${name.toLowerCase()}`));
    return nearestTo(from, endings) ?? { refused };
  };
}

function nearestTo(from: string, files: SourceText[]): SourceText | undefined {
  for (let folder = posix.dirname(from); folder !== posix.dirname(folder); folder = posix.dirname(folder)) {
    const inside = files.filter(({ path }) => path.startsWith(`${folder}/`));
    if (inside.length > 0) return inside.length === 1 ? inside[0] : undefined;
  }
  return files.length === 1 ? files[0] : undefined;
}

function realPath(path: string): string | undefined {
  try {
    return realpathSync(path);
  } catch {
    return undefined;
  }
}
