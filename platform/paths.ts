import { isAbsolute, relative, sep } from 'node:path';

/** `path` relative to `root`, with `/` on every system. */
export function portablePath(root: string, path: string): string {
  return relative(root, path).split(sep).join('/');
}

/** Whether `path` is `folder` or lies below it, by name alone: resolve links first where they matter. */
export function isInside(folder: string, path: string): boolean {
  const way = relative(folder, path);
  return way !== '..' && !way.startsWith(`..${sep}`) && !isAbsolute(way);
}
