import { existsSync } from 'node:fs';
import { expect, it } from 'vitest';
import { tempProject } from '../cli/test-support/run-cli.ts';
import { scene, type SceneOptions } from './test-support/scenes.ts';
import './vitest.ts';

const terrain = (options?: SceneOptions) => ({ id: 'terrain', size: [64, 64], render: scene(options) });

it('gives the verdicts of the command line, with causes and pictures', async () => {
  const options = { baselines: tempProject(), out: tempProject(), update: false };
  await expect(expect(terrain()).toMatchBaseline(options)).rejects.toThrow('There is no baseline');
  await expect(terrain()).toMatchBaseline({ ...options, update: true });
  await expect(terrain()).toMatchBaseline(options);

  const message = await expect(terrain({ density: 0.2 }))
    .toMatchBaseline(options)
    .catch(String);
  expect(message).toMatch(/cause \(uniform\): .*fog\.density.*0\.1.*0\.2/);
  expect(existsSync(/difference: (.*)/.exec(String(message))![1])).toBe(true);
});

it('refuses to be negated, and refuses what is no case', async () => {
  await expect(expect(terrain()).not.toMatchBaseline()).rejects.toThrow('cannot be negated');
  await expect(expect({ ...terrain(), id: '../x' }).toMatchBaseline()).rejects.toThrow('not a safe id');
});
