/** Records whatever `renderscope capture` is pointed at: a script, a page or a URL. */
import { existsSync, statSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { RenderscopeError } from '../../platform/errors.ts';
import { isInside, portablePath } from '../../platform/paths.ts';
import type { Recording, RecordOptions } from './recording.ts';

export interface TargetOptions extends RecordOptions {
  /** The folder to serve, if the page lies in it; else the page's own is served. */
  root: string;
  size: readonly [width: number, height: number];
  frames?: number;
  /** For a script. */
  args: string[];
}

export interface TargetRecording extends Pick<Recording, 'capture' | 'errors'> {
  /** Why a script was stopped before its end, where that is no fault. */
  stopped?: string;
}

export async function captureTarget(target: string, options: TargetOptions): Promise<TargetRecording> {
  const isUrl = /^https?:\/\//i.test(target);
  if (isUrl && !URL.canParse(target))
    throw new RenderscopeError(`${target} is not a valid URL.`, 'Check its spelling.');
  const name = isUrl || existsSync(target) ? target : target.replace(/[?#].*/s, '');
  const path = resolve(name);
  if (!isUrl && !existsSync(path))
    throw new RenderscopeError(`${target} does not exist.`, 'Name a script, a page or a URL.');
  if (!isUrl && /\.[cm]?[jt]sx?$/i.test(path) && statSync(path).isFile()) return captureScript(path, options);

  if (!isUrl && !/\.html?$/i.test(path) && !statSync(path).isDirectory()) {
    throw new RenderscopeError(
      `${target} is neither a script nor a page.`,
      'Name a .js, .mjs, .ts or .html file, or a URL.',
    );
  }
  if (options.args.length > 0) {
    throw new RenderscopeError(
      `A page takes no arguments, but "${options.args[0]}" was given.`,
      'Put them in a ?query.',
    );
  }
  const { recordPage, recordUrl } = await import('./record-page.ts');
  const folder = isUrl || statSync(path).isDirectory() ? path : dirname(path);
  const root = isInside(options.root, path) ? options.root : folder;
  const page = (portablePath(root, path) || '.') + target.slice(name.length);
  const { capture, errors } = await (isUrl ? recordUrl(target, options) : recordPage({ ...options, root, page }));
  // A capture needs no picture: the page may only compute.
  return { capture, errors: errors.filter(({ kind }) => kind !== 'no-picture' || capture.frames.length === 0) };
}

async function captureScript(script: string, options: TargetOptions): Promise<TargetRecording> {
  const { DEFAULT_SCRIPT_FRAMES, recordScript } = await import('./record-script.ts');
  const { capture, errors, end } = await recordScript({ ...options, script });
  if (end === 'idle')
    return { capture, errors, stopped: 'The script stayed alive with no more work for the GPU, so it was stopped.' };
  if (end !== 'frames' || options.frames !== undefined) return { capture, errors };
  return {
    capture,
    errors,
    stopped: `The script was stopped after ${DEFAULT_SCRIPT_FRAMES} frames. Set --frames for more.`,
  };
}
