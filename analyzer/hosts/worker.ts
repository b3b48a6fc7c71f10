import { parentPort, workerData } from 'node:worker_threads';
import { readHostFile } from './read-file.ts';
import type { WorkerInput, WorkerOutput } from './workers.ts';

const { files, options, next } = workerData as WorkerInput;
for (let index = Atomics.add(next, 0, 1); index < files.length; index = Atomics.add(next, 0, 1)) {
  const packed = await readHostFile(files[index], options);
  parentPort?.postMessage({ index, packed } satisfies WorkerOutput, [packed.buffer as ArrayBuffer]);
}
