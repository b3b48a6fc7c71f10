import fc from 'fast-check';
import { expect, test } from 'vitest';
import { range } from './arithmetic.ts';
import { Replay } from './replay.ts';
import { painted, type PaintedDraw, type PaintedScene } from './test-support/painted.ts';
import { record } from './test-support/record.ts';

const SIZE = 12;

/** Evenly spread, in steps that put many vertices and edges exactly on sample points. */
const between = (low: number, high: number, steps = 997): fc.Arbitrary<number> =>
  fc.noBias(fc.integer({ min: 0, max: steps })).map((step) => low + ((high - low) * step) / steps);
const oneOf = <const T>(...values: T[]): fc.Arbitrary<T> => fc.noBias(fc.constantFrom(...values));
const color = fc.array(between(0.1, 1), { minLength: 4, maxLength: 4 });

const anywhere = fc
  .tuple(between(-1.5, 1.5), between(-1.5, 1.5), between(-0.2, 1.2), between(0.5, 3), color)
  .map(([x, y, z, w, rgba]) => [x * w, y * w, z * w, w, ...rgba]);
const onGrid = fc
  .tuple(between(-1, 1, 2 * SIZE), between(-1, 1, 2 * SIZE), between(0.05, 0.95), color)
  .map(([x, y, z, rgba]) => [x, y, z, 1, ...rgba]);
const behindEye = fc.tuple(between(-1, 1), between(-1, 1), color).map(([x, y, rgba]) => [x, y, -1, -0.5, ...rgba]);
const vertex = fc.noBias(fc.oneof({ arbitrary: anywhere, weight: 8 }, { arbitrary: onGrid, weight: 6 }, behindEye));

const factor = oneOf(
  'zero',
  'one',
  'src',
  'one-minus-src',
  'src-alpha',
  'one-minus-src-alpha',
  'dst',
  'one-minus-dst',
  'dst-alpha',
  'src-alpha-saturated',
  'constant',
  'one-minus-constant',
);
const equation = fc.oneof(
  {
    arbitrary: fc.record({
      operation: oneOf('add', 'add', 'subtract', 'reverse-subtract'),
      srcFactor: factor,
      dstFactor: factor,
    }),
    weight: 4,
  },
  fc.record({ operation: oneOf('min', 'max'), srcFactor: oneOf('one'), dstFactor: oneOf('one') }),
);
const stencilOperation = oneOf(
  'keep',
  'zero',
  'replace',
  'invert',
  'increment-clamp',
  'decrement-clamp',
  'increment-wrap',
  'decrement-wrap',
);
const face = fc.record({
  compare: oneOf('always', 'always', 'equal', 'not-equal', 'greater', 'less-equal'),
  failOp: stencilOperation,
  depthFailOp: stencilOperation,
  passOp: stencilOperation,
});

const draw: fc.Arbitrary<PaintedDraw> = fc.record({
  vertices: fc.array(vertex, { minLength: 6, maxLength: 6 }),
  interpolation: oneOf('perspective', 'linear', 'flat', 'linear, sample'),
  primitive: fc.record({
    topology: oneOf('triangle-list', 'triangle-strip'),
    frontFace: oneOf('ccw', 'cw'),
    cullMode: oneOf('none', 'none', 'front', 'back'),
  }),
  depthStencil: fc.record({
    depthCompare: oneOf('less', 'less-equal', 'greater', 'always', 'always'),
    depthWriteEnabled: fc.boolean(),
    depthBias: oneOf(0, 0, 2_000_000),
    depthBiasSlopeScale: oneOf(0, 0, -1.5),
    depthBiasClamp: oneOf(0, 0.05),
    stencilFront: face,
    stencilBack: face,
    stencilReadMask: oneOf(255, 1),
    stencilWriteMask: oneOf(255, 6),
  }),
  target: fc.record({
    blend: fc.option(fc.record({ color: equation, alpha: equation }), { nil: undefined, freq: 2 }),
    writeMask: oneOf(15, 15, 5, 10),
  }),
  viewport: oneOf<PaintedDraw['viewport']>(undefined, undefined, [2, 1, 8, 10, 0.25, 0.75]),
  scissor: oneOf<PaintedDraw['scissor']>(undefined, undefined, [3, 2, 7, 8]),
  mask: oneOf(undefined, undefined, 0b1011),
  stencilReference: oneOf(0, 1, 3),
});

