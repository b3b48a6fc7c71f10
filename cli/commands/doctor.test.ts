import { readdirSync, truncateSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { whyNotPackaged } from '../../platform/packaged.ts';
import { runCli, tempProject } from '../test-support/run-cli.ts';

it('names the GPU and the browser, with reasons', async () => {
  const { code, stdout, stderr } = await runCli(['doctor', '--json']);
  const { gpu, browser } = JSON.parse(stdout);
  expect([code, stderr]).toEqual([0, '']);
  expect(gpu.reasons.join()).toMatch(gpu.software ? /draws on the CPU/ : /hardware adapter was found/);
  expect(browser.name).toMatch(/\/\d+\./);
});

it('exits 3 with a remedy for each that is missing', async () => {
  const { code, stdout } = await runCli(['doctor'], {
    env: { RENDERSCOPE_GPU: 'none', RENDERSCOPE_BROWSER: 'no-such-browser' },
  });
  expect(code).toBe(3);
  expect(stdout).toMatch(/GPU +none[^]*Unset RENDERSCOPE_GPU[^]*Browser +none[^]*no-such-browser[^]*Point it at/);
});

it('finds a GPU from an empty cache, twice at once, and again when the cache is damaged', async () => {
  const cache = tempProject();
  const found = async () =>
    JSON.parse(
      (
        await runCli(['doctor', '--json'], {
          env: { RENDERSCOPE_CACHE: cache, RENDERSCOPE_BROWSER: 'no-such-browser' },
        })
      ).stdout,
    ).gpu.available;
  expect(await Promise.all([found(), found()])).toEqual([true, true]);
  const drivers = readdirSync(cache, { recursive: true }).filter((name) => name.endsWith('libvk_swiftshader.so'));
  expect(drivers).toHaveLength(whyNotPackaged() ? 0 : 1);
  for (const driver of drivers) truncateSync(join(cache, driver), 100);
  expect(await found()).toBe(true);
});
