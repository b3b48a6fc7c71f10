import { expect, test } from 'vitest';
import { range } from './arithmetic.ts';
import type { PixelHistory } from './history.ts';
import type { ReplayLimits } from './limits.ts';
import { Replay } from './replay.ts';
import { drawVertices, OVER, painted, paintedPipeline, sheet } from './test-support/painted.ts';
import { bufferOf, cleared, fixture, noise, record, submitPass } from './test-support/record.ts';

const [RED, GREEN, BLUE] = [
  [1, 0, 0, 1],
  [0, 1, 0, 1],
  [0, 0, 1, 1],
];

/** The histories of a picture of 4×4, row by row. */
async function histories(
  render: Parameters<typeof record>[0],
  limits?: Partial<ReplayLimits>,
): Promise<PixelHistory[]> {
  const replay = new Replay(await record(render, [4, 4]), limits);
  return range(16).map((at) => replay.explain([at % 4, at >> 2]));
}

function expectAgreement(all: PixelHistory[]): void {
  expect(
    all.filter(({ verdict }) => verdict !== 'agree').map(({ pixel, cpu, gpu, notes }) => ({ pixel, cpu, gpu, notes })),
  ).toEqual([]);
}

const outcomes = ({ fragments }: PixelHistory): string[] => fragments.map(({ outcome }) => outcome);

function pipelineOf(
  device: GPUDevice,
  fragment: string,
  more: Partial<GPURenderPipelineDescriptor> = {},
  targets: GPUColorTargetState[] = [{ format: 'rgba8unorm' }],
): GPURenderPipeline {
  const module = device.createShaderModule({ code: fixture('fixtures/stages.wgsl') });
  return device.createRenderPipeline({
    layout: 'auto',
    ...more,
    vertex: { entryPoint: 'cover', ...more.vertex, module },
    fragment: { module, entryPoint: fragment, targets },
  });
}

function textureOf(
  device: GPUDevice,
  format: GPUTextureFormat,
  sampleCount: number = 1,
  usage: number = 0,
): GPUTexture {
  return device.createTexture({ size: [4, 4], format, sampleCount, usage: GPUTextureUsage.RENDER_ATTACHMENT | usage });
}

function depthOf(
  texture: GPUTexture,
  depthLoadOp: GPULoadOp,
  depthClearValue = 1,
): GPURenderPassDepthStencilAttachment {
  const stencil = texture.format.includes('stencil') && ({ stencilLoadOp: 'clear', stencilStoreOp: 'store' } as const);
  return { view: texture.createView(), depthLoadOp, depthClearValue, depthStoreOp: 'store', ...stencil };
}

function drawing(pipeline: GPURenderPipeline): (pass: GPURenderPassEncoder) => void {
  return (pass) => {
    pass.setPipeline(pipeline);
    pass.draw(3);
  };
}

function fill(device: GPUDevice, texture: GPUTexture): void {
  const pipeline = device.createComputePipeline({
    layout: 'auto',
    compute: { module: device.createShaderModule({ code: fixture('fixtures/stages.wgsl') }) },
  });
  const encoder = device.createCommandEncoder();
  const pass = encoder.beginComputePass();
  pass.setPipeline(pipeline);
  pass.setBindGroup(
    0,
    device.createBindGroup({
      layout: pipeline.getBindGroupLayout(0),
      entries: [{ binding: 0, resource: texture.createView() }],
    }),
  );
  pass.dispatchWorkgroups(1);
  pass.end();
  device.queue.submit([encoder.finish()]);
}

test('every outcome over one pixel is listed in order, with the colours before and after', async () => {
  const draws = [
    { vertices: sheet(0.5, RED) },
    { vertices: sheet(0.1, GREEN).toReversed(), primitive: { cullMode: 'back' as const } },
    { vertices: sheet(0.9, GREEN) },
    { vertices: sheet(1.5, GREEN) },
    { vertices: sheet(0.1, GREEN), scissor: [3, 3, 1, 1] as [number, number, number, number] },
    { vertices: sheet(0.1, [0, 1, 0, -1]) },
    { vertices: sheet(0.1, GREEN), depthStencil: { stencilFront: { compare: 'never' as const } } },
    { vertices: sheet(0.2, [0, 0, 1, 0.2]), target: { blend: OVER } },
  ];
  const [history] = await histories(painted({ draws }));
  expect(outcomes(history)).toEqual([
    'written',
    'culled',
    'depth-failed',
    'clipped',
    'scissored',
    'discarded',
    'stencil-failed',
    'written',
  ]);
  expect(history.fragments.map(({ draw }) => draw)).toEqual(range(8));
  expect(history.fragments[7]).toMatchObject({
    before: [255, 0, 0, 255],
    after: [204, 0, 51, 255],
    barycentric: { linear: [0.5, 0.0625, 0.4375] },
  });
  expect(history.fragments[7].vertices[1]).toMatchObject({
    index: 1,
    clip: [3, -1, 0.2, 1],
    screen: [8, 4, expect.closeTo(0.2)],
  });
  expect(history).toMatchObject({ cpu: [204, 0, 51, 255], gpu: [204, 0, 51, 255], verdict: 'agree', notes: [] });
});

