import { describe, expect, test } from 'vitest';
import { countCalls } from '../test-support/call-counter.ts';
import { band, fixtureShader, flat, points } from '../test-support/flat-draws.ts';
import { Picture, useStudio } from '../test-support/studio.ts';
import { PassCommand } from './commands.ts';
import type { ConstantBlock } from './constant-block.ts';
import { IndexBuffer, VertexBuffer } from './geometry-buffers.ts';
import { Geometry } from './geometry.ts';

const studio = useStudio();
const WHITE = [1, 1, 1, 1];
const LINEAR = { formats: ['rgba8unorm'], sampleCount: 1 } as const;

describe('geometry', () => {
  // Pixel centres of a 4×4 target lie at ±0.25 and ±0.75.
  test.each<[GPUPrimitiveTopology, number[][], string[]]>([
    [
      'point-list',
      [
        [-0.75, 0.75],
        [0.25, -0.25],
      ],
      ['#...', '....', '..#.', '....'],
    ],
    [
      'line-list',
      [
        [-1, 0.25],
        [1, 0.25],
        [-1, -0.75],
        [0, -0.75],
      ],
      ['....', '####', '....', '##..'],
    ],
    [
      'line-strip',
      [
        [-1, 0.75],
        [0.75, 0.75],
        [0.75, -1],
      ],
      ['####', '...#', '...#', '...#'],
    ],
    [
      'triangle-list',
      [
        [-1, -1],
        [0.9, -1],
        [-1, 0.9],
      ],
      ['....', '#...', '##..', '###.'],
    ],
    [
      'triangle-strip',
      [
        [-1, 0],
        [0, 0],
        [-1, 1],
        [0, 1],
      ],
      ['##..', '##..', '....', '....'],
    ],
  ])('%s', async (topology, positions, expected) => {
    const picture = await studio.shoot([flat(studio, points(studio, topology, positions), WHITE, { depthBias: 1 })]);
    expect(picture.mask()).toEqual(expected);
  });

  test.each([
    [0, 'uint16'],
    [70_000, 'uint32'],
  ])('indices from %i are %s', async (first, format) => {
    const data = new Float32Array((first + 3) * 3);
    data.set([-1, 0.9, 0, -1, -1, 0, 0.9, -1, 0], first * 3);
    const indices = new IndexBuffer(studio.device, 'corner', [first + 1, first + 2, first]);
    const geometry = new Geometry({
      vertices: [new VertexBuffer(studio.device, 'corner', { position: 3 }, data)],
      indices,
    });
    expect(indices.format).toBe(format);
    expect((await studio.shoot([flat(studio, geometry, WHITE)])).mask()).toEqual(['....', '#...', '##..', '###.']);
  });

  test('instances take their own records, which can be rewritten', async () => {
    const shifts = new VertexBuffer(studio.device, 'shifts', { unused: 1, shift: 2 }, [9, 0, 0, 9, 1, 0], 'instance');
    const draw = flat(
      studio,
      band(studio, -1, -0.5).with(shifts),
      WHITE,
      {},
      { shader: fixtureShader(studio, 'shifted') },
    );
    expect((await studio.shoot([draw])).mask()[0]).toBe('#.#.');
    shifts.write([9, 1.5, 0], 1);
    expect((await studio.shoot([draw])).mask()[0]).toBe('#..#');
    expect((await studio.shoot([draw.with({ instanceCount: 1 })])).mask()[0]).toBe('#...');
  });
});

describe('passes', () => {
  test('one draw fills two colour targets, and a shader with one output spares the second', async () => {
    const target = studio.context.offscreenTarget(4, 4, { formats: ['rgba8unorm', 'rgba8unorm'] });
    const both = flat(studio, band(studio), [0.2, 1, 0, 1], {}, { shader: fixtureShader(studio, 'two-outputs') });
    studio.context.submit([new PassCommand(target), both, flat(studio, band(studio, 0, 1), WHITE)]);
    expect(new Picture(await target.read(0)).row(0)).toEqual([51, 51, 255, 255]);
    expect(new Picture(await target.read(1)).row(0)).toEqual([204, 204, 204, 204]);
  });

  test('a later pass reads an earlier one, also after a resize', async () => {
    const { context } = studio;
    const [first, second] = [context.offscreenTarget(2, 1, LINEAR), context.offscreenTarget(2, 1, LINEAR)];
    const copy = {
      shader: fixtureShader(studio, 'tinted-copy'),
      resources: { image: first.colors[0] },
      target: second,
    };
    const commands = [
      new PassCommand(first),
      flat(studio, band(studio, 0, 1), WHITE),
      flat(studio, band(studio), [0.4, 0, 0, 1], { depthCompare: 'always' }, copy),
    ];
    context.submit(commands);
    expect(new Picture(await second.read()).row(0)).toEqual([0, 102]);

    const groups = context.encoder.bindGroups.size;
    for (const target of [first, second]) target.resize(4, 1);
    context.submit(commands);
    expect(new Picture(await second.read()).row(0)).toEqual([0, 0, 102, 102]);
    expect(context.encoder.bindGroups.size).toBe(groups);
  });

  test('a pass can keep the colour and clear the depth', async () => {
    const target = studio.context.offscreenTarget(4, 1, { formats: ['rgba8unorm'] });
    const [near, far] = [
      flat(studio, band(studio, -1, 0.5, 0.1), WHITE),
      flat(studio, band(studio, 0, 1, 0.9), [0.2, 0, 0, 1]),
    ];
    studio.context.submit([new PassCommand(target), near, new PassCommand(target, { color: 'keep' }), far]);
    expect(new Picture(await target.read()).row(0)).toEqual([255, 255, 51, 51]);
  });
});

