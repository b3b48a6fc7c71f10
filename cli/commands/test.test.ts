import { once } from 'node:events';
import { existsSync, readdirSync, readFileSync, watch, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, it, vi } from 'vitest';
import { acceptBaseline } from '../../testcases/accept-baseline.ts';
import type { SuiteResults } from '../../testcases/results.ts';
import { judge } from '../../testcases/test-support/judge.ts';
import { caseFile, filesIn, scene, type SceneOptions, sceneProject } from '../../testcases/test-support/scenes.ts';
import { finished, runCli, startCli, tempProject } from '../test-support/run-cli.ts';

async function runJson(cwd: string, ...args: string[]): Promise<SuiteResults & { code: number | null }> {
  const { code, stdout } = await runCli([...args, '--json'], { cwd });
  return { code, ...(JSON.parse(stdout) as SuiteResults) };
}

describe('six single changes', () => {
  /** By the kind of cause that each must have first, with what its message must say. */
  const CHANGES: [string, SceneOptions, RegExp][] = [
    ['shader', { edit: ['0.75', '0.5'] }, /0\.75.*0\.5/],
    ['uniform', { density: 0.2 }, /fog\.density.*0\.1.*0\.2.*terrain/],
    ['state', { dstFactor: 'one' }, /blend.*one-minus-src-alpha/],
    ['texture', { texel: 0 }, /ground/],
    ['geometry', { apex: 0.85 }, /corners/],
    ['draws', { draws: 1 }, /terrain/],
  ];
  let root: string;
  let whole: Awaited<ReturnType<typeof runJson>>;
  beforeAll(async () => {
    const cases = CHANGES.map(([id, options]) => `id: '${id}', render: scene(${JSON.stringify(options)})`);
    root = sceneProject({ 'cases/a.case.mjs': `console.log('noise');\n${caseFile(...cases, `id: 'same'`)}` });
    for (const id of [...CHANGES.map(([kind]) => kind), 'same']) await judge(root, { id }, true);
    whole = await runJson(root, 'test');
  });

  it.each(CHANGES)(
    'a change of %s fails with that cause and no other, and passes once reverted',
    async (kind, _, message) => {
      const result = whole.cases.find(({ id }) => id === kind);
      expect(result).toMatchObject({ status: 'failed', causes: [{ kind, message: expect.stringMatching(message) }] });
      expect((await judge(root, { id: kind })).result.status).toBe('passed');
    },
  );

  it('exits 1, and writes every report', () => {
    expect(whole).toMatchObject({ code: 1, formatVersion: 1 });
    expect(whole.cases.at(-1)).toMatchObject({ id: 'same', status: 'passed', output: 'noise' });
    expect(readdirSync(join(root, 'out/report'))).toEqual(
      expect.arrayContaining(['index.html', 'junit.xml', 'results.json', 'summary.md']),
    );
  });

  it('gives the same verdicts in two merged shards', async () => {
    const shards = await Promise.all(
      [1, 2].map((index) => runJson(root, 'test', '--shard', `${index}/2`, '--out', `shard-${index}`)),
    );
    expect(shards.map(({ cases }) => cases.length)).toEqual([4, 3]);
    const merged = await runJson(root, 'merge', 'shard-2', 'shard-1', '--out', 'merged');
    const timeless = ({ cases, ...rest }: SuiteResults) => ({
      ...rest,
      cases: cases.map((result) => ({ ...result, durationMs: 0 })),
    });
    expect(timeless(merged)).toEqual(timeless(whole));
    expect(filesIn(join(root, 'merged/cases'))).toEqual(filesIn(join(root, 'out/report/cases')));
  });

  it('accepts the baseline that a report shows', async () => {
    const accept = (id: string) => acceptBaseline({ root, settings: {}, reportFolder: join(root, 'out/report'), id });
    await accept('uniform');
    expect((await judge(root, { id: 'uniform', render: scene({ density: 0.2 }) })).result.status).toBe('passed');
    await expect(accept('same')).rejects.toThrow('no new baseline');
    await expect(accept('../uniform')).rejects.toThrow('has no case');
  });
});

