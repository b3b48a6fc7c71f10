import { beforeAll, describe, expect, it } from 'vitest';
import { recordRender } from '../capture/record-render.ts';
import { flat, FLAT_WGSL, flatDescriptor, submitPass } from '../capture/test-support/flat.ts';
import { type Cause, findCauses, type SummarisedRun } from './find-causes.ts';
import { summariseCapture } from './summarise-capture.ts';
import { formatSummary, parseSummary } from './summary-text.ts';
import { runScene, SCENE } from './test-support/scene.ts';

const ALL = "in the draws 'sky', 'terrain' and 'water'";
const OVER = { srcFactor: 'src-alpha', dstFactor: 'one-minus-src-alpha' } as const;

const CHANGES: [string, Partial<typeof SCENE>, Cause['kind'], string][] = [
  [
    'a shader line',
    { code: SCENE.code.replace('0.5, 1.0', '0.6, 1.0') },
    'shader',
    `The shader 'tinted' changed ${ALL}: line 20:`,
  ],
  ['a renamed field', { code: SCENE.code.replaceAll('density', 'thickness') }, 'shader', 'thickness'],
  [
    'a field that is added at the end',
    { code: SCENE.code.replace('density: f32,', 'density: f32, height: f32,') },
    'shader',
    'height',
  ],
  ['a shared uniform', { density: 0.2 }, 'uniform', `\`fog.density\` went from 0.1 to 0.2 ${ALL}`],
  [
    "one draw's uniform",
    { terrainShift: 0.3 },
    'uniform',
    "`placement.shift` went from (0.25, 0.25) to (0.3, 0.3) in the draw 'terrain'",
  ],
  ["a uniform that becomes its neighbour's", { terrainShift: 0.5 }, 'uniform', "to (0.5, 0.5) in the draw 'terrain'"],
  ['a uniform that becomes NaN', { density: NaN }, 'uniform', 'from 0.1 to NaN'],
  ['a storage buffer', { weight: 2 }, 'uniform', '`weights[1]` went from 1 to 2'],
  [
    'blending',
    { blend: { color: OVER, alpha: OVER } },
    'state',
    '`fragment.targets[0].blend.color` went from off to add(src-alpha, one-minus-src-alpha)',
  ],
  ['an override constant', { gain: 2 }, 'state', '`fragment.constants.gain` went from 1 to 2'],
  ['the clear colour', { clear: 0.5 }, 'state', 'went from (0, 0, 0, 1) to (0.5, 0, 0, 1) in the pass #1'],
  ['a sampler', { filter: 'linear' }, 'state', '`groundSampler.magFilter` went from nearest to linear'],
  [
    'a viewport',
    { terrainWidth: 8 },
    'state',
    "`viewport` went from the default to (0, 0, 8, 16, 0, 1) in the draw 'terrain'",
  ],
  [
    'a texel',
    { texel: 41 },
    'texture',
    `\`ground\` ('grass') changed ${ALL}: texel (1, 0) went from (40, 50, 60, 255) to (41, 50, 60, 255)`,
  ],
  ['a vertex', { vertex: -0.5 }, 'geometry', '@location(0) of vertex 2 went from (-1, 0) to (-0.5, 0)'],
  [
    'an instance count',
    { instances: 2 },
    'draws',
    "`draw(3, 1, 0, 0)` became `draw(3, 2, 0, 0)` in the draw 'terrain'",
  ],
  ['a dropped draw', { draws: ['terrain', 'water'] }, 'draws', "The draw 'sky' (`draw(3, 1, 0, 0)`) was removed"],
  [
    'an added draw',
    { draws: ['sky', 'trees', 'terrain', 'water'] },
    'draws',
    "The draw 'trees' (`draw(3, 1, 0, 0)`) was added",
  ],
  [
    'a moved draw',
    { draws: ['terrain', 'water', 'sky'] },
    'draws',
    "The draw 'sky' (`draw(3, 1, 0, 0)`) was reordered: it now runs after the draw 'water'",
  ],
  ['an added pass', { extraPass: true }, 'draws', "The pass 'cull' (0 draws) was added"],
];

describe.each([true, false])('with labels: %s', (labels) => {
  let baseline: SummarisedRun;
  beforeAll(async () => void (baseline = await runScene({ labels })));
  const causesOf = async (changes: Partial<typeof SCENE>): Promise<Cause[]> =>
    findCauses(baseline, await runScene({ labels, ...changes }));

  it.each(CHANGES)('gives one cause for %s', async (_, changes, kind, words) => {
    expect(await causesOf(changes)).toEqual([{ kind, message: expect.stringContaining(labels ? words : '') }]);
  });

  it('gives none for the same run, for a comment, or for other labels', async () => {
    expect(await causesOf({})).toEqual([]);
    expect(await causesOf({ code: `// A comment\r\n${SCENE.code}` })).toEqual([]);
    expect(await causesOf({ labels: !labels })).toEqual([]);
  });

  it('keeps changes apart, the likeliest first, even where one touches every draw', async () => {
    const causes = await causesOf({
      texel: 0,
      density: 0.5,
      draws: ['sky', 'water'],
      code: SCENE.code.replace('16.0', '8.0'),
    });
    expect(causes.map(({ kind }) => kind)).toEqual(['shader', 'draws', 'uniform', 'texture']);
    expect(causes[1].message).toContain(labels ? "'terrain'" : '#2');
  });
});

