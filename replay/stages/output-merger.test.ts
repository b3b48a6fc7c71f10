// The stages after the fragment shader. Every answer is worked out on paper.
import { expect, test } from 'vitest';
import type { ColorTarget, DepthStencilState } from '../../analyzer/capture/format.ts';
import { toColor } from '../textures/texel-formats.ts';
import { mergeColor } from './blending.ts';
import { testSample } from './depth-stencil.ts';
import { resolve } from './resolve.ts';
import { survivesMasks } from './sample-mask.ts';

const face = { compare: 'equal', failOp: 'increment-wrap', depthFailOp: 'invert', passOp: 'replace' } as const;
const STATE: DepthStencilState = {
  format: 'depth24plus-stencil8',
  depthCompare: 'less',
  depthWriteEnabled: true,
  depthBias: 0,
  depthBiasSlopeScale: 0,
  depthBiasClamp: 0,
  stencilFront: face,
  stencilBack: { ...face, compare: 'never' },
  stencilReadMask: 0x0f,
  stencilWriteMask: 0xff,
};

test.each([
  [0.25, 0x03, true, 'written', { depth: 0.25, stencil: 0x13 }],
  [0.5, 0x03, true, 'depth-failed', { depth: 0.5, stencil: 0xfc }],
  [0.25, 0xff, true, 'stencil-failed', { depth: 0.5, stencil: 0 }],
  [0.25, 0x03, false, 'stencil-failed', { depth: 0.5, stencil: 4 }],
])('depth %d on stencil %i, front %s, is %s', (depth, stencil, frontFacing, outcome, after) => {
  expect(testSample(STATE, { depth, frontFacing, stencilReference: 0x13 }, { depth: 0.5, stencil })).toMatchObject({
    outcome,
    after,
  });
});

test('write masks keep depth, and bits of the stencil', () => {
  const state = { ...STATE, depthWriteEnabled: false, stencilWriteMask: 0x30 };
  const { after } = testSample(
    state,
    { depth: 0.25, frontFacing: true, stencilReference: 0x13 },
    { depth: 0.5, stencil: 0xa3 },
  );
  expect(after).toEqual({ depth: 0.5, stencil: 0x93 });
});

function merged(target: Partial<ColorTarget>, src: number[], stored: number[]): number[] {
  const whole: ColorTarget = { format: 'rgba8unorm', writeMask: 15, ...target };
  return toColor(
    whole.format,
    mergeColor(whole, { src, src1: [0.2, 0.2, 0.2, 0.2], constant: [0.4, 0.4, 0.4, 0.4] }, stored),
  );
}

function both(
  srcFactor: GPUBlendFactor,
  dstFactor: GPUBlendFactor,
  operation: GPUBlendOperation = 'add',
): Partial<ColorTarget> {
  return { blend: { color: { operation, srcFactor, dstFactor }, alpha: { operation, srcFactor, dstFactor } } };
}

test('blending', () => {
  const [red, blue] = [
    [1, 0, 0, 0.2],
    [0, 0, 1, 1],
  ];
  expect(merged(both('src-alpha', 'one-minus-src-alpha'), red, blue)).toEqual([51, 0, 204, 214]);
  expect(merged(both('constant', 'one-minus-src1', 'reverse-subtract'), red, blue)).toEqual([0, 0, 204, 184]);
  expect(merged(both('one', 'one', 'max'), red, blue)).toEqual([255, 0, 255, 255]);
  expect(merged({ writeMask: 0b1001 }, red, blue)).toEqual([255, 0, 255, 51]);
});

test('a normalised target clamps the source before it is blended, and a float one does not', () => {
  expect(merged(both('constant', 'zero'), [2, 2, 2, 2], [0, 0, 0, 0])[0]).toBe(102);
  expect(merged({ ...both('constant', 'zero'), format: 'rgba16float' }, [2, 2, 2, 2], [0, 0, 0, 0])[0]).toBe(204);
});

test('sRGB is blended and resolved in linear light, where half of white is 188', () => {
  expect(merged({ ...both('src-alpha', 'zero'), format: 'rgba8unorm-srgb' }, [1, 1, 1, 0.5], [0, 0, 0, 0])).toEqual([
    188, 188, 188, 64,
  ]);
  const samples = [0, 1, 1, 0].map((value) => [value, value, value, 1]);
  expect(toColor('rgba8unorm-srgb', resolve('rgba8unorm-srgb', samples))[0]).toBe(188);
  expect(toColor('rgba8unorm', resolve('rgba8unorm', samples))[0]).toBe(128);
});

test("the pipeline's mask, the shader's and alpha each take samples away", () => {
  const kept = (mask: number, sampleMask: number, alpha: number): number[] =>
    [0, 1, 2, 3].filter((sample) =>
      survivesMasks(
        sample,
        { count: 4, mask, alphaToCoverageEnabled: true },
        { sampleMask, colors: [[0, 0, 0, alpha]] },
      ),
    );
  expect([kept(0b0111, 0b1110, 1), kept(15, 15, 0.5), kept(15, 15, 0)]).toEqual([[1, 2], [0, 1], []]);
});
