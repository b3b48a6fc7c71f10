import { fileURLToPath } from 'node:url';
import type { Browser } from 'puppeteer';
import { afterAll, beforeAll, expect, it } from 'vitest';
import { launchBrowser } from '../../platform/browser.ts';
import { type PageOptions, recordPage } from './record-page.ts';
import { colorsOf, drawsOf } from './test-support/flat.ts';

const root = fileURLToPath(new URL('./fixtures/site', import.meta.url));

let browser: Browser;
beforeAll(async () => void (browser = await launchBrowser({ webgpu: true })));
afterAll(() => browser.close());

const record = (page: string, options: Partial<PageOptions> = {}) =>
  recordPage({ root, page, size: [8, 4], browser, ...options });

it('steps an animation by a fixed clock and seed, with the draws of an older bundle in each frame', async () => {
  const { capture, image, errors, adapter } = await record('loop.html', { frames: 3 });
  expect(errors).toEqual([]);
  expect(adapter.vendor).not.toBe('');
  expect(capture.frames.map((frame) => drawsOf({ frames: [frame] }).length)).toEqual([4, 4, 4]);
  expect([...capture.textures, ...capture.shaders].map(({ id }) => id)).toEqual(['canvas', 'flat.wgsl']);
  expect(capture.output).toMatchObject({ texture: 'canvas', alphaMode: 'opaque' });

  // Three frames at 60 a second are 50 ms.
  const [first, last] = [0, 11].map((at) => colorsOf(capture)[at] as number[]);
  expect(last).toEqual([1, expect.any(Number), 0.5, 50]);
  expect(last[1]).not.toBe(first[1]);
  expect([image.width, image.height, ...image.data.subarray(0, 4)]).toEqual([
    8,
    4,
    255,
    Math.round(last[1] * 255),
    128,
    255,
  ]);
  expect((await record('loop.html', { frames: 3 })).capture).toEqual(capture);
});

it('waits through timers, imports and fetches for a page that draws once, and keeps its alpha', async () => {
  const { capture, image, errors } = await record('once.html?color=[0.2,0,0,0.2]', { frames: 5 });
  expect(errors).toEqual([]);
  expect(colorsOf(capture)).toEqual([[0.2, 0, 0, 0.2]]);
  expect([...image.data.subarray(0, 4)]).toEqual([255, 0, 0, 51]);
});

it('records the texels of an external image as they landed', async () => {
  const { capture, image, errors } = await record('image.html', { size: [1, 2] });
  expect(errors).toEqual([]);
  expect([...image.data]).toEqual([4, 5, 6, 255, 1, 2, 3, 255]);
  expect(capture.blobs.get(capture.output?.contents.uploaded ?? '')).toEqual(image.data);
});

it('reports a script that is missing, a throw and a validation error, with no port in them', async () => {
  expect((await record('faults.html')).errors).toEqual([
    { kind: 'load', message: 'missing.js did not load (status 404).' },
    { kind: 'page-error', message: expect.stringMatching(/no frame today \(faults.html:\d+\)$/) },
    { kind: 'validation', message: expect.stringContaining('usages must not be 0') },
  ]);
});

it('gives up on a page that never yields', async () => {
  expect((await record('endless.html', { timeout: 1000 })).errors).toMatchObject([{ kind: 'timeout' }]);
});

it('refuses a page that is missing or lies outside the folder', async () => {
  await expect(record('nothing.html')).rejects.toThrow('does not exist');
  await expect(record('../../recorder.ts')).rejects.toThrow('lies outside');
});
