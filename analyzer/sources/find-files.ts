/** Lists the source files under some paths, as git and a reader would see them. */
import { existsSync, readdirSync, readFileSync, realpathSync, statSync } from 'node:fs';
import { dirname, join } from 'node:path';
import ignore, { type Ignore } from 'ignore';
import picomatch from 'picomatch';
import { messageOf, RenderscopeError } from '../../platform/errors.ts';
import { isInside, portablePath } from '../../platform/paths.ts';
import { decodeText } from '../../platform/text.ts';
import { OUTPUT_MARKER } from '../../platform/replace-folder.ts';
import type { Problem } from '../model/source.ts';
import type { AnalysisContext } from '../options.ts';
import { languageOfPath } from './languages.ts';

export interface FoundFile {
  absolute: string;
  /** Relative to the root, with `/`. */
  path: string;
  /** Named by the user, not met in a folder: no default leaves it out. */
  named: boolean;
}

interface IgnoreFile {
  folder: string;
  rules: Ignore;
}

export function findFiles(paths: string[], context: AnalysisContext): { files: FoundFile[]; problems: Problem[] } {
  const files = new Map<string, FoundFile>();
  const problems: Problem[] = [];
  const patterns = (context.exclude ?? []).map((glob) => glob.replace(/^\.\/|\/$/g, ''));
  const excluded = picomatch(patterns, { dot: true });
  const visited = new Set<string>();

  const walk = (folder: string, inherited: IgnoreFile[]): void => {
    const real = realpathSync(folder);
    if (visited.has(real)) return;
    visited.add(real);
    const ignores = [...inherited, ...ignoreFileIn(folder)];
    for (const entry of readdirSync(folder, { withFileTypes: true })) {
      // A link leads either to something that is found anyway, or out of the analysed folders.
      if (entry.isSymbolicLink() || entry.name.startsWith('.') || entry.name === 'node_modules') continue;
      const absolute = join(folder, entry.name);
      const path = portablePath(context.root, absolute);
      if (entry.isFile() ? !languageOfPath(entry.name) : !entry.isDirectory()) continue;
      if (excluded(path) || isIgnored(absolute, entry.isDirectory(), ignores)) continue;
      if (entry.isFile()) {
        if (!files.has(path)) files.set(path, { absolute, path, named: false });
      } else if (!existsSync(join(absolute, OUTPUT_MARKER))) {
        try {
          walk(absolute, ignores);
        } catch (error) {
          const code = (error as NodeJS.ErrnoException).code ?? messageOf(error);
          problems.push({ kind: 'unreadable', file: path, line: 1, message: `The folder cannot be read (${code}).` });
        }
      }
    }
  };

  for (const absolute of paths) {
    const stats = statSync(absolute, { throwIfNoEntry: false });
    if (!stats) throw new RenderscopeError(`${absolute} does not exist.`, 'Name a source file or a folder.');
    if (stats.isDirectory()) {
      walk(absolute, ignoreFilesAbove(absolute, context.root));
    } else if (languageOfPath(absolute)) {
      const path = portablePath(context.root, absolute);
      files.set(path, { absolute, path, named: true });
    } else {
      throw new RenderscopeError(
        `${absolute} is in no language that renderscope reads.`,
        'Name TypeScript, JavaScript, C#, C++, WGSL, HLSL or GLSL files.',
      );
    }
  }
  return { files: [...files.values()].sort((a, b) => (a.path < b.path ? -1 : 1)), problems };
}

function ignoreFileIn(folder: string): IgnoreFile[] {
  const file = join(folder, '.gitignore');
  try {
    return [{ folder, rules: ignore().add(decodeText(readFileSync(file), file).text) }];
  } catch {
    return [];
  }
}

/** The `.gitignore` files between `folder` and its repository's top, or the root where there is no repository. */
function ignoreFilesAbove(folder: string, root: string): IgnoreFile[] {
  const above: string[] = [];
  let at = folder;
  while (!existsSync(join(at, '.git')) && dirname(at) !== at) above.unshift((at = dirname(at)));
  const inRepository = existsSync(join(at, '.git'));
  const ignores = above.filter((parent) => inRepository || isInside(root, parent)).flatMap(ignoreFileIn);
  // Who names an ignored folder, such as a package in node_modules, means to see it.
  return isIgnored(folder, true, ignores) ? [] : ignores;
}

function isIgnored(absolute: string, isFolder: boolean, ignores: IgnoreFile[]): boolean {
  let ignored = false;
  for (const { folder, rules } of ignores) {
    const verdict = rules.test(portablePath(folder, absolute) + (isFolder ? '/' : ''));
    if (verdict.ignored || verdict.unignored) ignored = verdict.ignored;
  }
  return ignored;
}
