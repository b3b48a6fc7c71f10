import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import sharp from 'sharp';
import { afterAll, expect, test, vi } from 'vitest';
import { encodePng } from '../../platform/image.ts';
import { host } from '../host/current-host.ts';
import { card, shootGlobe } from '../test-support/globe-shots.ts';
import { expectBytes, useStudio } from '../test-support/studio.ts';
import { TextureLibrary } from './texture-library.ts';
import type { Texture } from './texture.ts';

const studio = useStudio();
const folder = mkdtempSync(join(tmpdir(), 'textures 地图 #%'));
afterAll(() => rmSync(folder, { recursive: true }));

const TEXEL = { width: 1, height: 1, data: Uint8Array.of(188, 255, 0, 255) };

async function shown(diffuseMap: Texture): Promise<number[]> {
  return (await shootGlobe(studio, { lighting: false, diffuseMap }, { geometry: card(studio), size: [4, 4] })).at(1, 1);
}

async function file(name: string, bytes?: Uint8Array): Promise<string> {
  writeFileSync(join(folder, name), bytes ?? (await encodePng(TEXEL)));
  return join(folder, name);
}

test('a file, its bytes and its pixels give the same colour, decoded from sRGB unless it is linear', async () => {
  const library = new TextureLibrary(studio.device);
  const path = await file('texel.png');
  const sources = [
    library.fromFile(path),
    library.fromBytes('bytes', await encodePng(TEXEL)),
    library.fromPixels('pixels', TEXEL),
  ];
  for (const texture of await Promise.all(sources)) expectBytes(await shown(texture), [128, 255, 0]);
  expectBytes(await shown(await library.fromFile(path, { colorSpace: 'linear' })), [188, 255, 0]);
});

test('a 16-bit grey file is read like any other', async () => {
  const bytes = await sharp({ create: { width: 1, height: 1, channels: 3, background: '#bcbcbc' } })
    .toColourspace('grey16')
    .png()
    .toBuffer();
  expectBytes(await shown(await new TextureLibrary(studio.device).fromBytes('grey', bytes)), [128, 128, 128]);
});

test('a map that is drawn small shows its mean, not one of its texels', async () => {
  const stripes = (mipmaps: boolean) => studio.texture(300, 7, (x) => (x % 3 === 1 ? 255 : 0), { mipmaps });
  expectBytes(await shown(stripes(true)), [85], 3);
  expectBytes(await shown(stripes(false)), [255], 3);
});

test('each image is read once, even when asked for twice at a time', async () => {
  const library = new TextureLibrary(studio.device);
  const path = await file('once.png');
  const reading = vi.spyOn(host, 'readFile');
  const [first, second] = await Promise.all([library.fromFile(path), library.fromFile(path)]);
  expect(second).toBe(first);
  expect(await library.fromFile(path)).toBe(first);
  expect(reading).toHaveBeenCalledOnce();
  reading.mockRestore();
});

test('memory is counted with its mip levels, and given back', async () => {
  const library = new TextureLibrary(studio.device);
  const pixels = { width: 5, height: 2, data: new Uint8Array(40) };
  const texture = await library.fromPixels('chain', pixels);
  await library.fromPixels('bare', pixels, { mipmaps: false });
  expect([library.count, library.byteSize]).toEqual([2, (10 + 2 + 1) * 4 + 40]);
  library.release(texture);
  expect([library.count, library.byteSize, texture.disposed]).toEqual([1, 40, true]);
  expect(await library.fromPixels('chain', pixels)).not.toBe(texture);
});

test.each([
  ['empty.png', new Uint8Array(0)],
  ['text.jpg', new TextEncoder().encode('not an image')],
])('%s is refused by name, or replaced where a fallback was asked for, and loads once mended', async (name, bytes) => {
  const library = new TextureLibrary(studio.device);
  const path = await file(name, bytes);
  await expect(library.fromFile(path)).rejects.toThrow(`The image ${path} cannot be loaded`);
  expectBytes(await shown(await library.fromFile(path, { fallback: [255, 0, 255, 255] })), [255, 0, 255]);
  expectBytes(await shown(await library.fromFile(await file(name))), [128, 255, 0]);
});

test('so are a missing file, too few bytes and an image too large for the GPU', async () => {
  const library = new TextureLibrary(studio.device);
  await expect(library.fromFile(join(folder, 'absent.png'))).rejects.toThrow(/absent\.png cannot be loaded \(ENOENT/);
  await expect(library.fromPixels('short', { ...TEXEL, width: 2 })).rejects.toThrow(/short.*4 bytes.*needs 8/);
  await expect(library.fromPixels('wide', { width: 9000, height: 1, data: new Uint8Array(36_000) })).rejects.toThrow(
    /wide.*9000×1/,
  );
});