test("the CPU's colour does not follow the GPU's", async () => {
  const recording = await record(painted({ draws: [{ vertices: sheet(0.5, RED) }] }), [1, 1]);
  recording.image.data.set([1, 2, 3, 4]);
  const replay = new Replay(recording);
  expect(replay.explain([0, 0])).toMatchObject({
    cpu: [255, 0, 0, 255],
    gpu: [1, 2, 3, 4],
    verdict: 'disagree',
    difference: 254,
  });
  expect(() => replay.explain([1, 0])).toThrow('X runs from 0 to 0');
});

test('indexed, instanced and indirect strips, with a restart and every float vertex format', async () => {
  const formats = [
    'unorm8',
    'unorm8x2',
    'unorm8x4',
    'unorm8x4-bgra',
    'snorm8x4',
    'unorm16x2',
    'snorm16x4',
    'float16x4',
    'float32x3',
    'unorm10-10-10-2',
  ] as const;
  const all = await histories(({ device, target }) => {
    const colors = bufferOf(
      device,
      noise(64).map((byte, at) => (at % 2 ? 0x38 | (byte & 7) : byte)),
      GPUBufferUsage.VERTEX,
    );
    const indices = bufferOf(device, new Uint16Array([9, 1, 2, 3, 4, 0xffff, 5, 6, 7, 8]), GPUBufferUsage.INDEX);
    const indirect = bufferOf(device, new Int32Array([9, 3, 1, -1, 1]), GPUBufferUsage.INDIRECT);
    const add = { srcFactor: 'constant', dstFactor: 'one' } as const;
    submitPass(device, { colorAttachments: [cleared(target, [0, 0, 0, 0])] }, (pass) => {
      pass.setVertexBuffer(0, colors);
      pass.setIndexBuffer(indices, 'uint16');
      pass.setBlendConstant([0.12, 0.12, 0.12, 0.08]);
      for (const [at, format] of formats.entries()) {
        const buffers: GPUVertexBufferLayout[] = [
          { arrayStride: 16, stepMode: 'instance', attributes: [{ format, offset: 4, shaderLocation: 0 }] },
        ];
        const more = {
          vertex: { entryPoint: 'column', buffers } as GPUVertexState,
          primitive: { topology: 'triangle-strip', stripIndexFormat: 'uint16' },
        } as const;
        pass.setPipeline(
          pipelineOf(device, 'plain', more, [{ format: 'rgba8unorm', blend: { color: add, alpha: add } }]),
        );
        if (at % 2) pass.drawIndexed(9, 3, 1, -1, 1);
        else pass.drawIndexedIndirect(indirect, 0);
      }
    });
  });
  expectAgreement(all);
  expect(all.map(({ fragments }) => fragments.length / formats.length).join('')).toBe('0000011100000111');
  expect(all[7].fragments[0].instance).toBe(3);
});

test('several targets, frag_depth and a sample mask', async () => {
  const all = await histories(({ device, target }) => {
    const more = {
      multisample: { count: 4 },
      depthStencil: { format: 'depth16unorm', depthCompare: 'less', depthWriteEnabled: true },
    } as const;
    const colorAttachments = [
      { ...cleared(textureOf(device, 'rgba8unorm', 4)), resolveTarget: target.createView() },
      cleared(textureOf(device, 'rg8uint', 4)),
    ];
    const pipeline = pipelineOf(device, 'everything', more, [{ format: 'rgba8unorm' }, { format: 'rg8uint' }]);
    submitPass(
      device,
      { colorAttachments, depthStencilAttachment: depthOf(textureOf(device, 'depth16unorm', 4), 'clear', 0.5) },
      drawing(pipeline),
    );
  });
  expectAgreement(all);
  expect(all.slice(0, 4).flatMap(outcomes)).toEqual(['written', 'written', 'depth-failed', 'depth-failed']);
  expect(all[0].fragments[0].samples.map(({ outcome }) => outcome)).toEqual([
    'written',
    'written',
    'discarded',
    'discarded',
  ]);
  expect(all[0].fragments[0].targets[1]).toMatchObject({ format: 'rg8uint', source: [7, 9, 0, 1] });
});

