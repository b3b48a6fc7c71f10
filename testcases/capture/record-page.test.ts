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

it('records a frame that is added late, in step with its page', async () => {
  const { capture, image, errors } = await record('framed.html?src=loop.html', { frames: 2 });
  expect(errors).toEqual([]);
  // The frame comes at 100 ms, from which its own clock counts.
  expect(colorsOf(capture).map((color) => Math.round((color as number[])[3]))).toEqual(
    [17, 33].flatMap((time) => [time, time, time, time]),
  );
  expect([image.width, image.height, image.data[0]]).toEqual([6, 2, 170]);
  expect((await record('framed.html?src=loop.html', { frames: 2 })).capture).toEqual(capture);
});

it('records a worker that draws on the canvas of its page, in step with the messages that it gets', async () => {
  const { capture, image, errors } = await record('worker.html?loop', { frames: 3 });
  expect(errors).toEqual([]);
  expect(capture.frames.map((frame) => drawsOf({ frames: [frame] }).length)).toEqual([1, 1, 1]);
  // At 50 ms it has the message of the frame before, at 33 ms.
  expect(colorsOf(capture)[2]).toEqual([1, expect.any(Number), expect.closeTo(1 / 3), 50]);
  expect([image.width, image.height, image.data[0], image.data[2]]).toEqual([5, 3, 255, 85]);
  expect((await record('worker.html?loop', { frames: 3 })).capture).toEqual(capture);
});

it('keeps the picture that a worker sends away as a bitmap, and reports its faults', async () => {
  const { image, errors } = await record('worker.html?faults');
  expect([...image.data]).toEqual([0, 255, 0, 255, 0, 255, 0, 255]);
  expect(errors).toEqual([
    { kind: 'page-error', message: expect.stringContaining('no more paint') },
    { kind: 'validation', message: expect.stringContaining('usages must not be 0') },
  ]);
});

it.concurrent.each([
  ['worker.html?close', /A worker that used WebGPU has ended.* Leave it running/],
  ['framed.html?sandbox&src=image.html', /The frame image.html is sandboxed .* Record its own page/],
])('says why %s gives no picture', async (page, message) => {
  expect((await record(page)).errors).toContainEqual({ kind: 'no-picture', message: expect.stringMatching(message) });
});

it('gives up on a page that never yields', async () => {
  expect((await record('endless.html', { timeout: 1000 })).errors).toMatchObject([{ kind: 'timeout' }]);
});

it('refuses a page that is missing or lies outside the folder', async () => {
  await expect(record('nothing.html')).rejects.toThrow('does not exist');
  await expect(record('../../recorder.ts')).rejects.toThrow('lies outside');
});