describe('economy', () => {
  test('draws that differ only in their constants share a pipeline and a bind group, and send each once', async () => {
    const geometry = band(studio);
    const draws = [0.2, 0.4].map((red) =>
      flat(studio, geometry, [red, 0, 0, 1], { blend: 'additive', colorMask: 'r' }),
    );
    const made = countCalls('GPUDevice', 'createRenderPipeline', 'createBindGroup');
    const sent = countCalls(
      'GPURenderPassEncoder',
      'setPipeline',
      'setVertexBuffer',
      'setBindGroup',
      'setScissorRect',
      'draw',
    );
    const picture = await studio.shoot([...draws, draws[1]]);
    expect(picture.at(0, 0)[0]).toBe(255);
    expect(made().createRenderPipeline).toBe(1);
    expect(sent()).toEqual({ setPipeline: 1, setVertexBuffer: 1, setBindGroup: 2, setScissorRect: 0, draw: 3 });
  });

  test('a long run that repeats is replayed as a bundle, which sees new constants and yields to any change', async () => {
    const stripes = Array.from({ length: 100 }, (_, x) =>
      flat(studio, band(studio, x / 50 - 1, (x + 1) / 50 - 1), WHITE),
    );
    const last = flat(studio, band(studio), [0.2, 0, 0, 1], { scissor: [99, 0, 1, 1] });
    const sent = countCalls('GPURenderPassEncoder', 'draw', 'executeBundles');
    const frame = async () => ({
      row: (await studio.shoot([...stripes, last], { size: [100, 1] })).row(0).slice(97),
      ...sent(),
    });
    expect(await frame()).toEqual({ row: [255, 255, 51], draw: 101, executeBundles: 0 });
    expect(await frame()).toEqual({ row: [255, 255, 51], draw: 1, executeBundles: 1 });
    (stripes[97].resources.paint as ConstantBlock).set('color', [0.4, 0, 0, 1]);
    expect(await frame()).toEqual({ row: [102, 255, 51], draw: 1, executeBundles: 1 });
    stripes[98].instanceCount = 0;
    expect(await frame()).toEqual({ row: [102, 0, 51], draw: 101, executeBundles: 0 });
  });

  test('a changed field of a command takes effect', async () => {
    const draw = flat(studio, band(studio, -1, 0), WHITE);
    expect((await studio.shoot([draw])).mask()[0]).toBe('##..');
    draw.geometry = band(studio, 0, 1);
    expect((await studio.shoot([draw])).mask()[0]).toBe('..##');
    draw.state = draw.state.with({ cull: 'front' });
    expect((await studio.shoot([draw])).mask()[0]).toBe('....');
  });
});

describe('mistakes are named', () => {
  test('no target', () => {
    expect(() => studio.context.submit([flat(studio, band(studio), WHITE)])).toThrow(/"flat" has no target/);
  });

  test('a missing attribute, a missing resource, a texture that is gone', async () => {
    const shoot = (name: string, resources = {}) =>
      studio.shoot([flat(studio, band(studio), WHITE, {}, { shader: fixtureShader(studio, name), resources })]);
    await expect(shoot('shifted')).rejects.toThrow(/needs "shift"/);
    await expect(shoot('tinted-copy')).rejects.toThrow(/nothing for its shader's "image"/);
    const image = studio.texture(1, 1, () => 0);
    image.dispose();
    await expect(shoot('tinted-copy', { image })).rejects.toThrow(/"test texture", which was disposed of/);
  });
});
