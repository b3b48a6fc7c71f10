import { readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';

/** Unity's `Packages/<name>/…` starts at that package, wherever it lies. It is found where it holds `folder`. */
export function unityPackagePath(include: string, folder: string): [string] | [] {
  const [, name, rest] = /^Packages\/([^/]+)\/(.+)/.exec(include) ?? [];
  for (let at = folder; name && at !== dirname(at); at = dirname(at))
    if (packageName(at) === name) return [join(at, rest)];
  return [];
}

function packageName(folder: string): unknown {
  try {
    return (JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8').trim()) as { name?: unknown }).name;
  } catch {
    return undefined;
  }
}
