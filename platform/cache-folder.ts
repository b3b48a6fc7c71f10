import { accessSync, constants, mkdirSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import envPaths from 'env-paths';

let scratch: string | undefined;

/** Where the per-user cache is, whether or not it exists. */
export function cacheRoot(): string {
  return resolve(process.env.RENDERSCOPE_CACHE || envPaths('renderscope', { suffix: '' }).cache);
}

/**
 * A writable folder in the per-user cache. Where the cache cannot be written, it is a private temporary folder that
 * goes with the process: slower, with the same results.
 */
export function cacheFolder(name: string): string {
  try {
    return writableFolder(join(cacheRoot(), name));
  } catch {
    if (scratch === undefined) {
      const folder = (scratch = mkdtempSync(join(tmpdir(), 'renderscope-')));
      process.once('exit', () => rmSync(folder, { recursive: true, force: true }));
    }
    return writableFolder(join(scratch, name));
  }
}

function writableFolder(folder: string): string {
  mkdirSync(folder, { recursive: true, mode: 0o700 });
  accessSync(folder, constants.W_OK);
  return folder;
}
