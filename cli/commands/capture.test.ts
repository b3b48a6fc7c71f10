import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { readCapture } from '../../analyzer/capture/capture-file.ts';
import { REPOSITORY, runCli, tempProject } from '../test-support/run-cli.ts';

const program = readFileSync(join(REPOSITORY, 'testcases/capture/fixtures/scripts/program.mjs'));

it('writes the capture of a TypeScript script, with JSON alone on stdout, and exits 1 for its validation error', async () => {
  const script = `import { create } from 'webgpu';
    import { setUp } from './program.mjs';
    const { device, draw } = await setUp(create([]) as GPU);
    console.log('chatter', process.argv[2]);
    draw();
    device.createBuffer({ size: 4, usage: 0 });
    device.destroy();`;
  const cwd = tempProject({ 'program.mjs': program, 'main.mts': script });
  const { code, stdout, stderr } = await runCli(
    ['capture', 'main.mts', '--out', 'out/a.json', '--json', '--', '--fast'],
    { cwd },
  );
  expect([code, stderr]).toEqual([1, expect.stringContaining('chatter --fast')]);
  expect(JSON.parse(stdout)).toMatchObject({ frames: 1, passes: 2, errors: [{ kind: 'validation' }] });
  expect((await readCapture(join(cwd, 'out/a.json'))).frames[0].passes.map(({ label }) => label)).toEqual([
    'shadow',
    'main',
  ]);
});

it.each([
  [['missing.mjs', '--out', 'a.json'], 'missing.mjs does not exist'],
  [['idle.mjs', '--out', 'a.json'], 'made no WebGPU call'],
  [['throws.mjs', '--out', 'a.json'], 'failed before it made a shader or a frame'],
  [['.', '--out', 'a.json'], 'has no index.html'],
  [['idle.mjs', '--out', 'idle.mjs'], 'will not be overwritten'],
  [['idle.mjs', '--out', 'a.json', '--frames', '0'], 'whole number'],
])('refuses %j with exit code 2 and writes nothing', async (args, words) => {
  const cwd = tempProject({ 'idle.mjs': '', 'throws.mjs': 'throw new Error();' });
  expect(await runCli(['capture', ...args], { cwd })).toMatchObject({
    code: 2,
    stderr: expect.stringContaining(words),
  });
  expect(existsSync(join(cwd, 'a.json'))).toBe(false);
});
