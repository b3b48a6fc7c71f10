import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, it } from 'vitest';
import { tempProject } from '../cli/test-support/run-cli.ts';
import { recordCase } from './record-case.ts';
import type { CaseResult, SuiteRun } from './results.ts';
import { type RunOptions, runSuite } from './run-suite.ts';
import { judge } from './test-support/judge.ts';
import { caseFile, sceneProject } from './test-support/scenes.ts';

const settings = { cases: ['cases/*.case.*'] };
const run = (root: string, options?: Partial<RunOptions>): Promise<SuiteRun> =>
  runSuite({ root, settings, outDir: tempProject(), ...options });

describe('bad cases among good ones', () => {
  let root: string;
  let results: Map<string, CaseResult>;
  beforeAll(async () => {
    root = sceneProject({
      'cases/a-exits.case.mjs': 'process.exit(0);',
      'cases/b-syntax.case.ts': 'export default {',
      'cases/c-empty.case.mjs': 'export const unused = 1;',
      'cases/d.case.mjs': caseFile(
        `id: 'throws', render() { console.log('last words'); throw new Error('no luck'); }`,
        `id: 'exits', render() { process.exit(0); }`,
        `id: 'aborts', render() { process.abort(); }`,
        `id: 'spins', timeout: 300, render() { for (;;); }`,
        `id: 'waits', timeout: 300, render: () => new Promise(() => {})`,
        `id: '../escapes'`,
        `id: 'misspelt', tolerence: {}`,
        `id: 'twin'`,
        `id: 'Twin'`,
        `id: 'skipped', skip: 'not yet'`,
        `id: 'good'`,
      ),
    });
    await judge(root, { id: 'unowned' }, true);
    results = new Map((await run(root, { update: true, prune: true })).cases.map((result) => [result.id, result]));
  });

  it.each([
    ['cases/a-exits.case.mjs', 'load', 'exited with code 0'],
    ['cases/b-syntax.case.ts', 'load', 'Unexpected token'],
    ['cases/c-empty.case.mjs', 'load', 'exports no case'],
    ['throws', 'throw', 'd.case.mjs:3'],
    ['exits', 'crash', 'exited with code 0'],
    ['aborts', 'crash', 'before it had finished'],
    ['spins', 'timeout', '300 ms'],
    ['waits', 'timeout', '300 ms'],
    ['../escapes', 'invalid-case', 'not a safe id'],
    ['misspelt', 'invalid-case', 'did you mean "tolerance"'],
    ['twin', 'invalid-case', 'Duplicate id'],
  ])('%s is an error of kind %s', (id, kind, message) => {
    expect(results.get(id)).toMatchObject({
      status: 'error',
      failures: [{ kind, message: expect.stringContaining(message) }],
    });
    expect(results.get(id)?.failures[0].message).not.toContain(root);
  });

  it('runs the rest, writes their baselines alone, and prunes nothing', () => {
    expect([results.get('good')?.status, results.get('skipped')?.status]).toEqual(['passed', 'skipped']);
    expect(readdirSync(join(root, 'baselines'))).toEqual(['good', 'unowned']);
    expect(existsSync(join(root, 'escapes'))).toBe(false);
  });

  it('keeps what a case printed', () => {
    expect(results.get('throws')?.output).toBe('last words');
  });
});