test('a depth pre-pass, a later pass with a bundle, and a copy that moves the pixel are all followed', async () => {
  const all = await histories(({ device, target }) => {
    const [color, depth] = [
      textureOf(device, 'rgba8unorm', 1, GPUTextureUsage.COPY_SRC),
      textureOf(device, 'depth24plus-stencil8'),
    ];
    const module = device.createShaderModule({ code: fixture('fixtures/stages.wgsl') });
    const depthStencil = { format: depth.format, depthCompare: 'less', depthWriteEnabled: true } as const;
    const depthOnly = device.createRenderPipeline({
      layout: 'auto',
      vertex: { module, entryPoint: 'cover' },
      depthStencil,
    });
    submitPass(device, { colorAttachments: [cleared(color)] }, drawing(pipelineOf(device, 'slow')));
    submitPass(device, { colorAttachments: [], depthStencilAttachment: depthOf(depth, 'clear') }, drawing(depthOnly));
    const equal = pipelineOf(device, 'plain', { depthStencil: { ...depthStencil, depthCompare: 'equal' } });
    submitPass(
      device,
      { colorAttachments: [cleared(color)], depthStencilAttachment: depthOf(depth, 'load') },
      drawing(equal),
    );
    const bundle = device.createRenderBundleEncoder({ colorFormats: ['rgba8unorm'], depthStencilFormat: depth.format });
    bundle.setPipeline(paintedPipeline(device, { target: { blend: OVER } }));
    drawVertices(device, bundle, sheet(0.5, BLUE.with(3, 0.4)));
    const finished = bundle.finish();
    submitPass(
      device,
      { colorAttachments: [{ ...cleared(color), loadOp: 'load' }], depthStencilAttachment: depthOf(depth, 'load') },
      (pass) => pass.executeBundles([finished, finished]),
    );
    submitPass(device, { colorAttachments: [cleared(target, GREEN)] }, () => undefined);
    const encoder = device.createCommandEncoder();
    encoder.copyTextureToTexture({ texture: color, origin: [1, 1] }, { texture: target }, [3, 3]);
    device.queue.submit([encoder.finish()]);
  });
  expectAgreement(all);
  expect(all[1].fragments.map(({ draw, outcome }) => `${draw} ${outcome}`)).toEqual([
    '1 written',
    '2 written',
    '3 written',
    '4 depth-failed',
  ]);
  expect(all[1].passes.map(({ start, pixel }) => `${start} ${pixel.join()}`)).toEqual([
    'cleared 2,1',
    'cleared 2,1',
    'replayed 2,1',
  ]);
  expect(all[3]).toMatchObject({ cpu: [0, 255, 0, 255], fragments: [] });
});

test('a texture is read as it stood at the draw', async () => {
  const all = await histories(({ device, target }) => {
    const earlier = textureOf(
      device,
      'rgba8unorm',
      1,
      GPUTextureUsage.STORAGE_BINDING | GPUTextureUsage.TEXTURE_BINDING,
    );
    fill(device, earlier);
    const pipeline = pipelineOf(device, 'mirrored');
    submitPass(device, { colorAttachments: [cleared(target)] }, (pass) => {
      pass.setBindGroup(
        0,
        device.createBindGroup({
          layout: pipeline.getBindGroupLayout(0),
          entries: [{ binding: 0, resource: earlier.createView() }],
        }),
      );
      drawing(pipeline)(pass);
    });
    submitPass(device, { colorAttachments: [cleared(earlier)] }, () => undefined);
  });
  expectAgreement(all);
  expect(all[1].fragments[0].shading?.textures).toMatchObject([
    { variable: 'earlier', texels: [{ x: 0, y: 1, color: [0, 51, 102, 255] }] },
  ]);
});

test('a colour that a compute shader made is not claimed, even under a pass that loads it', async () => {
  const [bare] = await histories(({ device, target }) => fill(device, target));
  const [loaded, drawn] = await histories(({ device, target }) => {
    fill(device, target);
    submitPass(device, { colorAttachments: [{ ...cleared(target), loadOp: 'load' }] }, (pass) => {
      pass.setScissorRect(1, 0, 1, 1);
      drawing(
        pipelineOf(device, 'plain', {}, [{ format: 'rgba8unorm', blend: { color: { dstFactor: 'one' }, alpha: {} } }]),
      )(pass);
    });
  });
  for (const history of [bare, loaded])
    expect(history).toMatchObject({ cpu: null, verdict: 'incomplete', notes: [{ kind: 'gap' }] });
  expect(drawn).toMatchObject({ verdict: 'agree', passes: [{ start: 'gpu', before: [51, 0, 102, 255] }] });
});

test.each([
  [{ steps: 100 }, '--max-steps'],
  [{ vertices: 2 }, '--max-vertices'],
])('a draw past the limit %j is a gap that names its setting', async (limits, setting) => {
  const [history] = await histories(
    ({ device, target }) =>
      submitPass(device, { colorAttachments: [cleared(target)] }, drawing(pipelineOf(device, 'slow'))),
    limits,
  );
  expect(history).toMatchObject({
    verdict: 'incomplete',
    fragments: [],
    notes: [{ kind: 'gap', draw: 0, message: expect.stringContaining(setting) as unknown }],
  });
});
