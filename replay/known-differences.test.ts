import { expect, test } from 'vitest';
import { findGpu } from '../platform/gpu.ts';
import type { Point } from './history.ts';
import { Replay } from './replay.ts';
import { painted, type PaintedScene, sheet } from './test-support/painted.ts';
import { record } from './test-support/record.ts';

const [WHITE, BLACK] = [
  [1, 1, 1, 1],
  [0, 0, 0, 1],
];
const tilted = sheet(0, WHITE).map((vertex) => vertex.with(2, 0.5 + 0.1 * vertex[0]));
const receding = sheet(0.5, WHITE).map((vertex, at) =>
  at === 1 ? [...vertex.slice(0, 4).map((value) => 9 * value), 1, 1, 1, 1] : vertex,
);

// The CPU's red is worked out on paper. Each picture is one pixel, unless it says otherwise.
test.each<{ cause: string; red: number; scene: PaintedScene; size?: Point }>([
  // Half of white is 0.5 in linear light, which sRGB encodes as 188.
  {
    cause: 'sRGB view',
    red: 188,
    scene: { samples: 4, srgb: true, draws: [{ mask: 0b11, vertices: sheet(0.5, WHITE) }] },
  },
  // Samples 0 and 2 are left of the centre, where the tilted sheet is in front.
  {
    cause: 'mirrored x',
    red: 128,
    scene: { samples: 4, draws: [{ vertices: sheet(0.5, BLACK) }, { mask: 0b101, vertices: tilted }] },
  },
  // The bias is clamped to the viewport's nearest depth, 0.5, so the sheet at 0.4 is in front.
  {
    cause: 'depth bias',
    red: 255,
    scene: {
      draws: [
        { vertices: sheet(0.5, BLACK), viewport: [0, 0, 1, 1, 0.5, 1], depthStencil: { depthBias: -(2 ** 23) } },
        { vertices: sheet(0.4, WHITE) },
      ],
    },
  },
  {
    cause: 'behind the eye',
    red: 255,
    size: [9, 1],
    scene: {
      draws: [
        {
          primitive: { topology: 'line-list' },
          vertices: [
            [1, 0, 0.9, 1, ...WHITE],
            [-3, 0, -1, -0.5, ...WHITE],
          ],
        },
      ],
    },
  },
  // A constant stays constant under any weights, and one sample in four is written.
  {
    cause: 'each sample',
    red: 64,
    scene: { samples: 4, draws: [{ mask: 2, interpolation: 'perspective, sample', vertices: receding }] },
  },
])(
  'where SwiftShader departs from the specification, the CPU keeps to it and names the cause: $cause',
  async ({ cause, red, scene, size = [1, 1] as Point }) => {
    const { cpu, verdict, notes } = new Replay(await record(painted(scene), size)).explain([0, 0]);
    expect(cpu?.[0]).toBe(red);
    const { adapter } = await findGpu();
    const isNamed = verdict === 'disagree' && notes.some(({ message }) => message.includes(cause));
    expect(isNamed || (verdict === 'agree' && !/swiftshader/i.test(JSON.stringify(adapter)))).toBe(true);
  },
);
