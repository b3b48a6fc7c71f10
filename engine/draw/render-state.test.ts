import { describe, expect, test } from 'vitest';
import { band, flat } from '../test-support/flat-draws.ts';
import { expectBytes, useStudio } from '../test-support/studio.ts';
import { type BlendMode, RenderState, type RenderStateOptions } from './render-state.ts';

const studio = useStudio();
const [RED, GREEN] = [
  [1, 0, 0, 1],
  [0, 1, 0, 1],
];

describe('as a value', () => {
  test('equal settings are one object, however they were written', () => {
    const state = RenderState.of({ cull: 'none', stencil: { reference: 2, compare: 'equal' }, colorMask: 'gr' });
    expect(
      RenderState.of({ colorMask: 'rg', stencil: { compare: 'equal', reference: 2 }, blend: undefined }).with({
        cull: 'none',
      }),
    ).toBe(state);
    expect(state.with({ cull: 'back' })).not.toBe(state);
    expect(RenderState.of({ depthWrite: true })).toBe(RenderState.of());
  });

  test('cannot be changed, even through what was passed in', () => {
    const scissor: [number, number, number, number] = [0, 0, 1, 1];
    const { settings } = RenderState.of({ scissor });
    scissor[2] = 9;
    expect(settings.scissor).toEqual([0, 0, 1, 1]);
    expect(() => Object.assign(settings, { blend: 'alpha' })).toThrow(TypeError);
  });

  test('a misspelt setting is refused', () => {
    expect(() => RenderState.of({ culling: 'none' } as RenderStateOptions)).toThrow(/"culling" is none of .*cull/);
  });

  test('scissor and stencil reference need no pipeline of their own', () => {
    const state = RenderState.of({ stencil: { reference: 1 } });
    expect(state.with({ stencil: { reference: 2 }, scissor: [0, 0, 1, 1] }).pipelineKey).toBe(state.pipelineKey);
  });
});

describe('on pixels', () => {
  // S = 0.4 with alpha 0.25, over D = 0.2.
  test.each<[BlendMode, number]>([
    ['opaque', 0.4],
    ['alpha', 0.25],
    ['premultiplied', 0.55],
    ['additive', 0.6],
    ['multiply', 0.08],
  ])('%s blending gives %f', async (blend, expected) => {
    const picture = await studio.shoot([flat(studio, band(studio), [0.4, 0, 0, 0.25], { blend })], {
      pass: { color: [0.2, 0, 0, 1] },
    });
    expectBytes(picture.at(0, 0), [expected * 255, 0, 0, blend === 'opaque' ? 64 : 255]);
  });

  test.each<[string, RenderStateOptions, RenderStateOptions, number, string]>([
    ['the nearer wins', {}, {}, 0.6, 'red'],
    ['the test can be off', {}, { depthCompare: 'always' }, 0.6, 'green'],
    ['the write can be off', { depthWrite: false }, {}, 0.6, 'green'],
    ['a tie fails "less"', {}, { depthCompare: 'less' }, 0.5, 'red'],
    ['a bias breaks the tie', {}, { depthCompare: 'less', depthBias: -4 }, 0.5, 'green'],
  ])('depth: %s', async (_, first, second, depth, winner) => {
    const picture = await studio.shoot([
      flat(studio, band(studio), RED, first),
      flat(studio, band(studio, -1, 1, depth), GREEN, second),
    ]);
    expect(picture.at(1, 1)).toEqual(winner === 'red' ? [255, 0, 0, 255] : [0, 255, 0, 255]);
  });

  // The left band winds anticlockwise, and the right one clockwise.
  test.each<[RenderStateOptions, string]>([
    [{}, '##..'],
    [{ cull: 'front' }, '..##'],
    [{ cull: 'none' }, '####'],
    [{ frontFace: 'cw' }, '..##'],
  ])('culling with %j leaves %s', async (state, row) => {
    const picture = await studio.shoot([
      flat(studio, band(studio, -1, 0), RED, state),
      flat(studio, band(studio, 1, 0), RED, state),
    ]);
    expect(picture.mask()[0]).toBe(row);
  });

  test('a stencil keeps a draw to where an invisible one has been', async () => {
    const stamp = (left: number, reference: number) =>
      flat(studio, band(studio, left, left + 0.5), RED, { colorMask: '', stencil: { reference, passOp: 'replace' } });
    const fill = flat(studio, band(studio), GREEN, { stencil: { compare: 'equal', reference: 7 } });
    expect((await studio.shoot([stamp(-1, 3), stamp(0, 7), fill])).mask()[0]).toBe('..#.');
  });

  test('a scissor is cut to the target, and does not outlast its draw', async () => {
    const picture = await studio.shoot([
      flat(studio, band(studio), RED, { scissor: [2, 1, 50, 2] }),
      flat(studio, band(studio, -1, -0.5), RED),
    ]);
    expect(picture.mask()).toEqual(['#...', '#.##', '#.##', '#...']);
  });

  test('a colour mask spares the other channels', async () => {
    const picture = await studio.shoot([flat(studio, band(studio), [1, 1, 1, 1], { colorMask: 'ga' })], {
      pass: { color: [0.2, 0.2, 0.2, 0] },
    });
    expect(picture.at(0, 0)).toEqual([51, 255, 51, 255]);
  });
});