it('passes ten unchanged runs, against a baseline that another process wrote', async () => {
  const root = sceneProject({ 'cases/a.case.mjs': caseFile(`id: 'scene'`) });
  expect(await runJson(root, 'test', '--update')).toMatchObject({ code: 0, cases: [{ baseline: 'created' }] });
  const before = filesIn(join(root, 'baselines'));
  for (let run = 0; run < 10; run++) {
    expect((await judge(root, {}, true)).result).toMatchObject({ status: 'passed', image: { maxChannel: 0 } });
  }
  expect(filesIn(join(root, 'baselines'))).toEqual(before);
});

it.each([
  [['test', 'b'], {}, 2, 'No case matches "b"'],
  [['test', '--shard', '3/2'], {}, 2, 'Write i/n'],
  [['test'], { RENDERSCOPE_GPU: 'none' }, 3, 'RENDERSCOPE_GPU'],
])('refuses %j with %j', async (args, env, code, message) => {
  const cwd = sceneProject({ 'cases/a.case.mjs': caseFile(`id: 'a'`) });
  expect(await runCli(args, { cwd, env })).toMatchObject({
    code,
    stdout: '',
    stderr: expect.stringContaining(message),
  });
  expect(existsSync(join(cwd, 'out/report'))).toBe(false);
});

it('leaves a whole baseline when it is killed during --update', async () => {
  const cwd = sceneProject({ 'cases/a.case.mjs': caseFile(`id: 'scene', render: scene({ density: 0.5 })`) });
  await judge(cwd, {}, true);
  const watcher = watch(join(cwd, 'baselines'));
  const child = startCli(['test', '--update'], { cwd, env: { TMPDIR: tempProject() } });
  const ended = finished(child);
  await Promise.race([once(watcher, 'change'), ended]);
  child.kill('SIGKILL');
  watcher.close();
  expect((await ended).code).not.toBe(0);

  const results = [await judge(cwd), await judge(cwd, { render: scene({ density: 0.5 }) })].map(({ result }) => result);
  expect(results.map(({ status, causes }) => `${status} ${causes.length}`).sort()).toEqual(['failed 1', 'passed 0']);
});

it('leaves the old report and no worker after Ctrl-C', async () => {
  const spin = `render() { process.getBuiltinModule('fs').writeFileSync('pid', String(process.pid)); for (;;); }`;
  const cwd = sceneProject({
    'cases/a.case.mjs': caseFile(`id: 'a', ${spin}`),
    'out/report/.renderscope': 'old',
    pid: '',
  });
  const child = startCli(['test'], { cwd });
  const ended = finished(child);
  const pid = await vi.waitUntil(() => Number(readFileSync(join(cwd, 'pid'), 'utf8')), {
    timeout: 120_000,
    interval: 100,
  });
  child.kill('SIGINT');
  expect((await ended).code).not.toBe(0);
  await vi.waitFor(() => expect(() => process.kill(pid, 0)).toThrow('ESRCH'), { timeout: 20_000 });
  expect(filesIn(join(cwd, 'out'))).toEqual({ 'report/.renderscope': btoa('old') });
});

it('init writes a case that passes, and never overwrites', async () => {
  const cwd = tempProject();
  expect((await runCli(['init'], { cwd })).code).toBe(0);
  expect(await runCli(['test'], { cwd })).toMatchObject({ code: 0, stdout: expect.stringContaining('1 passed') });

  writeFileSync(join(cwd, 'cases/triangle.case.mjs'), '// mine');
  const before = filesIn(cwd);
  expect(await runCli(['init'], { cwd })).toMatchObject({ code: 2, stderr: expect.stringContaining('already exists') });
  expect(filesIn(cwd)).toEqual(before);
});
