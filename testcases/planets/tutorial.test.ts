/** Follows the tutorial to the letter in a copy of the engine, so that it cannot go stale. */
import { cpSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { REPOSITORY, runCli, tempProject } from '../../cli/test-support/run-cli.ts';

const STEP = /^(Create|Edit) `([^`]+)`:\n\n```\w+\n(.*?)^```$/gms;

test('the tutorial adds a working option, whose case notices a change to it', async () => {
  const cwd = tempProject({
    'package.json': '{ "type": "module" }',
    'renderscope.config.json': '{ "cases": ["testcases/planets/*.case.ts"] }',
    'testcases/planets/.keep': '',
  });
  cpSync(join(REPOSITORY, 'engine'), join(cwd, 'engine'), { recursive: true });
  symlinkSync(join(REPOSITORY, 'node_modules'), join(cwd, 'node_modules'), 'junction');
  const replaceIn = (file: string, before: string, after: string): void => {
    const parts = readFileSync(join(cwd, file), 'utf8').split(before);
    expect(parts, `${file} must hold "${before}" once`).toHaveLength(2);
    writeFileSync(join(cwd, file), parts.join(after));
  };

  for (const [, verb, file, text] of readFileSync(join(cwd, 'engine/guides/add-an-option.md'), 'utf8').matchAll(STEP)) {
    if (verb === 'Create') writeFileSync(join(cwd, file), text);
    else replaceIn(file, text.replace(/^\+.*\n/gm, '').replace(/^ /gm, ''), text.replace(/^[ +]/gm, ''));
  }
  const first = await runCli(['test', 'terminator-line', '--update'], { cwd });
  expect(first.code, first.stdout + first.stderr).toBe(0);

  replaceIn('engine/planet/wgsl/terminator-line.wgsl', '2.0', '4.0');
  const { code, stdout } = await runCli(['test', '--json'], { cwd });
  expect(code).toBe(1);
  expect(JSON.parse(stdout).cases[0].causes[0]).toMatchObject({
    kind: 'shader',
    message: expect.stringContaining('4.0'),
  });
});
