import { createHash } from 'node:crypto';
import { existsSync, readFileSync, type Stats } from 'node:fs';
import { basename, join } from 'node:path';
import { type FSWatcher, watch } from 'chokidar';
import { languageOfPath } from '../../analyzer/sources/languages.ts';
import { isInside, portablePath } from '../../platform/paths.ts';
import { OUTPUT_MARKER } from '../../platform/replace-folder.ts';
import type { Project } from '../project.ts';

/** Beside sources: guides, configs, captures, baselines, and what demos and cases load. */
const INPUTS = /\.(md|markdown|json|html?|css|png|jpe?g|gif|webp|avif|svg|obj)$/i;

/** Calls `onChange` with the path of each input whose content changes, until the watcher is closed. */
export async function watchProject(
  { root, paths }: Project,
  siteFolder: string,
  onChange: (path: string) => void,
): Promise<FSWatcher> {
  const watched = [root, ...paths.filter((path) => !isInside(root, path))];
  const ignored = (path: string, stats?: Stats): boolean => {
    if (watched.includes(path) || paths.some((source) => isInside(path, source))) return false;
    if (isInside(siteFolder, path) || /^(\.|node_modules$)/.test(basename(path))) return true;
    if (!stats) return false;
    return stats.isDirectory() ? existsSync(join(path, OUTPUT_MARKER)) : !languageOfPath(path) && !INPUTS.test(path);
  };
  // A case that writes the same file on each run must not keep the build going round.
  const hashes = new Map<string, string>();
  const watcher = watch(watched, { ignored, ignoreInitial: true, followSymlinks: false, ignorePermissionErrors: true });
  watcher.on('all', (event, path) => {
    if (event === 'addDir' || event === 'unlinkDir') return;
    const hash = hashOf(path);
    if (hashes.get(path) === hash) return;
    hashes.set(path, hash);
    onChange(portablePath(root, path));
  });
  watcher.on('error', (error) => console.error(`Some files cannot be watched: ${String(error)}`));
  await new Promise<void>((resolve) => watcher.once('ready', resolve));
  return watcher;
}

function hashOf(path: string): string {
  try {
    return createHash('sha1').update(readFileSync(path)).digest('hex');
  } catch {
    return 'missing';
  }
}
