/** Processes and folders that must not outlive this process, however it ends. */
import type { ChildProcess } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { onExit } from 'signal-exit';
import { sweepAfterExit } from './leftovers.ts';

export function endWithThisProcess(child: ChildProcess): void {
  if (child.pid === undefined) return;
  const withdraw = sweepAfterExit({ kind: 'process', pid: child.pid });
  const forget = onExit(() => {
    child.kill('SIGKILL');
    withdraw();
  });
  child.once('exit', forget).once('exit', withdraw);
}

/**
 * Lends `work` an empty folder. Call `stillInUse` where a process may yet write to it after `work` has ended, and it is
 * removed once more at the very end.
 */
export async function withTemporaryFolder<T>(work: (folder: string, stillInUse: () => void) => Promise<T>): Promise<T> {
  const folder = mkdtempSync(join(tmpdir(), 'renderscope-'));
  const withdraw = sweepAfterExit({ kind: 'folder', path: folder });
  let isInUse = false;
  const remove = (): void => {
    try {
      rmSync(folder, { recursive: true, force: true, maxRetries: 5 });
    } catch {
      isInUse = true;
    }
  };
  const forget = onExit(remove, { alwaysLast: true });
  try {
    return await work(folder, () => (isInUse = true));
  } finally {
    forget();
    remove();
    if (!isInUse) withdraw();
  }
}
