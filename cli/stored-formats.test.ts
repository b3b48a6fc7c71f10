/** What a user stored with version 1 of each format must open in every later release. Never regenerate these files. */
import { cpSync } from 'node:fs';
import { expect, it } from 'vitest';
import { runCli, tempProject } from './test-support/run-cli.ts';

const cwd = tempProject();
cpSync(new URL('./fixtures/format-1', import.meta.url), cwd, { recursive: true });

async function json(...args) {
  const { code, stdout, stderr } = await runCli([...args, '--json'], { cwd });
  expect(code, stderr).toBe(0);
  return JSON.parse(stdout);
}

it('passes a case against its stored config and baseline', async () => {
  expect((await json('test')).cases).toMatchObject([{ id: 'triangle', status: 'passed', causes: [] }]);
});

it('analyses a stored capture', async () => {
  const { shaders, frames } = await json('analyze', 'shard/cases/triangle/capture.json');
  expect(shaders).toMatchObject([{ origin: 'capture', complete: true }]);
  expect(frames[0].passes[0].draws[0].uniforms[0].values).toEqual({ brightness: [1] });
});

it('merges stored results', async () => {
  expect((await json('merge', 'shard')).cases).toMatchObject([{ id: 'triangle', status: 'passed' }]);
});
