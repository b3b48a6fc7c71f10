// The stages before the fragment shader. Every answer is worked out on paper.
import { describe, expect, test } from 'vitest';
import type { Point } from '../history.ts';
import { clip, type ClipVertex, depthPlanes, SIDE_PLANES } from './clipping.ts';
import { isCulled, isFrontFacing, signedArea } from './culling.ts';
import { depthBias } from './depth-bias.ts';
import { assemble, RESTART, vertexIndices } from './input-assembly.ts';
import { interpolate, lineWeights, triangleWeights } from './interpolation.ts';
import { ScreenPrimitive } from './primitive-setup.ts';
import { covers, lineShape, pointShape, samplePositions } from './rasterisation.ts';
import { attributeFetcher } from './vertex-fetch.ts';
import { contains, perspectiveDivide, snap, toScreen } from './viewport.ts';

const at = (...position: number[]): ClipVertex => ({ clip: position, clipDistances: [] });
const close = (values: number[]): unknown[] => values.map((value) => expect.closeTo(value, 6) as unknown);

describe('input assembly', () => {
  test.each<[GPUPrimitiveTopology, number[]]>([
    ['point-list', [0, 1, 2, 3, 4]],
    ['line-list', [0, 1, 2, 3]],
    ['line-strip', [0, 1, 1, 2, 2, 3, 3, 4]],
    ['triangle-list', [0, 1, 2]],
    ['triangle-strip', [0, 1, 2, 1, 3, 2, 2, 3, 4]],
  ])('five vertices as a %s', (topology, corners) => expect(assemble([0, 1, 2, 3, 4], topology)).toEqual(corners));

  test('a restart begins a new strip, with its winding afresh', () => {
    expect(assemble([0, 1, 2, RESTART, 5, 6, 7, 8, RESTART, 9], 'triangle-strip')).toEqual([0, 1, 2, 5, 6, 7, 6, 8, 7]);
  });

  test('indices get the base vertex, and only a strip restarts', () => {
    const call = {
      kind: 'drawIndexed',
      indexCount: 3,
      firstIndex: 1,
      baseVertex: 10,
      instanceCount: 1,
      firstInstance: 0,
    } as const;
    const indices = { format: 'uint16', bytes: new Uint8Array(new Uint16Array([9, 1, 0xffff, 2]).buffer) } as const;
    expect(vertexIndices(call, 'line-strip', indices)).toEqual([11, RESTART, 12]);
    expect(vertexIndices(call, 'point-list', indices)).toEqual([11, 65545, 12]);
  });

  test.each<[GPUVertexFormat, number[]]>([
    ['uint8x2', [0, 60, 0, 1]],
    ['sint8x4', [0, 60, 0, -128]],
    ['snorm8x4', [0, 60 / 127, 0, -1]],
    ['unorm16', [0x3c00 / 65535, 0, 0, 1]],
    ['float16x2', [1, -0, 0, 1]],
    ['sint32', [0x80003c00 - 2 ** 32, 0, 0, 1]],
    ['unorm10-10-10-2', [0, 15 / 1023, 0, 2 / 3]],
  ])('the bytes 00 3c 00 80 as %s', (format, value) => {
    const attribute = { format, offset: 4, shaderLocation: 0 };
    const fetch = attributeFetcher(
      { arrayStride: 8, stepMode: 'instance', attributes: [] },
      attribute,
      new Uint8Array([...new Uint8Array(12), 0, 0x3c, 0, 0x80]),
    );
    expect(fetch(7, 1)).toEqual(value);
    expect(fetch(0, 2)).toBeUndefined();
  });
});

describe('clipping', () => {
  test('the near plane cuts a corner off, halfway along two edges', () => {
    const kept = clip([at(0, 0, -1, 1), at(1, 0, 1, 1), at(0, 1, 1, 3)], depthPlanes(false));
    expect(kept.map((vertex) => vertex.clip)).toEqual([
      [0.5, 0, 0, 1],
      [1, 0, 1, 1],
      [0, 1, 1, 3],
      [0, 0.5, 0, 2],
    ]);
  });

  test('a line is not closed, a point is kept or dropped, and unclipped depth keeps all in front', () => {
    expect(clip([at(-3, 0, 0, 1), at(1, 0, 0, 1)], SIDE_PLANES).map((vertex) => vertex.clip[0])).toEqual([-1, 1]);
    expect(clip([at(0, 0, 2, 1)], depthPlanes(false))).toEqual([]);
    expect(clip([at(0, 0, 2, 1)], depthPlanes(true))).toHaveLength(1);
  });

  test('a point that the far plane took away is known as clipped', () => {
    const state = { primitive: { frontFace: 'ccw', unclippedDepth: false } } as const;
    const primitive = new ScreenPrimitive(
      [at(-1, -1, 0, 1), at(3, -1, 4, 1), at(-1, 3, 0, 1)],
      state,
      [0, 0, 8, 8, 0, 1],
    );
    expect([primitive.covers([2, 4]), primitive.isClippedAt([2, 4]), primitive.depth([2, 4])]).toEqual([
      true,
      false,
      0.5,
    ]);
    expect([primitive.covers([6, 4]), primitive.isClippedAt([6, 4])]).toEqual([false, true]);
  });
});

