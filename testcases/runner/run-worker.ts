/** Runs one job in a process of its own, and watches it from outside: a blocked process cannot time itself out. */
import { type ChildProcess, fork } from 'node:child_process';
import { dirname } from 'node:path';
import { stripVTControlCharacters } from 'node:util';
import { cacheFolder } from '../../platform/cache-folder.ts';
import { ownExecArgv, ownModule } from '../../platform/own-files.ts';
import { endWithThisProcess } from '../cleanup/temporary.ts';
import type { Failure } from '../results.ts';
import type { Job, WorkerMessage } from './protocol.ts';

const MAX_OUTPUT_CHARS = 16_000;
/** A process that the case started may hold the pipes open after the worker has gone. */
const PIPE_GRACE_MS = 200;
/** Node fires a longer timer at once. */
const MAX_TIMER_MS = 2 ** 31 - 1;

export interface WorkerControl {
  /** Sets a new deadline, counted from now. */
  allow(milliseconds: number): void;
  /** The job is done. */
  finish(): void;
}

export interface WorkerEnd {
  /** Why the worker ended before its job was done. */
  failure?: Failure;
  /** The end of what it printed. */
  output: string;
}

/** Resolves once the process has gone. */
export function runWorker(
  job: Job,
  timeoutMs: number,
  onMessage: (message: WorkerMessage, worker: WorkerControl) => void,
  env: NodeJS.ProcessEnv = process.env,
): Promise<WorkerEnd> {
  const child = fork(ownModule(new URL('./worker.ts', import.meta.url)), {
    cwd: job.root,
    // Where the cache cannot be written, workers share this process's stand-in: one that is killed could not remove its own.
    env: { ...env, RENDERSCOPE_CACHE: dirname(cacheFolder('cases')) },
    execArgv: ownExecArgv(),
    stdio: ['ignore', 'pipe', 'pipe', 'ipc'],
    serialization: 'advanced',
  });
  endWithThisProcess(child);
  const output = collectOutput(child);

  let ending: { failure?: Failure } | undefined;
  let deadline: NodeJS.Timeout | undefined;
  const end = (failure?: Failure): void => {
    ending ??= { failure };
    child.kill('SIGKILL');
  };
  const control: WorkerControl = {
    allow(milliseconds) {
      clearTimeout(deadline);
      const message = `Timed out after ${milliseconds} ms. If it only needs longer, raise "timeout".`;
      deadline = setTimeout(() => end({ kind: 'timeout', message }), Math.min(milliseconds, MAX_TIMER_MS));
    },
    finish: () => end(),
  };
  control.allow(timeoutMs);
  child.on('message', (message: WorkerMessage) => {
    if (ending) return;
    if (message?.kind === 'uncaught') end({ kind: 'throw', message: message.message });
    else if (message?.kind) onMessage(message, control);
  });
  // A send fails only if the process has gone, which its exit reports.
  child.send(job, () => {});

  return new Promise((resolve) => {
    const settle = (how: string): void => {
      clearTimeout(deadline);
      child.stdout?.destroy();
      child.stderr?.destroy();
      const { failure } = ending ?? {
        failure: { kind: 'crash', message: `The process ${how} before it had finished.` } as const,
      };
      resolve({ failure, output: output() });
    };
    const howItEnded = (): string =>
      child.signalCode ? `crashed with ${child.signalCode}` : `exited with code ${child.exitCode}`;
    child.once('error', (error) => settle(`failed (${error.message})`));
    child.once('close', () => settle(howItEnded()));
    child.once('exit', () => setTimeout(() => settle(howItEnded()), PIPE_GRACE_MS).unref());
  });
}

function collectOutput(child: ChildProcess): () => string {
  let text = '';
  for (const stream of [child.stdout, child.stderr]) {
    stream?.setEncoding('utf8').on('data', (chunk: string) => (text = (text + chunk).slice(-MAX_OUTPUT_CHARS)));
  }
  return () => stripVTControlCharacters(text).trimEnd();
}
