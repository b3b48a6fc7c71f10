import { existsSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import sharp from 'sharp';
import { describe, expect, it } from 'vitest';
import { tempProject } from '../../cli/test-support/run-cli.ts';
import type { RenderCase } from '../case.ts';
import { judge } from '../test-support/judge.ts';
import { filesIn, fill, scene } from '../test-support/scenes.ts';

/** The status, and then the kinds of failure. */
async function verdict(...args: Parameters<typeof judge>): Promise<string> {
  const { status, failures } = (await judge(...args)).result;
  return [status, ...new Set(failures.map(({ kind }) => kind))].join(' ');
}

async function withBaseline(fields?: Partial<RenderCase>): Promise<string> {
  const root = tempProject();
  expect((await judge(root, fields, true)).result).toMatchObject({ status: 'passed', baseline: 'created' });
  return root;
}

function rewrite(root: string, file: string, change: (text: string) => string): void {
  const path = join(root, 'baselines/scene', file);
  writeFileSync(path, change(readFileSync(path, 'utf8')));
}

describe('verdicts that cannot pass by accident', () => {
  const flat = (color: number[], size: [number, number] = [4, 4]) => ({
    size,
    allowOneColor: true,
    render: fill(color),
  });

  it('fails a case with no baseline, and writes none', async () => {
    const root = tempProject();
    expect(await verdict(root)).toBe('failed missing-baseline');
    expect(filesIn(root)).toEqual({});
  });

  it.each<[string, (device: GPUDevice) => Promise<unknown>]>([
    [
      'in a scope',
      (device) => (
        device.pushErrorScope('validation'),
        device.createBuffer({ size: 4, usage: 0 }),
        device.popErrorScope()
      ),
    ],
    [
      'from a promise',
      (device) =>
        device
          .createComputePipelineAsync({
            layout: 'auto',
            compute: { module: device.createShaderModule({ code: 'fn f() {}' }) },
          })
          .catch(() => {}),
    ],
  ])('refuses a validation error that the program catches %s, unless the case allows it', async (_, provoke) => {
    const render: RenderCase['render'] = async (context) =>
      void (await Promise.all([provoke(context.device), scene()(context)]));
    expect(await verdict(tempProject(), { render }, true)).toBe('error validation');
    expect(await verdict(tempProject(), { render, allowCaughtErrors: true }, true)).toBe('passed');
  });

  it('tells a clear colour with the digits that a GPU keeps', async () => {
    const { result } = await judge(await withBaseline(flat([100, 0, 51, 255])), flat([0, 0, 51, 255]));
    expect(result.causes[0].message).toContain('from (0.39215687, 0, 0.2, 1) to (0, 0, 0.2, 1)');
  });

  it('fails opaque white against clear white, in all 16 pixels', async () => {
    const { result } = await judge(await withBaseline(flat([255, 255, 255, 255])), flat([255, 255, 255, 0]));
    expect(result.failures[0].message).toContain('16 of 16 pixels differ');
  });

  it('fails 8×2 against 4×4, naming both sizes', async () => {
    const { result } = await judge(await withBaseline(flat([9, 9, 9, 255])), flat([9, 9, 9, 255], [8, 2]));
    expect(result.failures).toEqual([{ kind: 'size', message: 'The picture is 8x2, and its baseline is 4x4.' }]);
  });

  it("fails grey 140 and grey 101 against grey 100, unless the case's tolerance allows it", async () => {
    const root = await withBaseline(flat([100, 100, 100, 255]));
    expect(await verdict(root, flat([140, 140, 140, 255]))).toBe('failed pixels');
    expect(await verdict(root, flat([101, 101, 101, 255]))).toBe('failed drift');
    expect(await verdict(root, { ...flat([140, 140, 140, 255]), tolerance: { channel: 40, drift: 40 } })).toBe(
      'passed',
    );
  });

  const afterScene = (then: (device: GPUDevice) => unknown): Partial<RenderCase> => ({
    render: async (context) => void (await scene()(context), then(context.device)),
  });
  it.each<[string, Partial<RenderCase>]>([
    ['failed one-color', { render: fill([0, 0, 0, 255]) }],
    ['failed assertion', { assertions: [{ name: 'false', check: () => false }] }],
    ['failed assertion', { assertions: [{ name: 'outside', check: ({ pixel }) => pixel(64, 0)[0] !== 7 }] }],
    ['error validation', afterScene((device) => device.createBuffer({ size: 4, usage: 0 }))],
    ['error device-lost', afterScene((device) => device.destroy())],
    ['error throw', { render: () => Promise.reject(new Error('no')) }],
  ])('refuses to write a baseline for a case that is "%s"', async (expected, fields) => {
    const root = tempProject();
    expect(await verdict(root, fields, true)).toBe(expected);
    expect(filesIn(root)).toEqual({});
  });

  it('gives assertions the pixels and the shaders, and puts what they measured on the sheet', async () => {
    const check: NonNullable<RenderCase['assertions']>[0]['check'] = ({ pixel, shaders }) =>
      `${pixel(0, 0).slice(1)} ${shaders[0].label}`;
    const { result } = await judge(tempProject(), { assertions: [{ name: 'corner', check }] }, true);
    expect(result.assertions).toEqual([{ name: 'corner', passed: true, detail: '51,102,255 terrain' }]);
  });
});

describe('shaders', () => {
  it('shows a change of comments, and passes', async () => {
    const { result } = await judge(await withBaseline(), { render: scene({ edit: ['Mixes', 'Blends'] }) });
    expect(result).toMatchObject({ status: 'passed', causes: [], shaders: [{ change: 'cosmetic' }] });
  });

  it('fails a change of code that leaves the pixels alone', async () => {
    const { result } = await judge(await withBaseline(), { render: scene({ edit: ['0.75', '0.25 * 3.0'] }) });
    expect(result).toMatchObject({ status: 'failed', failures: [{ kind: 'shader' }], image: { maxChannel: 0 } });
  });
});

describe('baselines', () => {
  it('are a picture, the shaders as emitted, and a summary that notes the adapter', async () => {
    const root = await withBaseline();
    const files = filesIn(join(root, 'baselines'));
    expect(Object.keys(files)).toEqual(['scene/image.png', 'scene/summary.json', 'scene/terrain.wgsl']);
    expect(files['scene/terrain.wgsl']).toBe(
      readFileSync(new URL('../fixtures/scene.wgsl', import.meta.url), 'base64'),
    );
    expect(JSON.parse(atob(files['scene/summary.json']))).toMatchObject({
      formatVersion: 1,
      adapter: (await judge(root)).result.adapter,
    });
  });

  it('pass with CRLF and a byte-order mark, and are then not rewritten by an update', async () => {
    const root = await withBaseline();
    for (const file of ['summary.json', 'terrain.wgsl'])
      rewrite(root, file, (text) => `\ufeff${text.replaceAll('\n', '\r\n')}`);
    const stamp = (): unknown => [filesIn(root), statSync(join(root, 'baselines/scene/image.png')).mtimeMs];
    const before = stamp();
    expect((await judge(root, {}, true)).result).toMatchObject({ status: 'passed', shaders: [{ change: 'none' }] });
    expect(stamp()).toEqual(before);
  });

  it.each([
    ['a palette', (png: sharp.Sharp) => png.png({ palette: true, dither: 0 })],
    ['16 bits', (png: sharp.Sharp) => png.toColourspace('rgb16').png()],
    ['interlacing', (png: sharp.Sharp) => png.png({ progressive: true })],
  ])('compare equal when saved with %s', async (_, save) => {
    const root = await withBaseline();
    const path = join(root, 'baselines/scene/image.png');
    writeFileSync(path, await save(sharp(readFileSync(path))).toBuffer());
    expect((await judge(root)).result).toMatchObject({ status: 'passed', image: { maxChannel: 0 } });
  });

  it('forgive an edge that moved on another adapter only', async () => {
    const root = await withBaseline();
    const nudged = { render: scene({ apex: 0.905 }) };
    expect(await verdict(root, nudged)).toBe('failed pixels');
    rewrite(root, 'summary.json', (text) => text.replace(/"vendor": ?"/, '$&other '));
    expect(await verdict(root, nudged)).toBe('passed');
    expect(await verdict(root, { render: scene({ texel: 180 }) })).toBe('failed pixels');
  });

  it.each<[string, (root: string) => void]>([
    ['summary.json is damaged', (root) => rewrite(root, 'summary.json', (text) => text.slice(0, 99))],
    [
      'summary.json is damaged',
      (root) => rewrite(root, 'summary.json', (text) => text.replace('terrain.wgsl', '../../x.wgsl')),
    ],
    ['image.png is not a readable image', (root) => rewrite(root, 'image.png', () => '')],
    ['terrain.wgsl is missing', (root) => rmSync(join(root, 'baselines/scene/terrain.wgsl'))],
  ])('give an error when %s, which an update mends', async (message, damage) => {
    const root = await withBaseline();
    damage(root);
    expect((await judge(root)).result).toMatchObject({
      status: 'error',
      failures: [{ message: expect.stringContaining(message) }],
    });
    expect([await verdict(root, {}, true), await verdict(root)]).toEqual(['passed', 'passed']);
  });

  it('from a newer release are refused by name, even by an update', async () => {
    const root = await withBaseline();
    rewrite(root, 'summary.json', () => '{ "formatVersion": 2 }');
    const before = filesIn(root);
    expect((await judge(root, {}, true)).result.failures[0].message).toContain(
      'baselines/scene/summary.json has format version 2',
    );
    expect(filesIn(root)).toEqual(before);
  });

  it("never replace a folder of the user's own", async () => {
    const root = tempProject({ 'baselines/scene/mine.wgsl': '' });
    expect(await verdict(root, {}, true)).toBe('error bad-baseline');
    expect(existsSync(join(root, 'baselines/scene/mine.wgsl'))).toBe(true);
  });
});
