import { execFile } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it, vi } from 'vitest';
import { tempProject } from '../../cli/test-support/run-cli.ts';
import { ownExecArgv } from '../../platform/own-files.ts';
import { judge } from '../test-support/judge.ts';
import { filesIn } from '../test-support/scenes.ts';

const url = (path: string): string => JSON.stringify(new URL(path, import.meta.url).href);

const KILLED_BETWEEN_RENAMES = `
  import fs from 'node:fs';
  import { spawn } from 'node:child_process';
  import { syncBuiltinESMExports } from 'node:module';
  import { BaselineStore } from ${url('../baseline/baseline-store.ts')};
  import { endWithThisProcess, withTemporaryFolder } from ${url('./temporary.ts')};

  const child = spawn(process.execPath, ['-e', 'setTimeout(() => {}, 60_000)'], { stdio: 'ignore' });
  endWithThisProcess(child);
  const { renameSync } = fs;
  fs.renameSync = (from, to) => {
    renameSync(from, to);
    if (to.endsWith('.old')) process.kill(process.pid, 'SIGKILL');
  };
  syncBuiltinESMExports();
  await withTemporaryFolder(async (folder) => {
    fs.writeFileSync('leftovers.json', JSON.stringify({ pid: child.pid, folder }));
    const store = new BaselineStore({ root: process.cwd(), settings: {} });
    await store.write('scene', { ...(await store.read('scene')), shaders: [] });
  });`;

/** In a container with no init process, nobody collects an orphan that has ended. */
function hasEnded(pid: number): boolean {
  try {
    process.kill(pid, 0);
    return process.platform === 'linux' && /\) Z /.test(readFileSync(`/proc/${pid}/stat`, 'utf8'));
  } catch {
    return true;
  }
}

it('puts the baseline back, ends children and removes temporary folders after a kill, with no further run', async () => {
  const cwd = tempProject({ 'main.mjs': KILLED_BETWEEN_RENAMES });
  await judge(cwd, {}, true);
  const before = filesIn(join(cwd, 'baselines'));
  const [code] = await once(execFile(process.execPath, [...ownExecArgv(), 'main.mjs'], { cwd }), 'exit');
  expect(code).not.toBe(0);

  const { pid, folder } = JSON.parse(readFileSync(join(cwd, 'leftovers.json'), 'utf8'));
  await vi.waitFor(
    () =>
      expect([readdirSync(join(cwd, 'baselines')), hasEnded(pid), existsSync(folder)]).toEqual([
        ['scene'],
        true,
        false,
      ]),
    { timeout: 30_000, interval: 100 },
  );
  expect(filesIn(join(cwd, 'baselines'))).toEqual(before);
});
