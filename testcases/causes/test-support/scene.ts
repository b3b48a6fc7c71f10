/** A small scene in which any one thing can be changed. Its draws share buffers, by dynamic offsets. */
import { readFileSync } from 'node:fs';
import { recordRender } from '../../capture/record-render.ts';
import type { SummarisedRun } from '../find-causes.ts';
import { summariseCapture } from '../summarise-capture.ts';
import { formatSummary, parseSummary } from '../summary-text.ts';

const SHIFTS = { sky: 0, terrain: 0.25, water: 0.5, trees: 0.75 };

export const SCENE = {
  labels: true,
  code: readFileSync(new URL('../fixtures/tinted.wgsl', import.meta.url), 'utf8'),
  density: 0.1,
  terrainShift: SHIFTS.terrain,
  blend: undefined as GPUBlendState | undefined,
  gain: 1,
  texel: 40,
  vertex: -1,
  weight: 1,
  clear: 0,
  filter: 'nearest' as GPUFilterMode,
  terrainWidth: 16,
  instances: 1,
  draws: ['sky', 'terrain', 'water'] as (keyof typeof SHIFTS)[],
  extraPass: false,
};

/** As a baseline would give it back: through its stored text. */
export async function runScene(changes: Partial<typeof SCENE>): Promise<SummarisedRun> {
  const { capture, errors } = await recordRender(
    ({ device, target }) => draw(device, target, { ...SCENE, ...changes }),
    { size: [16, 16] },
  );
  if (errors.length > 0) throw new Error(errors[0].message);
  return {
    summary: parseSummary(JSON.parse(formatSummary(summariseCapture(capture))), 'summary.json'),
    shaders: capture.shaders,
  };
}

function draw(device: GPUDevice, target: GPUTexture, scene: typeof SCENE): void {
  const named = (label: string) => (scene.labels ? { label } : {});
  const filled = (usage: number, values: number[]): GPUBuffer => {
    const buffer = device.createBuffer({ size: values.length * 4, usage: usage | GPUBufferUsage.COPY_DST });
    device.queue.writeBuffer(buffer, 0, new Float32Array(values));
    return buffer;
  };
  const shifts = scene.draws.flatMap((name) =>
    Array<number>(64).fill(name === 'terrain' ? scene.terrainShift : SHIFTS[name]),
  );
  const texture = device.createTexture({
    ...named('grass'),
    size: [2, 1],
    format: 'rgba8unorm',
    usage: GPUTextureUsage.TEXTURE_BINDING | GPUTextureUsage.COPY_DST,
  });
  device.queue.writeTexture({ texture }, Uint8Array.of(10, 20, 30, 255, scene.texel, 50, 60, 255), {}, [2, 1]);
  const kinds = [
    { buffer: {} },
    { buffer: { hasDynamicOffset: true } },
    { texture: {} },
    { sampler: {} },
    { buffer: { type: 'read-only-storage' as const } },
  ];
  const visibility = GPUShaderStage.VERTEX | GPUShaderStage.FRAGMENT;
  const layout = device.createBindGroupLayout({
    entries: kinds.map((kind, binding) => ({ binding, visibility, ...kind })),
  });
  const resources = [
    { buffer: filled(GPUBufferUsage.UNIFORM, [1, 1, 1, scene.density, 0, 0, 0, 0]) },
    { buffer: filled(GPUBufferUsage.UNIFORM, shifts), size: 256 },
    texture.createView(),
    device.createSampler({ magFilter: scene.filter }),
    { buffer: filled(GPUBufferUsage.STORAGE, [0, scene.weight]) },
  ];
  const group = device.createBindGroup({
    layout,
    entries: resources.map((resource, binding) => ({ binding, resource })),
  });
  const module = device.createShaderModule({ ...named('tinted'), code: scene.code });
  const pipeline = device.createRenderPipeline({
    layout: device.createPipelineLayout({ bindGroupLayouts: [layout] }),
    vertex: {
      module,
      buffers: [{ arrayStride: 8, attributes: [{ shaderLocation: 0, format: 'float32x2', offset: 0 }] }],
    },
    fragment: { module, constants: { gain: scene.gain }, targets: [{ format: 'rgba8unorm', blend: scene.blend }] },
  });

  const encoder = device.createCommandEncoder();
  if (scene.extraPass) encoder.beginComputePass(named('cull')).end();
  const pass = encoder.beginRenderPass({
    colorAttachments: [
      { view: target.createView(), loadOp: 'clear', storeOp: 'store', clearValue: [scene.clear, 0, 0, 1] },
    ],
  });
  pass.setPipeline(pipeline);
  pass.setVertexBuffer(0, filled(GPUBufferUsage.VERTEX, [-1, -1, 0, -1, scene.vertex, 0]));
  scene.draws.forEach((name, at) => {
    if (scene.labels) pass.pushDebugGroup(name);
    pass.setViewport(0, 0, name === 'terrain' ? scene.terrainWidth : 16, 16, 0, 1);
    pass.setBindGroup(0, group, [at * 256]);
    pass.draw(3, name === 'terrain' ? scene.instances : 1);
    if (scene.labels) pass.popDebugGroup();
  });
  pass.end();
  device.queue.submit([encoder.finish()]);
}
