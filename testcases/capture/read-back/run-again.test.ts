import { expect, it } from 'vitest';
import { rangeBytes, textureLevel } from '../../../analyzer/capture/draw-data.ts';
import type { RenderCase } from '../../case.ts';
import { summariseCapture } from '../../causes/summarise-capture.ts';
import { recordRender } from '../record-render.ts';
import { colorsOf, drawsOf, flat, FLAT_WGSL, submitPass } from '../test-support/flat.ts';

const floats = (bytes: Uint8Array | undefined): number[] => [...new Float32Array(bytes!.slice().buffer)];

it('reads a buffer that compute shaders wrote, as it stood at each draw', async () => {
  const render: RenderCase['render'] = ({ device, target }) => {
    const program = flat(device, {}, GPUBufferUsage.STORAGE);
    program.paint(0.25, 0, 0, 1);
    const code =
      '@group(0) @binding(0) var<storage, read_write> color: vec4f; @compute @workgroup_size(1) fn twice() { color.r *= 2; }';
    const pipeline = device.createComputePipeline({
      layout: 'auto',
      compute: { module: device.createShaderModule({ code }) },
    });
    const entries = [{ binding: 0, resource: { buffer: program.buffer } }];
    for (let round = 0; round < 2; round++) {
      const encoder = device.createCommandEncoder();
      const pass = encoder.beginComputePass();
      pass.setPipeline(pipeline);
      pass.setBindGroup(0, device.createBindGroup({ layout: pipeline.getBindGroupLayout(0), entries }));
      pass.dispatchWorkgroups(1);
      pass.end();
      device.queue.submit([encoder.finish()]);
      submitPass(device, target, program.draw);
    }
  };
  const plain = await recordRender(render, { size: [2, 2] });
  expect(colorsOf(plain.capture)).toEqual([undefined, undefined, undefined, undefined]);
  expect(rangeBytes(plain.capture, drawsOf(plain.capture)[1].bindings[0].buffer!)).toBeUndefined();

  const { capture } = await recordRender(render, { size: [2, 2], deep: true });
  expect(capture).toMatchObject({ deep: true, notes: [] });
  expect(colorsOf(capture)).toEqual([undefined, [0.5, 0, 0, 1], undefined, [1, 0, 0, 1]]);
  expect(summariseCapture(capture)).toEqual(summariseCapture(plain.capture));
});

it.each([1, 4])(
  'reads loaded colour, 24-bit depth and stencil with %i samples and no usage to copy them',
  async (count) => {
    const { capture, errors } = await recordRender(
      ({ device }) => {
        const [color, depth] = (['rgba8unorm', 'depth24plus-stencil8'] as const).map((format) =>
          device
            .createTexture({ size: [2, 1], format, sampleCount: count, usage: GPUTextureUsage.RENDER_ATTACHMENT })
            .createView(),
        );
        const program = flat(device, {
          multisample: { count },
          depthStencil: {
            format: 'depth24plus-stencil8',
            depthWriteEnabled: true,
            depthCompare: 'less',
            stencilBack: { passOp: 'replace' },
            stencilFront: { passOp: 'replace' },
          },
        });
        program.paint(1, 0, 0, 1);
        const encoder = device.createCommandEncoder();
        for (const loadOp of ['clear', 'load'] as const) {
          const pass = encoder.beginRenderPass({
            colorAttachments: [{ view: color, loadOp, storeOp: 'store', clearValue: [0, 0, 1, 1] }],
            depthStencilAttachment: {
              view: depth,
              depthLoadOp: loadOp,
              depthClearValue: 1,
              depthStoreOp: 'store',
              stencilLoadOp: loadOp,
              stencilClearValue: 2,
              stencilStoreOp: 'store',
            },
          });
          pass.setScissorRect(0, 0, 1, 1);
          pass.setStencilReference(7);
          program.draw(pass);
          pass.end();
        }
        device.queue.submit([encoder.finish()]);
      },
      { size: [2, 2], deep: true },
    );
    expect([errors, capture.notes]).toEqual([[], []]);
    const { colorAttachments, depth, stencil } = capture.frames[0].passes[1];
    const [colors, depths, stencils] = [colorAttachments[0], depth, stencil].map((each) =>
      textureLevel(capture, each!.view)!,
    );
    const perSample = <T>(left: T, right: T): T[] => [...Array<T>(count).fill(left), ...Array<T>(count).fill(right)];
    if (count === 1) expect([...colors.bytes]).toEqual([255, 0, 0, 255, 0, 0, 255, 255]);
    else
      expect([colors.format, floats(colors.bytes)]).toEqual([
        'rgba32float',
        perSample([1, 0, 0, 1], [0, 0, 1, 1]).flat(),
      ]);
    expect(floats(depths.bytes)).toEqual(perSample(expect.closeTo(0.25, 5), 1));
    expect([...stencils.bytes]).toEqual(perSample(7, 2));
  },
);

