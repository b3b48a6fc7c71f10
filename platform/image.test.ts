import sharp from 'sharp';
import { expect, it } from 'vitest';
import { decodeImage, encodePng } from './image.ts';

const image = {
  width: 2,
  height: 2,
  data: new Uint8Array([255, 0, 0, 255, 1, 2, 3, 255, 100, 140, 200, 128, 255, 255, 255, 255]),
};

it('keeps every byte through a PNG, even the colour of clear pixels', async () => {
  const clear = { width: 1, height: 1, data: new Uint8Array([255, 255, 255, 0]) };
  for (const original of [image, clear])
    expect(await decodeImage(await encodePng(original), 'a.png')).toEqual(original);
});

it.each([
  ['with a palette', (png) => png.png({ palette: true, dither: 0 }), { isPalette: true }],
  ['at 16 bits', (png) => png.toColourspace('rgb16').png(), { depth: 'ushort' }],
  ['interlaced', (png) => png.png({ progressive: true }), { isProgressive: true }],
])('reads a PNG saved %s as the same pixels', async (_, save, form) => {
  const bytes = await save(sharp(await encodePng(image))).toBuffer();
  expect(await sharp(bytes).metadata()).toMatchObject(form);
  expect(await decodeImage(bytes, 'a.png')).toEqual(image);
});

it('names the file that is damaged, and the limit that is passed', async () => {
  await expect(decodeImage(Buffer.from('not a picture'), 'sky.png')).rejects.toThrow(
    /sky\.png is not a readable image/,
  );
  await expect(decodeImage(await encodePng(image), 'sky.png', 3)).rejects.toThrow(/sky\.png.*limits\.imagePixels/);
});
