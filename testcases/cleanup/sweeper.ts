/** The process behind `sweepAfterExit`. Its input ends when its parent does, however that happens. */
import { existsSync, rmSync } from 'node:fs';
import { createInterface } from 'node:readline';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Leftover, Notice } from './leftovers.ts';

const PAUSE_MS = 10;
/** A browser writes to its profile as it ends, so a folder is gone only once it has stayed away for this long. */
const SETTLE_MS = 1000;
const PATIENCE_MS = 10_000;

async function readLeftovers(): Promise<Leftover[]> {
  const leftovers = new Map<number, Leftover>();
  for await (const line of createInterface({ input: process.stdin })) {
    const [number, leftover] = JSON.parse(line) as Notice;
    if (leftover) leftovers.set(number, leftover);
    else leftovers.delete(number);
  }
  return [...leftovers.values()];
}

async function sweep(leftover: Leftover, parent: number): Promise<void> {
  if (leftover.kind === 'process') return void process.kill(leftover.pid, 'SIGKILL');
  if (leftover.kind === 'folder') return removeForGood(leftover.path);
  const { recoverFromDeadRuns } = await import('../../platform/replace-folder.ts');
  // A process closes its pipes a moment before it counts as dead.
  for (let waited = 0; waited < PATIENCE_MS && exists(parent); waited += PAUSE_MS) await sleep(PAUSE_MS);
  recoverFromDeadRuns(leftover.path);
}

async function removeForGood(folder: string): Promise<void> {
  for (let waited = 0; waited < PATIENCE_MS && (waited === 0 || existsSync(folder)); waited += SETTLE_MS) {
    rmSync(folder, { recursive: true, force: true, maxRetries: 10 });
    await sleep(SETTLE_MS);
  }
}

function exists(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch {
    return false;
  }
}

const parent = Number(process.argv[2]);
await Promise.allSettled((await readLeftovers()).map((leftover) => sweep(leftover, parent)));
