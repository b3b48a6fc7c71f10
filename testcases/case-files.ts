import { statSync } from 'node:fs';
import { resolve } from 'node:path';
import { glob } from 'tinyglobby';
import { portablePath } from '../platform/paths.ts';
import type { HarnessSettings } from './settings.ts';

const SCRIPT = /(?<!\.d)\.[cm]?[jt]sx?$/i;

/** The files that `settings.cases` names, from `root`, sorted. A folder stands for the `*.case.*` files below it. */
export async function findCaseFiles(root: string, { cases = [] }: HarnessSettings): Promise<string[]> {
  const exclusions = cases.filter((pattern) => pattern.startsWith('!'));
  const search = (pattern: string, cwd: string): Promise<string[]> =>
    glob([pattern, ...exclusions], { cwd, absolute: true, ignore: ['**/node_modules/**'], followSymbolicLinks: false });

  const found = await Promise.all(
    cases
      .filter((pattern) => !exclusions.includes(pattern))
      .map((pattern) => {
        // A path that exists is meant as written, even if it has brackets in it.
        const path = resolve(root, pattern);
        const kind = kindOf(path);
        if (kind === 'file') return [path];
        return kind === 'folder' ? search('**/*.case.*', path) : search(pattern, root);
      }),
  );
  const files = found.flat().filter((path) => SCRIPT.test(path));
  return [...new Set(files.map((path) => portablePath(root, path)))].sort();
}

function kindOf(path: string): 'file' | 'folder' | undefined {
  try {
    return statSync(path).isDirectory() ? 'folder' : 'file';
  } catch {
    return undefined;
  }
}
