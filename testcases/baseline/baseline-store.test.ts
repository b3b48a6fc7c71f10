import fs from 'node:fs';
import { syncBuiltinESMExports } from 'node:module';
import { join } from 'node:path';
import { afterEach, beforeAll, expect, it, vi } from 'vitest';
import { tempProject } from '../../cli/test-support/run-cli.ts';
import { judge } from '../test-support/judge.ts';
import { filesIn, scene } from '../test-support/scenes.ts';
import type { Baseline } from './baseline-files.ts';
import { BaselineStore } from './baseline-store.ts';

/** Above the largest process id of any system. */
const DEAD_PID = '99999999';

let old: Baseline;
let next: Baseline;
beforeAll(async () => {
  old = (await judge(tempProject())).evidence.candidate!;
  next = (await judge(tempProject(), { render: scene({ edit: ['0.75', '0.5'], density: 0.3 }) })).evidence.candidate!;
});
afterEach(() => {
  vi.restoreAllMocks();
  syncBuiltinESMExports();
});

const storeAt = (root: string): BaselineStore => new BaselineStore({ root, settings: {} });

async function storeWith(
  baseline: Baseline,
  files: Record<string, string> = {},
): Promise<[root: string, store: BaselineStore]> {
  const root = tempProject(files);
  await storeAt(root).write('a', baseline);
  return [root, storeAt(root)];
}

it('leaves the old baseline or the new one, whichever step of an update is the last', async () => {
  const [root, store] = await storeWith(old);
  const whole = [filesIn(join(root, 'baselines/a')), filesIn(join((await storeWith(next))[0], 'baselines/a'))];
  const states: Record<string, string>[] = [];
  for (const name of ['write', 'fsync', 'rename', 'renameSync', 'rmSync'] as const) {
    const original = fs[name] as (...args: unknown[]) => never;
    vi.spyOn(fs, name).mockImplementation((...args: unknown[]) => (states.push(filesIn(root)), original(...args)));
  }
  syncBuiltinESMExports();
  await store.write('a', next);
  vi.restoreAllMocks();
  syncBuiltinESMExports();

  expect(states.some((state) => !('baselines/a/image.png' in state))).toBe(true);
  const outcomes = new Set<number>();
  for (const state of states) {
    const entries = Object.entries(state).map(([path, bytes]) => [
      path.replace(`.${process.pid}-`, `.${DEAD_PID}-`),
      Buffer.from(bytes, 'base64'),
    ]);
    const killed = tempProject(Object.fromEntries(entries));
    expect(await storeAt(killed).read('a')).toBeDefined();
    outcomes.add(
      whole.findIndex((files) => JSON.stringify(files) === JSON.stringify(filesIn(join(killed, 'baselines/a')))),
    );
    await storeAt(killed).write('a', next);
    expect(fs.readdirSync(join(killed, 'baselines'))).toEqual(['a']);
  }
  expect(outcomes).toEqual(new Set([0, 1]));
});

it('keeps the old baseline when the disk fills', async () => {
  const [root, store] = await storeWith(old);
  const before = filesIn(root);
  const full = Object.assign(new Error('no space'), { code: 'ENOSPC' });
  vi.spyOn(fs, 'fsync').mockImplementation((_, done) => done(full));
  await expect(store.write('a', next)).rejects.toBe(full);
  expect(filesIn(root)).toEqual(before);
});

it("leaves one writer's baseline whole when two write at once", async () => {
  const [, store] = await storeWith(old);
  await Promise.all([store.write('a', next), store.write('a', old), store.write('a', next)]);
  const { shaders, png } = (await store.read('a'))!;
  expect(Buffer.compare(png, (shaders[0].code === old.shaders[0].code ? old : next).png)).toBe(0);
});

it('gives shaders file names that are safe and distinct', async () => {
  const shaders = ['../../x', 'X', '天空', '', 'nul'].map((name, at) => ({ name, label: name, code: `// ${at}` }));
  const [root, store] = await storeWith({ ...old, shaders });
  expect(fs.readdirSync(join(root, 'baselines/a')).sort()).toEqual([
    'image.png',
    'nul-shader.wgsl',
    'shader.wgsl',
    'summary.json',
    'x-2.wgsl',
    'x.wgsl',
    '天空.wgsl',
  ]);
  expect((await store.read('a'))?.shaders).toEqual(shaders);
});

it('calls only its own baselines stale', async () => {
  const [, store] = await storeWith(old, {
    'baselines/README.md': '',
    'baselines/notes/image.png': '',
    'baselines/data/summary.json': '{}',
  });
  await store.write('sky/day', old);
  expect(store.stale(['sky/day'])).toEqual(['a']);
  expect(store.stale(['A'])).toEqual(['sky~day']);
});
