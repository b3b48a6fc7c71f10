// Every answer is worked out on paper. wgsl/against-dawn.test.ts holds the same code against a GPU.
import { expect, test } from 'vitest';
import type { CapturedSampler, CapturedTexture, TextureView } from '../../analyzer/capture/format.ts';
import { BoundTexture } from './bound-texture.ts';
import { chooseDetail } from './level-of-detail.ts';
import { type Lookup, sample, wrap } from './sampling.ts';
import { decodeHalf, encodeHalf } from './small-floats.ts';
import { srgbToLinear } from './srgb.ts';

/** Level 0 is 0 1 over 2 3, and level 1 is 10. */
function lookup(coordinates: number[], more: Partial<CapturedSampler> = {}): Lookup {
  const blobs = new Map(
    [[0, 1, 2, 3], [10]].map((texels, level) => [String(level), new Uint8Array(new Float32Array(texels).buffer)]),
  );
  const shape = { format: 'r32float', dimension: '2d', mipLevelCount: 2 } as const;
  const texture: CapturedTexture = { ...shape, id: 'map', label: '', size: [2, 2, 1], sampleCount: 1, usage: 0 };
  const levels = [{ uploaded: '0' }, { uploaded: '1' }];
  const view: TextureView = {
    ...shape,
    texture: 'map',
    aspect: 'all',
    baseMipLevel: 0,
    baseArrayLayer: 0,
    arrayLayerCount: 1,
    levels,
  };
  const modes = { addressModeU: 'repeat', addressModeV: 'clamp-to-edge', addressModeW: 'repeat' } as const;
  const filters = { magFilter: 'linear', minFilter: 'linear', mipmapFilter: 'linear' } as const;
  const sampler = {
    id: '',
    label: '',
    ...modes,
    ...filters,
    lodMinClamp: 0,
    lodMaxClamp: 32,
    maxAnisotropy: 1,
    ...more,
  };
  return {
    texture: new BoundTexture({ blobs, textures: [texture] }, view),
    sampler,
    coordinates,
    layer: 0,
    offset: [],
  };
}

const red = (from: Lookup, level: number = 0): number => sample(from, { level, taps: 1, axis: [] }).result[0];

test('filters', () => {
  expect(red(lookup([0.375, 0.5]))).toBe(1.25);
  expect(red(lookup([0.375, 0.5], { magFilter: 'nearest' }))).toBe(2);
  expect(red(lookup([0, 0]))).toBe(0.5);
  expect(red({ ...lookup([0.5, 0.5], { compare: 'less' }), reference: 2.5 })).toBe(0.25);
});

test('mip levels', () => {
  expect(red(lookup([0.25, 0.25]), 0.25)).toBe(2.5);
  expect([0.5, 0.51, 7].map((level) => red(lookup([0.25, 0.25], { mipmapFilter: 'nearest' }), level))).toEqual([
    0, 10, 10,
  ]);
  expect(red(lookup([0.25, 0.25], { lodMaxClamp: 0.5 }), 1)).toBe(5);
});

test('a step of eight texels asks for level 3, or for four taps of level 1', () => {
  const steps = { dx: [1, 0], dy: [0, 4] };
  expect(chooseDetail(lookup([0, 0]), steps, 0.5)).toMatchObject({ level: 3.5, taps: 1 });
  expect(chooseDetail(lookup([0, 0], { maxAnisotropy: 16 }), steps, 0)).toEqual({ level: 1, taps: 4, axis: [0, 4] });
});

test.each<[GPUAddressMode, number[]]>([
  ['clamp-to-edge', [0, 0, 2, 2]],
  ['repeat', [1, 2, 0, 1]],
  ['mirror-repeat', [1, 0, 2, 1]],
])('%s', (mode, wrapped) => expect([-2, -1, 3, 4].map((index) => wrap(index, 3, mode))).toEqual(wrapped));

test('sRGB and half floats', () => {
  expect(srgbToLinear([0.5, 0.04, 1, 0.5]).map((value) => value.toFixed(4))).toEqual([
    '0.2140',
    '0.0031',
    '1.0000',
    '0.5000',
  ]);
  expect([1, -2, 65504, 65520, 2 ** -24, 2049, 0].map(encodeHalf)).toEqual([
    0x3c00, 0xc000, 0x7bff, 0x7c00, 1, 0x6800, 0,
  ]);
  expect(decodeHalf(0x3555)).toBe(0.333251953125);
});
