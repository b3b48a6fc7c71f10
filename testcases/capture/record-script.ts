/** Records an unmodified Node script, in a process of its own. */
import { spawn } from 'node:child_process';
import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { deserialize } from 'node:v8';
import { DEFAULT_CAPTURE_BYTES } from '../../analyzer/capture/format.ts';
import { RenderscopeError } from '../../platform/errors.ts';
import { ownExecArgv, ownModule } from '../../platform/own-files.ts';
import { endWithThisProcess, withTemporaryFolder } from '../cleanup/temporary.ts';
import type { ProgramError, Recording, RecordOptions } from './recording.ts';
import { buildCapture } from './resolve/build-capture.ts';
import { JOB_VARIABLE, type ScriptEnd, type ScriptJob, type ScriptResult } from './script/protocol.ts';
import { emptyTrace } from './trace.ts';

export const DEFAULT_SCRIPT_FRAMES = 60;
const DEFAULT_TIMEOUT_MS = 120_000;
const IDLE_TIMEOUT_MS = 3000;
/** How long a script that has run out of time gets to save its trace, on top of that time, before it is killed. */
const KILL_DELAY_MS = 10_000;

export interface ScriptOptions extends RecordOptions {
  /** An absolute path. */
  script: string;
  args?: string[];
  /** The script is stopped when it starts one frame more. */
  frames?: number;
  /** A script that has drawn and then makes no call for this many milliseconds is stopped. */
  idleTimeout?: number;
}

export interface ScriptRecording extends Pick<Recording, 'capture' | 'errors'> {
  end: ScriptEnd;
}

interface Exit {
  code: number | null;
  signal: string | null;
  killed: boolean;
}

/** The script's output goes to this process's stderr. */
export function recordScript(options: ScriptOptions): Promise<ScriptRecording> {
  return withTemporaryFolder(async (folder) => {
    const job: ScriptJob = {
      resultFile: join(folder, 'trace'),
      frames: options.frames ?? DEFAULT_SCRIPT_FRAMES,
      timeout: options.timeout ?? DEFAULT_TIMEOUT_MS,
      idleTimeout: options.idleTimeout ?? IDLE_TIMEOUT_MS,
      captureBytes: options.limits?.captureBytes ?? DEFAULT_CAPTURE_BYTES,
    };
    const exit = await runScript(options, job);
    const result = await readResult(job.resultFile);
    if (result && 'unavailable' in result) {
      throw new RenderscopeError(result.unavailable.problem, result.unavailable.remedy, result.unavailable.exitCode);
    }
    const end = exit.killed ? 'timeout' : (result?.end ?? 'exit');
    const errors = result?.errors ?? [];
    const built = await buildCapture(
      result?.trace ?? emptyTrace(),
      [...errors, ...faultOfEnd(end, exit, errors, job)],
      options,
    );
    return { ...built, end };
  });
}

function runScript({ script, args = [] }: ScriptOptions, job: ScriptJob): Promise<Exit> {
  const preload = pathToFileURL(ownModule(new URL('./script/preload.ts', import.meta.url))).href;
  const loader = loaderFor(script);
  const child = spawn(process.execPath, [...loader.args, '--import', preload, script, ...args], {
    env: { ...process.env, ...loader.env, [JOB_VARIABLE]: JSON.stringify(job) },
    stdio: ['ignore', 2, 2],
  });
  endWithThisProcess(child);
  const timer = setTimeout(() => child.kill('SIGKILL'), job.timeout + KILL_DELAY_MS);
  return new Promise<Exit>((resolve, reject) => {
    child.once('error', reject).once('exit', (code, signal) => resolve({ code, signal, killed: child.killed }));
  }).finally(() => clearTimeout(timer));
}

/** What Node needs to read the script. Run from source, the loader of our own TypeScript reads the script's too. */
function loaderFor(script: string): { args: string[]; env?: Record<string, string> } {
  if (!/\.[cm]?tsx?$/i.test(script) || ownExecArgv().length > 0) return { args: ownExecArgv() };
  // jiti resolves imports by itself, past our hook, and would keep its cache in the user's node_modules.
  const alias = { webgpu: fileURLToPath(import.meta.resolve('webgpu')) };
  return {
    args: ['--import', import.meta.resolve('jiti/register')],
    env: { JITI_ALIAS: JSON.stringify(alias), JITI_FS_CACHE: 'false', JITI_INTEROP_DEFAULT: 'false' },
  };
}

/** Undefined where the process died before it had written all of it. */
async function readResult(file: string): Promise<ScriptResult | undefined> {
  try {
    return deserialize(await readFile(file)) as ScriptResult;
  } catch {
    return undefined;
  }
}

function faultOfEnd(end: ScriptEnd, { code, signal }: Exit, errors: ProgramError[], job: ScriptJob): ProgramError[] {
  if (end === 'timeout')
    return [{ kind: 'timeout', message: `The script was stopped after ${job.timeout} ms. Raise --timeout.` }];
  if (end !== 'exit' || code === 0 || errors.some(({ kind }) => kind === 'throw')) return [];
  return [{ kind: 'crash', message: `The script ended with ${signal ?? `exit code ${code}`}.` }];
}