/** Leaves out what SwiftShader does against the specification, which known-differences.test.ts shows. */
function comparable({ draws, samples, srgb }: Required<PaintedScene>): PaintedScene {
  const level = ({ vertices }: PaintedDraw): number[][] =>
    vertices.map((each) => each.with(2, each[3] * vertices[0][4]));
  return {
    samples,
    srgb: srgb && samples === 1,
    draws: draws.map((each) => ({
      ...each,
      vertices: samples > 1 ? level(each) : each.vertices,
      // Depths in one plane are equal or not by their rounding alone.
      depthStencil: {
        ...each.depthStencil,
        ...(samples > 1 && {
          depthWriteEnabled: each === draws[0],
          ...(each === draws[0] && { depthCompare: 'always' }),
        }),
      },
      viewport: each.depthStencil?.depthBias || each.depthStencil?.depthBiasSlopeScale ? undefined : each.viewport,
    })),
  };
}

/** Gives the pixels that differ by more than 2 of 255, and adds the outcomes that it met. */
async function differences(scene: PaintedScene, met: Set<string> = new Set()): Promise<string[]> {
  const replay = new Replay(await record(painted(scene), [SIZE, SIZE]));
  return range(SIZE * SIZE).flatMap((at) => {
    const { pixel, cpu, gpu, difference, fragments, verdict } = replay.explain([at % SIZE, Math.floor(at / SIZE)]);
    for (const { outcome } of fragments) met.add(outcome);
    return verdict === 'agree' && Number(difference) <= 2
      ? []
      : `${pixel.join()}: CPU ${cpu?.join()}, GPU ${gpu.join()}`;
  });
}

const runs = (numRuns: number): fc.Parameters<unknown> => ({ seed: 7, numRuns, endOnFailure: true });

test('random triangles and states give the same colours on Dawn and on the CPU', async () => {
  const met = new Set<string>();
  const scene = fc.record({
    draws: fc.array(draw, { minLength: 3, maxLength: 3 }),
    samples: oneOf(1, 4),
    srgb: oneOf(false, false, true),
  });
  await fc.assert(
    fc.asyncProperty(scene, async (each) => void expect(await differences(comparable(each), met)).toEqual([])),
    runs(24),
  );
  expect([...met].sort()).toEqual([
    'clipped',
    'culled',
    'depth-failed',
    'discarded',
    'scissored',
    'stencil-failed',
    'written',
  ]);
});

// Each primitive adds a quarter of white or more, so one sample that is covered once too often moves a pixel by 16.
test.each<GPUPrimitiveTopology>(['triangle-list', 'triangle-strip', 'line-list', 'line-strip', 'point-list'])(
  'a random %s covers the same samples',
  async (topology) => {
    const add = { srcFactor: 'one', dstFactor: 'one' } as const;
    const state = {
      primitive: { topology },
      depthStencil: { depthCompare: 'always' },
      target: { blend: { color: add, alpha: add } },
    } as const;
    const isDrawn = ([, , , w]: number[]): boolean => w > 0 || !topology.startsWith('line');
    const vertices = fc.array(
      vertex.filter(isDrawn).map((each) => [...each.slice(0, 4), 0.25, 0.25, 0.25, 0]),
      { minLength: 6, maxLength: 6 },
    );
    const scene = fc.record({
      draws: vertices.map((each) => [{ ...state, interpolation: 'flat', vertices: each }]),
      samples: oneOf(1, 4),
    });
    await fc.assert(
      fc.asyncProperty(scene, async (each) => void expect(await differences(each)).toEqual([])),
      runs(10),
    );
  },
);
