/** The process in which a user's code runs. It does one job, and the runner then ends it. */
import { resolve } from 'node:path';
import { RenderscopeError } from '../../platform/errors.ts';
import { findGpu } from '../../platform/gpu.ts';
import { provideNavigatorGpu } from '../capture/navigator-gpu.ts';
import type { Case } from '../case.ts';
import { importCases } from '../loading/import-cases.ts';
import { calmDawnPolling } from './calm-polling.ts';
import { describeThrown } from './describe-thrown.ts';
import type { Job, ListJob, RecordJob, WorkerMessage } from './protocol.ts';
import { recorderFor } from './recorder-for.ts';

const channel = process.send?.bind(process);
// To a case this is an ordinary process, not one that has a parent to talk to.
process.send = undefined;

/** Resolves once the message has left, so that a case that then blocks the thread cannot hold it back. */
function send(message: WorkerMessage): Promise<void> {
  return new Promise((sent) => channel?.(message, undefined, undefined, () => sent()));
}

async function list({ root, files }: ListJob): Promise<void> {
  const { outlineFile } = await import('../loading/outline-file.ts');
  for (const file of files) await send({ kind: 'listed', outlines: await outlineFile(root, file) });
}

async function record({ root, file, id, timeout, limits, contents }: RecordJob): Promise<void> {
  const cases = (await importCases(resolve(root, file))) as (Case | undefined)[];
  const definition = cases.find((candidate) => candidate?.id === id);
  if (!definition) throw new Error(`${file} no longer has the case "${id}". An id must be the same on every run.`);
  const [run, { observe }] = await Promise.all([recorderFor(definition), import('./observe.ts')]);
  await send({ kind: 'started' });
  const recording = await run({ root, timeout, limits, deep: contents === 'deep' });
  const observed = await observe(recording, definition, root, contents !== undefined);
  // A promise that the case left to reject is reported once the event loop turns.
  await new Promise(setImmediate);
  await send({ kind: 'observed', observed });
}

/** A case file may use WebGPU's globals as it loads. Where there is no GPU, recording says so. */
async function installGlobals(): Promise<void> {
  try {
    Object.assign(globalThis, (await import('webgpu')).globals);
    const { gpu, adapter } = await findGpu();
    provideNavigatorGpu(gpu);
    if (adapter.software) calmDawnPolling();
  } catch {
    // A page needs neither.
  }
}

process.once('disconnect', () => process.kill(process.pid, 'SIGKILL'));
process.once('message', async (job: Job) => {
  const report = (error: unknown): void => void send({ kind: 'uncaught', message: describeThrown(error, job.root) });
  process.on('uncaughtException', report).on('unhandledRejection', report);
  try {
    await installGlobals();
    await (job.kind === 'list' ? list(job) : record(job));
  } catch (error) {
    if (!(error instanceof RenderscopeError)) return report(error);
    await send({ kind: 'refused', problem: error.problem, remedy: error.remedy, exitCode: error.exitCode });
  }
});
