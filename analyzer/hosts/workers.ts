import { availableParallelism } from 'node:os';
import { startThread } from '../../platform/threads.ts';
import type { SourceText } from '../model/source.ts';
import type { FrontEndOptions } from './host-file.ts';

export interface WorkerInput {
  files: SourceText[];
  options: FrontEndOptions;
  /** Shared by all the workers: the index of the next file that none has taken. */
  next: Int32Array;
}

export interface WorkerOutput {
  index: number;
  packed: Uint8Array;
}

/** A worker must load its parser and warm it up, which takes about as long as reading this many characters. */
const CHARACTERS_PER_WORKER = 1_000_000;
/** Each holds a copy of the text and a parser of its own. */
const MOST_WORKERS = 8;

export function workersWorthStarting(files: SourceText[]): number {
  const characters = files.reduce((sum, { text }) => sum + text.length, 0);
  const count = Math.min(
    availableParallelism(),
    MOST_WORKERS,
    files.length,
    Math.floor(characters / CHARACTERS_PER_WORKER),
  );
  return count > 1 ? count : 0;
}

/** Ends when every worker has. What a failed worker did not deliver is left for the caller to read. */
export async function readInWorkers(
  sources: SourceText[],
  options: FrontEndOptions,
  count: number,
  deliver: (source: SourceText, packed: Uint8Array) => void,
): Promise<void> {
  // The largest first, so that the workers finish together.
  const files = sources.toSorted((a, b) => b.text.length - a.text.length);
  const workerData: WorkerInput = { files, options, next: new Int32Array(new SharedArrayBuffer(4)) };

  const run = (): Promise<unknown> =>
    new Promise((resolve) => {
      startThread(new URL('./worker.ts', import.meta.url), workerData)
        .on('message', ({ index, packed }: WorkerOutput) => deliver(files[index], packed))
        .on('error', resolve)
        .on('exit', resolve);
    });
  await Promise.allSettled(Array.from({ length: count }, run));
}