test('the divide, the viewport, the snap and the scissor', () => {
  expect(toScreen(perspectiveDivide([1, 1, 0.5, 2]), [10, 20, 100, 40, 0.2, 0.6])).toEqual(close([85, 30, 0.3]));
  expect(snap([1.03, 1.04])).toEqual([1, 1.0625]);
  expect([1, 2, 4, 5].map((x) => contains([2, 0, 3, 1], [x, 0]))).toEqual([false, true, true, false]);
});

test('facing and culling', () => {
  const clockwise: Point[] = [
    [0, 0],
    [4, 0],
    [0, 3],
  ];
  expect(signedArea(clockwise)).toBe(6);
  expect([isFrontFacing(clockwise, 'cw'), isFrontFacing(clockwise, 'ccw')]).toEqual([true, false]);
  expect([isCulled(false, 'back'), isCulled(true, 'back'), isCulled(true, 'front'), isCulled(false, 'none')]).toEqual([
    true,
    false,
    true,
    false,
  ]);
});

describe('rasterisation', () => {
  const rows = (shape: Point[]): string[] =>
    [0, 1, 2].map((y) => [0, 1, 2].map((x) => (covers(shape, [x + 0.5, y + 0.5]) ? '#' : '.')).join(''));

  test('of the edges through pixel centres, only top and left ones are drawn', () => {
    expect(
      rows([
        [0.5, 0.5],
        [2.5, 0.5],
        [2.5, 2.5],
      ]),
    ).toEqual(['##.', '.#.', '...']);
    expect(
      rows([
        [0.5, 0.5],
        [0.5, 2.5],
        [2.5, 2.5],
      ]),
    ).toEqual(['...', '#..', '...']);
    expect(
      rows([
        [0.5, 0.5],
        [1.5, 1.5],
        [2.5, 2.5],
      ]),
    ).toEqual(['...', '...', '...']);
  });

  test('points and lines are one pixel wide', () => {
    expect(rows(pointShape([1.2, 2.4]))).toEqual(['...', '...', '.#.']);
    expect(rows(lineShape([0, 1.3], [2, 1.3]))).toEqual(['...', '##.', '...']);
  });

  test("an edge down a pixel's middle covers its two left samples", () => {
    expect(
      samplePositions([3, 0], 4).map((point) =>
        covers(
          [
            [3.5, -9],
            [3.5, 9],
            [-9, 0],
          ],
          point,
        ),
      ),
    ).toEqual([true, false, true, false]);
  });
});

describe('interpolation', () => {
  test('halfway on the screen to a vertex three times as far is a quarter of the way on the surface', () => {
    const weights = triangleWeights(
      [
        [0, 0, 1],
        [12, 0, 3],
        [0, 4, 1],
      ],
      [2, 0],
    );
    expect(weights).toEqual({ linear: close([0.5, 0.5, 0]), perspective: close([0.75, 0.25, 0]), w: 1.5 });
    expect(['perspective', 'linear', 'flat'].map((kind) => interpolate([[4], [8], [100]], kind, weights))).toEqual([
      [5],
      [6],
      [4],
    ]);
  });

  test('beside a line, the nearest point on it counts', () => {
    expect(
      lineWeights(
        [
          [0, 0, 1],
          [12, 0, 3],
        ],
        [2, 0.4],
      ).perspective,
    ).toEqual(close([0.75, 0.25]));
  });
});

test('depth bias', () => {
  const state = { format: 'depth32float', depthBias: 8, depthBiasSlopeScale: 0, depthBiasClamp: 0 } as const;
  expect(depthBias(state, 0.1, 0.75)).toBe(2 ** -21);
  expect(depthBias({ ...state, format: 'depth16unorm', depthBiasSlopeScale: 2 }, 0.125, 0.75)).toBe(0.25 + 8 / 65535);
  expect(depthBias({ ...state, depthBiasSlopeScale: -2, depthBiasClamp: -0.1 }, 0.125, 0.75)).toBe(-0.1);
});
