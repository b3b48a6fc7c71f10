import { expect, test } from 'vitest';
import { range } from './arithmetic.ts';
import type { PixelHistory } from './history.ts';
import { Replay } from './replay.ts';
import { cleared, fixture, record, submitPass } from './test-support/record.ts';

interface Scene extends Pick<GPURenderPipelineDescriptor, 'multisample' | 'primitive'> {
  vertex?: string;
  fragment: string;
  draw?(pass: GPURenderPassEncoder): void;
}

const SIDE = 8;

/** Draws with entry points of features.wgsl, checks that Dawn agrees on every pixel, and gives them row by row. */
async function agreed({ vertex = 'slanted', fragment, draw, ...state }: Scene): Promise<PixelHistory[]> {
  const recording = await record(
    ({ device, target }) => {
      const module = device.createShaderModule({ code: fixture('fixtures/features.wgsl') });
      const { format } = target;
      const pipeline = device.createRenderPipeline({
        ...state,
        layout: 'auto',
        vertex: { module, entryPoint: vertex },
        fragment: { module, entryPoint: fragment, targets: [{ format }] },
      });
      const usage = GPUTextureUsage.RENDER_ATTACHMENT;
      const samples = state.multisample && device.createTexture({ size: [SIDE, SIDE], format, usage, sampleCount: 4 });
      const color = samples ? { ...cleared(samples), resolveTarget: target.createView() } : cleared(target);
      submitPass(device, { colorAttachments: [color] }, (pass) => {
        pass.setPipeline(pipeline);
        if (draw) draw(pass);
        else pass.draw(3);
      });
    },
    [SIDE, SIDE],
  );
  const replay = new Replay(recording);
  const all = range(SIDE * SIDE).map((at) => replay.explain([at % SIDE, Math.floor(at / SIDE)]));
  expect(all.filter(({ verdict }) => verdict !== 'agree').map(({ pixel, cpu, gpu }) => [pixel, cpu, gpu])).toEqual([]);
  expect(new Set(all.map(({ gpu }) => gpu.join())).size).toBeGreaterThan(1);
  return all;
}

test('clip distances cut a triangle, and what they cut is told as clipped', async () => {
  for (const { pixel, fragments } of await agreed({ vertex: 'clipped', fragment: 'white' })) {
    const isKept = pixel[0] >= SIDE / 2 && pixel[1] < SIDE / 2;
    expect(fragments.map(({ outcome }) => outcome)).toEqual([isKept ? 'written' : 'clipped']);
  }
});

test('immediates keep what a later call does not overwrite, and are named among the uniforms', async () => {
  const all = await agreed({
    fragment: 'tinted',
    draw(pass) {
      pass.setImmediates(0, new Float32Array([1, 0, 0, 0, 0.2, 0.4, 0.6, 0]));
      pass.draw(3);
      pass.setImmediates(20, new Float32Array([0, 0.8, 0]), 1, 1);
      pass.draw(3);
    },
  });
  const { fragments } = all[4 * SIDE + 4];
  expect(fragments.map(({ after }) => after)).toEqual([
    [51, 102, 153, 255],
    [51, 204, 153, 255],
  ]);
  expect(fragments[1].shading?.uniforms).toContainEqual(
    expect.objectContaining({ name: 'tint.color', values: [0.2, 0.8, 0.6] }),
  );
});

test.each<[string, Scene]>([
  ['centroid interpolation', { fragment: 'centroids', multisample: { count: 4 } }],
  ["the sample mask, under the pipeline's", { fragment: 'coverage', multisample: { count: 4, mask: 0b1101 } }],
  ['the position and mask of each sample', { fragment: 'eachSample', multisample: { count: 4 } }],
  ['a depth past the planes', { vertex: 'pastBothPlanes', fragment: 'depth', primitive: { unclippedDepth: true } }],
])('a fragment shader sees %s as on Dawn', async (_, scene) => {
  await agreed(scene);
});