it('reads a mip level and layer that a pass drew, beside those that were uploaded', async () => {
  const { capture, errors } = await recordRender(
    ({ device, target }) => {
      const usage = GPUTextureUsage.RENDER_ATTACHMENT | GPUTextureUsage.TEXTURE_BINDING | GPUTextureUsage.COPY_DST;
      const texture = device.createTexture({ size: [2, 2, 2], format: 'r8unorm', mipLevelCount: 2, usage });
      device.queue.writeTexture(
        { texture },
        Uint8Array.of(1, 2, 3, 4, 5, 6, 7, 8),
        { bytesPerRow: 2, rowsPerImage: 2 },
        [2, 2, 2],
      );
      device.queue.writeTexture({ texture, mipLevel: 1 }, Uint8Array.of(9), {}, [1, 1]);
      const encoder = device.createCommandEncoder();
      const view = texture.createView({ dimension: '2d', baseMipLevel: 1, baseArrayLayer: 1 });
      encoder
        .beginRenderPass({
          colorAttachments: [{ view, loadOp: 'clear', storeOp: 'store', clearValue: [0.2, 0, 0, 0] }],
        })
        .end();
      device.queue.submit([encoder.finish()]);

      const code = FLAT_WGSL.replace('<uniform> paint: Paint', ' map: texture_2d_array<f32>').replace(
        'paint.color',
        'textureLoad(map, vec2(0), 1, 1)',
      );
      const module = device.createShaderModule({ code });
      const pipeline = device.createRenderPipeline({
        layout: 'auto',
        vertex: { module },
        fragment: { module, targets: [{ format: 'rgba8unorm' }] },
      });
      submitPass(device, target, (pass) => {
        pass.setPipeline(pipeline);
        pass.setBindGroup(
          0,
          device.createBindGroup({
            layout: pipeline.getBindGroupLayout(0),
            entries: [{ binding: 0, resource: texture.createView() }],
          }),
        );
        pass.draw(3);
      });
    },
    { size: [1, 1], deep: true },
  );
  expect(errors).toEqual([]);
  const view = drawsOf(capture)[0].bindings[0].view!;
  expect([0, 1].map((level) => [...textureLevel(capture, view, level)!.bytes])).toEqual([
    [1, 2, 3, 4, 5, 6, 7, 8],
    [9, 51],
  ]);
});

it('splits a render pass where one draw writes what the next reads', async () => {
  const { capture } = await recordRender(
    ({ device, target }) => {
      const code = FLAT_WGSL.replace('<uniform>', '<storage, read_write>').replace(
        'return paint',
        'paint.color.r += 1; return paint',
      );
      const fragment = { module: device.createShaderModule({ code }), targets: [{ format: 'rgba8unorm' as const }] };
      const program = flat(device, { fragment }, GPUBufferUsage.STORAGE);
      submitPass(device, target, (pass) => [0, 1, 2].forEach(() => program.draw(pass)));
    },
    { size: [1, 1], deep: true },
  );
  expect(drawsOf(capture).map(({ bindings }) => floats(rangeBytes(capture, bindings[0].buffer!))[0])).toEqual([
    0, 1, 2,
  ]);
});
