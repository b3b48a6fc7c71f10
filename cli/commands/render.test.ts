import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { Command } from 'commander';
import { expect, test } from 'vitest';
import { readImage } from '../../platform/image.ts';
import { runCli, tempProject } from '../test-support/run-cli.ts';
import { register } from './render.ts';

/** The options as the command would get them, without drawing. */
function parse(...args: string[]): Record<string, unknown> {
  const program = new Command().exitOverride().configureOutput({ writeErr: () => undefined });
  register(program);
  const command = program.commands[0].action(() => undefined);
  program.parse(['render', 'earth', '--out', 'a.png', ...args], { from: 'user' });
  return command.opts();
}

test('draws the umbra of a total eclipse at the middle of the picture, in a folder that it makes', async () => {
  const cwd = tempProject();
  const where = ['--date', '2024-04-08T18:17:19Z', '--over', '25.29,-104.14', '--no-clouds', '--size', '201x161'];
  const { code, stdout } = await runCli(['render', 'Earth', ...where, '--out', 'new/a b.png', '--json'], { cwd });
  expect(code).toBe(0);
  expect(JSON.parse(stdout)).toMatchObject({
    body: 'earth',
    size: [201, 161],
    center: { latitude: expect.closeTo(25.29) },
  });
  const { width, height, data } = await readImage(join(cwd, 'new/a b.png'));
  const greenAt = (x: number): number => data[(80 * width + x) * 4 + 1];
  expect([width, height, greenAt(100), greenAt(60) > 50, greenAt(5)]).toEqual([201, 161, 0, true, 0]);
});

test.each([
  ['pluto', 2, /no body "pluto". Choose one of sun, mercury/],
  ['mars', 3, /No WebGPU adapter/],
])('with no GPU, %s exits %i and writes nothing', async (body, exitCode, message) => {
  const cwd = tempProject();
  const { code, stderr } = await runCli(['render', body, '--out', 'a.png'], { cwd, env: { RENDERSCOPE_GPU: 'none' } });
  expect([code, existsSync(join(cwd, 'a.png'))]).toEqual([exitCode, false]);
  expect(stderr).toMatch(message);
});

test.each([
  ['2024-04-08', '2024-04-08T00:00:00.000Z'],
  ['2022-11-08T10:59Z', '2022-11-08T10:59:00.000Z'],
  ['2024-04-08T18:17:19.5', '2024-04-08T18:17:19.500Z'],
  ['2024-04-08T13:17-05:00', '2024-04-08T18:17:00.000Z'],
  ['2024-02-29 05:30+0530', '2024-02-29T00:00:00.000Z'],
])('--date %s is %s', (text, iso) => {
  expect(parse('--date', text).date).toEqual(new Date(iso));
});

test('--over takes a southern latitude, which looks like an option', () => {
  expect(parse('--over', '-33.9, 151').over).toEqual({ latitude: -33.9, longitude: 151 });
});

test.each([
  ...['April 8', '2023-02-29', '2024-13-01', '2024-04-08T25:00Z', ''].map((value) => ['--date', value]),
  ...['91,0', '10', '10,', '1,2,3', 'N,E', '0,400'].map((value) => ['--over', value]),
  ...['0x10', '512', '9000x10', '1.5x2', '-4x4'].map((value) => ['--size', value]),
  ['--out', 'a.jpg'],
])('%s "%s" is refused', (option, value) => {
  expect(() => parse(option, value)).toThrow(`argument '${value}' is invalid`);
});
