/**
 * WGSL has no imports, so a module names what it needs in a comment, which keeps the file valid for any editor:
 *
 *     // #include "./relative/path.wgsl"
 */
import { causeOf, EngineError } from '../engine-error.ts';
import { host } from '../host/current-host.ts';

const INCLUDE = /^\/\/ #include "([^"]+)"[ \t]*\n?/gm;

/** Gives a module's text by its path. */
export type ModuleReader = (path: string) => string;

/**
 * Joins modules into one shader: each of them once, and after all that it includes.
 * @param paths From the engine's folder, such as `planet/wgsl/lambert.wgsl`.
 */
export function composeShader(
  paths: readonly string[],
  read: ModuleReader = (path) => host.readShaderModule(path),
): string {
  const seen = new Set<string>();
  const parts: string[] = [];
  const include = (path: string, wantedBy: string): void => {
    // WGSL declarations may come in any order, so modules that include each other are harmless.
    if (seen.has(path)) return;
    seen.add(path);
    const text = readModule(path, wantedBy, read);
    for (const [, relative] of text.matchAll(INCLUDE)) include(resolve(path, relative), path);
    parts.push(`// ---- ${path}\n${text.replace(INCLUDE, '').trim()}\n`);
  };
  for (const path of paths) include(path, 'the shader');
  return parts.join('\n');
}

function readModule(path: string, wantedBy: string, read: ModuleReader): string {
  try {
    // The same text must come out whichever editor last saved the file.
    return read(path)
      .replace(/^\uFEFF/, '')
      .replace(/\r\n?/g, '\n');
  } catch (error) {
    throw new EngineError(`The module ${path}, which ${wantedBy} includes, cannot be read (${causeOf(error)}).`);
  }
}

/** Paths have forward slashes on every system, and this must also run where there is no `node:path`. */
function resolve(from: string, relative: string): string {
  const segments = from.split('/').slice(0, -1);
  for (const segment of relative.split('/')) {
    if (segment === '..') segments.pop();
    else if (segment !== '.') segments.push(segment);
  }
  return segments.join('/');
}
