import fc from 'fast-check';
import { expect, test } from 'vitest';
import type { Pixels } from '../host/host.ts';
import { mipChain } from './mipmaps.ts';

function greys(width: number, values: number[]): Pixels {
  return {
    width,
    height: values.length / width,
    data: Uint8Array.from(values.flatMap((value) => [value, value, value, 255])),
  };
}

const reds = ({ data }: Pixels): number[] => [...data.filter((_, i) => i % 4 === 0)];

test('sizes halve and round down to 1×1', () => {
  const sizes = mipChain(greys(13, Array(39).fill(0)), 'linear').map(({ width, height }) => `${width}×${height}`);
  expect(sizes).toEqual(['13×3', '6×1', '3×1', '1×1']);
});

test('black and white average to half the light', () => {
  expect(reds(mipChain(greys(2, [0, 255]), 'srgb')[1])).toEqual([188]);
  expect(reds(mipChain(greys(2, [0, 254]), 'linear')[1])).toEqual([127]);
});

test('an odd size shares its middle texel and keeps its last', () => {
  // Each new texel spans two and a half old ones.
  expect(reds(mipChain(greys(5, [0, 0, 100, 0, 250]), 'linear')[1])).toEqual([20, 120]);
});

test('the colour of a transparent texel does not bleed', () => {
  const data = Uint8Array.of(255, 0, 0, 255, 0, 255, 0, 0);
  expect([...mipChain({ width: 2, height: 1, data }, 'srgb')[1].data]).toEqual([255, 0, 0, 128]);
});

test('every flat sRGB value survives', () => {
  for (let value = 0; value < 256; value++)
    expect(reds(mipChain(greys(3, Array(9).fill(value)), 'srgb')[1])).toEqual([value]);
});

test('at any size, the last level is the mean of the image', () => {
  const images = fc
    .tuple(fc.integer({ min: 1, max: 20 }), fc.integer({ min: 1, max: 20 }))
    .chain(([width, height]) =>
      fc
        .array(fc.nat(255), { minLength: width * height, maxLength: width * height })
        .map((values) => greys(width, values)),
    );
  const keepsMean = (image: Pixels): boolean => {
    const levels = mipChain(image, 'linear');
    const mean = reds(image).reduce((sum, value) => sum + value) / (image.width * image.height);
    // Each level may round by half a step.
    return Math.abs(levels.at(-1)!.data[0] - mean) <= 0.51 * levels.length;
  };
  fc.assert(fc.property(images, keepsMean), { seed: 3 });
});