it('loads .ts and .js that import our packages, under an awkward path with no node_modules', async () => {
  const root = sceneProject(
    {
      'package.json': '{ "type": "commonjs" }',
      'vitest.config.mjs': 'throw new Error("not for renderscope");',
      'lib/size.ts': 'export enum Side { Small = 32 }',
      'cases/a #1.case.ts': `
        import { type Case, defineCase } from 'renderscope';
        import * as engine from 'renderscope/engine';
        import { Side } from '../lib/size';
        import { scene } from '../scene.mjs';
        if (Object.keys(engine).length === 0) throw new Error('no engine');
        export default defineCase<Case>({ id: '地形 #1 50%', size: [Side.Small, Side.Small], render: scene() });`,
      'cases/b.case.js': `import { globals } from 'webgpu';
        ${caseFile(`id: 'usage/' + (globals.GPUBufferUsage.UNIFORM + GPUBufferUsage.VERTEX)`)}`,
    },
    '我的 #project 100%41',
  );
  const before = readdirSync(root);
  const { cases, folder } = await run(root, { update: true });
  expect(cases.map(({ id, status, failures }) => [id, status, failures])).toEqual([
    ['地形 #1 50%', 'passed', []],
    ['usage/96', 'passed', []],
  ]);
  expect(readdirSync(root)).toEqual([...before, 'baselines'].sort());
  expect(readFileSync(join(folder, cases[0].files.actual!))).toEqual(
    readFileSync(join(root, 'baselines/地形 #1 50%/image.png')),
  );
});

it('runs a page in a browser, and names one that is missing', async () => {
  const root = sceneProject({
    'index.html': `<canvas width="64" height="64"></canvas><script type="module">
      const device = await (await navigator.gpu.requestAdapter()).requestDevice();
      const context = document.querySelector('canvas').getContext('webgpu');
      context.configure({ device, format: 'rgba8unorm' });
      const encoder = device.createCommandEncoder();
      const view = context.getCurrentTexture().createView();
      encoder.beginRenderPass({ colorAttachments: [{ view, clearValue: [0, 0.2, 1, 1], loadOp: 'clear', storeOp: 'store' }] }).end();
      device.queue.submit([encoder.finish()]);</script>`,
    'cases/a.case.mjs': `const assertions = [{ name: 'colour', check: ({ pixel }) => pixel(9, 9).join() }];
      export default ['index', 'gone'].map((id) => ({ id, size: [64, 64], page: id + '.html', allowOneColor: true, assertions }));`,
  });
  const [page, missing] = (await run(root, { update: true })).cases;
  expect(page).toMatchObject({ status: 'passed', baseline: 'created', assertions: [{ detail: '0,51,255,255' }] });
  expect(missing).toMatchObject({
    status: 'error',
    failures: [{ message: expect.stringContaining('gone.html does not exist') }],
  });
  expect(JSON.stringify(missing)).not.toContain(root);
});

it('lists stale baselines, and removes them only when a whole run prunes', async () => {
  const root = sceneProject({ 'cases/a.case.mjs': caseFile(`id: 'kept', skip: true`) });
  for (const id of ['kept', 'gone']) await judge(root, { id }, true);
  writeFileSync(join(root, 'baselines/README.md'), '');

  await expect(run(root, { prune: true, filters: ['kept'] })).rejects.toThrow('--prune cannot be used');
  await expect(run(root, { prune: true, shard: { index: 1, count: 2 } })).rejects.toThrow('--prune cannot be used');
  expect(await run(root, { update: true })).toMatchObject({ stale: ['gone'], pruned: [] });
  expect(await run(root, { prune: true })).toMatchObject({ stale: [], pruned: ['gone'] });
  expect(readdirSync(join(root, 'baselines')).sort()).toEqual(['README.md', 'kept']);
});

it('records one case with the contents of its buffers, or names the cases that there are', async () => {
  const suite = { root: sceneProject({ 'cases/a.case.mjs': caseFile(`id: 'a'`) }), settings };
  const { capture, image, errors } = await recordCase(suite, 'a', { deep: true });
  expect([capture.deep, image.width, errors]).toEqual([true, 64, []]);
  const fog = Buffer.from(new Float32Array([1, 1, 1, 0.1]).buffer);
  expect([...capture.blobs.values()].some((bytes) => fog.equals(bytes))).toBe(true);
  await expect(recordCase(suite, 'b')).rejects.toThrow('There is no case "b". The cases are: a.');
});