describe('a stored summary', () => {
  it('changes by the value and its hash alone when a uniform does', async () => {
    const [before, after] = [await runScene({}), await runScene({ density: 0.2 })].map(({ summary }) =>
      formatSummary(summary).split('\n'),
    );
    const changed = after.filter((line, at) => line !== before[at]).map((line) => line.trim());
    expect(changed).toEqual([expect.stringMatching(/^"hash"/), '"fog.density": [0.2]']);
  });

  it('is refused by name if it is newer or damaged', async () => {
    const { summary } = await runScene({});
    expect(() => parseSummary({ ...summary, formatVersion: 2 }, 'a.json')).toThrow('a.json has format version 2');
    expect(() => parseSummary({ ...summary, passes: [{}] }, 'a.json')).toThrow('passes[0].label');
  });
});

describe('across passes and frames', () => {
  /** Paints two textures in passes of their own, and then shows one of them. */
  async function runChain({ red = 1, shown = 0 }): Promise<SummarisedRun> {
    const { capture } = await recordRender(
      ({ device, target }) => {
        const usage = GPUTextureUsage.RENDER_ATTACHMENT | GPUTextureUsage.TEXTURE_BINDING;
        const maps = [red, 0.5].map((level) => {
          const [map, program] = [device.createTexture({ size: [1, 1], format: 'rgba8unorm', usage }), flat(device)];
          program.paint(level, 0, 0, 1);
          submitPass(device, map, program.draw);
          return map.createView();
        });
        const code = FLAT_WGSL.replace('<uniform> paint: Paint', ' map: texture_2d<f32>').replace(
          'paint.color',
          'textureLoad(map, vec2(0), 0)',
        );
        const fragment = { module: device.createShaderModule({ code }), targets: [{ format: 'rgba8unorm' as const }] };
        const pipeline = device.createRenderPipeline(flatDescriptor(device, { fragment }));
        submitPass(device, target, (pass) => {
          pass.setPipeline(pipeline);
          pass.setBindGroup(
            0,
            device.createBindGroup({
              layout: pipeline.getBindGroupLayout(0),
              entries: [{ binding: 0, resource: maps[shown] }],
            }),
          );
          pass.draw(3);
        });
      },
      { size: [1, 1] },
    );
    return { summary: summariseCapture(capture), shaders: capture.shaders };
  }

  it('blames the pass that changed and not those that read it, and notices when another is read', async () => {
    const before = await runChain({});
    expect(findCauses(before, await runChain({ red: 0 }))).toEqual([
      { kind: 'uniform', message: '`paint.color` went from (1, 0, 0, 1) to (0, 0, 0, 1) in the draw #1' },
    ]);
    expect(findCauses(before, await runChain({ shown: 1 }))).toEqual([
      { kind: 'texture', message: 'The texture `map` in the draw #3 now comes from the pass #2, not from the pass #1' },
    ]);
  });

  it('names the field of the immediate data that changed', async () => {
    const runWith = async (red: number): Promise<SummarisedRun> => {
      const { capture } = await recordRender(
        ({ device, target }) => {
          const module = device.createShaderModule({ code: FLAT_WGSL.replace(/@group.*<uniform>/, 'var<immediate>') });
          const fragment = { module, targets: [{ format: target.format }] };
          submitPass(device, target, (pass) => {
            pass.setPipeline(device.createRenderPipeline({ layout: 'auto', vertex: { module }, fragment }));
            pass.setImmediates(0, new Float32Array([red, 0, 0, 1]));
            pass.draw(3);
          });
        },
        { size: [1, 1] },
      );
      return { summary: summariseCapture(capture), shaders: capture.shaders };
    };
    expect(findCauses(await runWith(1), await runWith(0.5))).toEqual([
      { kind: 'uniform', message: '`paint.color` went from (1, 0, 0, 1) to (0.5, 0, 0, 1) in the draw #1' },
    ]);
  });

  it("names a canvas's alpha mode, unless the baseline does not know it", async () => {
    const { capture } = await recordRender(({ device, target }) => submitPass(device, target, flat(device).draw), {
      size: [1, 1],
    });
    const shownAs = (alphaMode?: GPUCanvasAlphaMode): SummarisedRun => ({
      summary: summariseCapture({ ...capture, output: capture.output && { ...capture.output, alphaMode } }),
      shaders: capture.shaders,
    });
    expect(findCauses(shownAs('opaque'), shownAs('premultiplied'))).toEqual([
      { kind: 'state', message: '`canvas.alphaMode` went from opaque to premultiplied' },
    ]);
    expect(findCauses(shownAs(), shownAs('premultiplied'))).toEqual([]);
  });

  it('keeps one frame of a loop, and still notices a difference in an earlier one', async () => {
    const runLoop = async (firstRed: number): Promise<SummarisedRun> => {
      const { capture } = await recordRender(
        ({ device, target }) => {
          const program = flat(device);
          for (const red of [firstRed, 1]) {
            program.paint(red, 0, 0, 1);
            submitPass(device, target, program.draw);
          }
        },
        { size: [1, 1] },
      );
      const frames = capture.frames[0].passes.map((pass) => ({ passes: [pass], copies: [] }));
      return { summary: summariseCapture({ ...capture, frames }), shaders: capture.shaders };
    };
    const before = await runLoop(0);
    expect(before.summary.passes).toHaveLength(1);
    expect(findCauses(before, await runLoop(0.5))).toEqual([
      { kind: 'uniform', message: 'Uniform values differ in a frame before the last' },
    ]);
  });
});
