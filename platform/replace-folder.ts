/** Replaces a generated folder as a whole, so that a failed or interrupted run leaves the old one. */
import { existsSync, mkdirSync, readdirSync, realpathSync, renameSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { RenderscopeError } from './errors.ts';

/** The file that marks a folder as ours to replace. It holds the folder's kind. */
export const OUTPUT_MARKER = '.renderscope';

let runs = 0;

/** Refuses a folder that holds anything we did not write. Call it before long work; `replaceFolder` does too. */
export function checkReplaceable(folder: string): void {
  const stats = statSync(folder, { throwIfNoEntry: false });
  if (!stats) return;
  if (!stats.isDirectory()) throw new RenderscopeError(`${folder} is a file, not a folder.`, 'Choose another --out.');
  const names = readdirSync(folder);
  if (names.length > 0 && !names.includes(OUTPUT_MARKER)) {
    throw new RenderscopeError(
      `${folder} holds files that renderscope did not write, so it will not be replaced.`,
      'Choose a new or empty folder with --out.',
    );
  }
}

/** Lets `fill` write a staging folder beside `folder`, then swaps it in. Of two runs at once, the later stands. */
export function replaceFolder<T>(folder: string, kind: string, fill: (staging: string) => Promise<T>): Promise<T> {
  return swapFolder(folder, checkReplaceable, (staging) => {
    writeFileSync(join(staging, OUTPUT_MARKER), `${JSON.stringify({ formatVersion: 1, kind })}\n`);
    return fill(staging);
  });
}

/** `replaceFolder` for a folder with no marker. `check` throws if what stands there must not be replaced. */
export async function swapFolder<T>(
  folder: string,
  check: (folder: string) => void,
  fill: (staging: string) => Promise<T>,
): Promise<T> {
  const target = existsSync(folder) ? realpathSync(folder) : resolve(folder);
  mkdirSync(dirname(target), { recursive: true });
  recoverFromDeadRuns(target);
  check(target);

  const stem = join(dirname(target), `.${basename(target)}.${process.pid}-${runs++}`);
  const [staging, old] = [`${stem}.new`, `${stem}.old`];
  const clean = (): void =>
    [staging, old].forEach((path) => rmSync(path, { recursive: true, force: true, maxRetries: 5 }));
  const { onExit } = await import('signal-exit');
  const forget = onExit(clean);
  try {
    mkdirSync(staging);
    const result = await fill(staging);
    swap(staging, target, old, check);
    return result;
  } finally {
    forget();
    clean();
  }
}

/** Synchronous, so that no signal handler runs between the two renames. */
function swap(staging: string, target: string, old: string, check: (folder: string) => void): void {
  for (let attempt = 1; ; attempt++) {
    try {
      check(target);
      rmSync(old, { recursive: true, force: true });
      if (existsSync(target)) renameSync(target, old);
      return renameSync(staging, target);
    } catch (error) {
      if (existsSync(old) && !existsSync(target)) renameSync(old, target);
      // Another run may have swapped its folder in between the two.
      if (attempt === 5 || error instanceof RenderscopeError) throw error;
    }
  }
}

/** Removes what killed runs left, and puts the old folder back if one died between the renames. */
export function recoverFromDeadRuns(target: string): void {
  const prefix = `.${basename(target)}.`;
  for (const name of readdirSync(dirname(target))) {
    const match = name.startsWith(prefix) ? /^(\d+)-\d+\.(new|old)$/.exec(name.slice(prefix.length)) : null;
    if (!match || isRunning(Number(match[1]))) continue;
    const path = join(dirname(target), name);
    if (match[2] === 'old' && !existsSync(target)) renameSync(path, target);
    else rmSync(path, { recursive: true, force: true });
  }
}

function isRunning(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === 'EPERM';
  }
}
