import { describe, expect, it, vi } from 'vitest';
import { rangeBytes, textureLevel } from '../../analyzer/capture/draw-data.ts';
import type { RenderCase } from '../case.ts';
import { recordRender, type RenderOptions } from './record-render.ts';
import { colorsOf, drawsOf, encodePass, flat, FLAT_WGSL, flatDescriptor, submitPass } from './test-support/flat.ts';

const record = (render: RenderCase['render'], options: Partial<RenderOptions> = {}) =>
  recordRender(render, { size: [4, 4], ...options });

describe('what is recorded', () => {
  it('gives the picture, the shader and the uniform values, with the same ids and bytes each time', async () => {
    const render: RenderCase['render'] = ({ device, target }) => {
      const program = flat(device);
      program.paint(1, 0.2, 0, 1);
      submitPass(device, target, program.draw);
    };
    const { capture, image, errors } = await record(render);
    expect(errors).toEqual([]);
    expect([...image.data.subarray(0, 4)]).toEqual([255, 51, 0, 255]);
    expect(capture.shaders).toEqual([{ id: 'flat', label: 'flat', code: FLAT_WGSL }]);
    expect(capture.pipelines[0].fragment).toMatchObject({ shader: 'flat', entryPoint: 'fill' });
    expect(drawsOf(capture)).toMatchObject([
      {
        pipeline: 'pipeline-1',
        shaders: ['flat'],
        uniforms: [{ name: 'paint', type: 'Paint', values: { color: [1, 0.2, 0, 1] } }],
      },
    ]);
    expect((await record(render)).capture).toEqual(capture);
  });

  it('follows the order of the queue, not of encoding', async () => {
    const { capture, image } = await record(({ device, target }) => {
      const program = flat(device);
      program.paint(1, 0, 0, 1);
      const [second, first, neverRun] = [0, 1, 2].map(() =>
        encodePass(device.createCommandEncoder(), target, program.draw).finish(),
      );
      void neverRun;
      program.paint(0, 1, 0, 1);
      device.queue.submit([first]);
      program.paint(0, 0, 1, 1);
      device.queue.submit([second]);
      program.paint(1, 1, 1, 1);
    });
    expect(colorsOf(capture)).toEqual([
      [0, 1, 0, 1],
      [0, 0, 1, 1],
    ]);
    expect([...image.data.subarray(0, 4)]).toEqual([0, 0, 255, 255]);
  });

  it('lists a bundle of 2 draws that is executed twice as 4 draws, with the values of that moment', async () => {
    const { capture, errors } = await record(({ device, target }) => {
      const programs = [flat(device, { label: 'a' }), flat(device, { label: 'b' })];
      const encoder = device.createRenderBundleEncoder({ colorFormats: ['rgba8unorm'] });
      programs.forEach((program) => program.draw(encoder));
      const bundle = encoder.finish({ label: 'both' });
      programs.forEach((program, at) => program.paint(at, 0, 0, 1));
      submitPass(device, target, (pass) => {
        pass.setScissorRect(0, 0, 2, 2);
        pass.executeBundles([bundle, bundle]);
      });
    });
    expect(errors).toEqual([]);
    expect(
      drawsOf(capture).map(({ pipeline, shaders, bundle, state }) => [pipeline, shaders, bundle, state?.scissor]),
    ).toEqual(['a', 'b', 'a', 'b'].map((pipeline) => [pipeline, ['flat'], 'both', [0, 0, 2, 2]]));
    expect(colorsOf(capture)).toEqual([0, 1, 0, 1].map((red) => [red, 0, 0, 1]));
  });

  it('follows mapped ranges, buffer copies, element offsets and both forms of dynamic offsets', async () => {
    const { capture, errors } = await record(async ({ device, target }) => {
      const layout = device.createBindGroupLayout({
        entries: [{ binding: 0, visibility: GPUShaderStage.FRAGMENT, buffer: { hasDynamicOffset: true } }],
      });
      const pipeline = await device.createRenderPipelineAsync(
        flatDescriptor(device, { layout: device.createPipelineLayout({ bindGroupLayouts: [layout] }) }),
      );
      const buffer = device.createBuffer({
        size: 1024,
        usage: GPUBufferUsage.UNIFORM | GPUBufferUsage.COPY_DST,
        mappedAtCreation: true,
      });
      new Float32Array(buffer.getMappedRange(256, 16)).set([1, 2, 3, 4]);
      buffer.unmap();
      device.queue.writeBuffer(buffer, 512, new Float32Array([0, 0, 5, 6, 7, 8, 0]).subarray(1), 1, 4);
      const staging = device.createBuffer({ size: 32, usage: GPUBufferUsage.MAP_WRITE | GPUBufferUsage.COPY_SRC });
      await staging.mapAsync(GPUMapMode.WRITE);
      new Float32Array(staging.getMappedRange()).set([9, 10, 11, 12], 4);
      staging.unmap();

      const group = device.createBindGroup({
        layout,
        entries: [{ binding: 0, resource: { buffer, offset: 256, size: 16 } }],
      });
      const encoder = device.createCommandEncoder();
      encoder.copyBufferToBuffer(staging, 16, buffer, 768, 16);
      encoder.clearBuffer(buffer, 256, 4);
      encodePass(encoder, target, (pass) => {
        pass.setPipeline(pipeline);
        const offsets = [0];
        for (; offsets[0] < 512; offsets[0] += 256) {
          pass.setBindGroup(0, group, offsets);
          pass.draw(3);
        }
        pass.setBindGroup(0, group, new Uint32Array([0, 512]), 1, 1);
        pass.draw(3);
      });
      device.queue.submit([encoder.finish()]);
    });
    expect(errors).toEqual([]);
    expect(colorsOf(capture)).toEqual([
      [0, 2, 3, 4],
      [5, 6, 7, 8],
      [9, 10, 11, 12],
    ]);
    expect(capture.frames[0].copies.map(({ kind }) => kind)).toEqual(['copyBufferToBuffer', 'clearBuffer']);
  });

  it('decodes indirect arguments, and stores equal bytes once', async () => {
    const { capture } = await record(({ device, target }) => {
      const [a, b] = [flat(device), flat(device)];
      [a, b].forEach((program) => program.paint(1, 1, 1, 1));
      const args = device.createBuffer({ size: 32, usage: GPUBufferUsage.INDIRECT | GPUBufferUsage.COPY_DST });
      device.queue.writeBuffer(args, 16, new Uint32Array([3, 2, 1, 0]));
      submitPass(device, target, (pass) => {
        a.draw(pass);
        b.bind(pass);
        pass.drawIndirect(args, 16);
      });
    });
    const [direct, indirect] = drawsOf(capture);
    expect(indirect.call).toEqual({ kind: 'draw', vertexCount: 3, instanceCount: 2, firstVertex: 1, firstInstance: 0 });
    expect(capture.blobs.size).toBe(2);
    expect(rangeBytes(capture, direct.bindings[0].buffer!)).toEqual(
      new Uint8Array(new Float32Array([1, 1, 1, 1]).buffer),
    );
  });

  it('follows texels through padded rows, origins and copies, as the GPU does', async () => {
    const { capture, image, errors } = await record(({ device, target }) => {
      const usage = GPUTextureUsage.COPY_SRC | GPUTextureUsage.COPY_DST;
      const source = device.createTexture({ size: [8, 8, 2], format: 'rgba8unorm', mipLevelCount: 2, usage });
      const bytes = Uint8Array.from({ length: 1024 }, (_, at) => at % 251);
      device.queue.writeTexture(
        { texture: source, mipLevel: 1 },
        bytes,
        { offset: 8, bytesPerRow: 20, rowsPerImage: 5 },
        [4, 4, 2],
      );
      const buffer = device.createBuffer({ size: 1024, usage: GPUBufferUsage.COPY_SRC | GPUBufferUsage.COPY_DST });
      const encoder = device.createCommandEncoder();
      encoder.copyTextureToTexture(
        { texture: source, mipLevel: 1, origin: { x: 1, z: 1 } },
        { texture: target },
        { width: 3, height: 2 },
      );
      encoder.copyTextureToBuffer({ texture: source, mipLevel: 1 }, { buffer, offset: 4, bytesPerRow: 256 }, [2, 2]);
      encoder.copyBufferToTexture({ buffer, offset: 4, bytesPerRow: 256 }, { texture: target, origin: [2, 2] }, [2, 2]);
      device.queue.submit([encodePass(encoder, target, () => {}, 'load').finish()]);
    });
    expect(errors).toEqual([]);
    expect(image.data[0]).toBe(8 + 100 + 4);
    expect(textureLevel(capture, capture.frames[0].passes[0].colorAttachments[0]!.view)?.bytes).toEqual(image.data);
  });

  it('keeps a descriptor as it was at the call, and takes a label that is set later', async () => {
    const { capture } = await record(({ device, target }) => {
      const color = {
        view: target.createView(),
        loadOp: 'clear' as const,
        storeOp: 'store' as const,
        clearValue: [1, 0, 0, 1],
      };
      const descriptor = { colorAttachments: [color], owner: {} };
      descriptor.owner = descriptor;
      const encoder = device.createCommandEncoder();
      encoder.beginRenderPass(descriptor).end();
      color.clearValue[0] = 0.5;
      const pass = encoder.beginRenderPass(descriptor);
      pass.label = '__proto__';
      pass.end();
      device.queue.submit([encoder.finish()]);
    });
    const told = capture.frames[0].passes.map(({ label, colorAttachments }) => [
      label,
      colorAttachments[0]?.clearValue[0],
    ]);
    expect(told).toEqual([
      ['', 1],
      ['__proto__', 0.5],
    ]);
  });

  it('keeps two recordings at once apart', async () => {
    const paint =
      (red: number): RenderCase['render'] =>
      async ({ device, target }) => {
        const program = flat(device);
        await device.queue.onSubmittedWorkDone();
        program.paint(red, 0, 0, 1);
        submitPass(device, target, program.draw);
      };
    const both = await Promise.all([record(paint(0)), record(paint(1))]);
    expect(both.map(({ capture }) => colorsOf(capture))).toEqual([[[0, 0, 0, 1]], [[1, 0, 0, 1]]]);
  });
});

describe('what the program sees', () => {
  it('is real objects, real exceptions, its own errors, and afterwards the original methods', async () => {
    let wrapper: unknown;
    const { errors } = await record(async ({ device, target }) => {
      wrapper = GPUQueue.prototype.submit;
      expect(device.createSampler()).toBeInstanceOf(GPUSampler);
      expect(device.createBuffer({ size: 4, usage: GPUBufferUsage.UNIFORM }).usage).toBe(GPUBufferUsage.UNIFORM);
      expect(() => device.createBuffer({} as GPUBufferDescriptor)).toThrow(TypeError);
      target.createView({ format: 'rgba8unorm-srgb' });
      device.pushErrorScope('validation');
      device.createBuffer({ size: 4, usage: 0 });
      expect(await device.popErrorScope()).toBeInstanceOf(GPUValidationError);
    });
    expect(errors).toEqual([]);
    expect(GPUQueue.prototype.submit).not.toBe(wrapper);
  });
});

describe('faults', () => {
  const faults: [string, RenderCase['render'], string, RegExp][] = [
    [
      'a validation error',
      ({ device }) => void device.createBuffer({ size: 4, usage: 0 }),
      'validation',
      /usages must not be 0/,
    ],
    [
      'an error in a scope that is never popped',
      ({ device }) => {
        device.pushErrorScope('validation');
        device.pushErrorScope('out-of-memory');
        device.createBuffer({ size: 4, usage: 0 });
      },
      'validation',
      /usages must not be 0/,
    ],
    [
      'a shader that does not compile, even inside a popped scope',
      async ({ device }) => {
        device.pushErrorScope('validation');
        device.createShaderModule({ label: 'bad', code: '\nfn f() { nope(); }' });
        await device.popErrorScope();
      },
      'validation',
      /'bad' does not compile: line 2/,
    ],
    [
      'a write past the end of a buffer',
      ({ device }) => device.queue.writeBuffer(flat(device).buffer, 2 ** 40, new Uint8Array(4)),
      'validation',
      /does not fit/,
    ],
    [
      'a draw with no pipeline',
      ({ device, target }) => submitPass(device, target, (pass) => pass.draw(3)),
      'validation',
      /No pipeline/,
    ],
    ['a destroyed device', ({ device }) => device.destroy(), 'device-lost', /destroyed/],
    ['a destroyed target', ({ target }) => target.destroy(), 'no-picture', /Destroyed texture/],
    ['a throw', () => Promise.reject(new RangeError('no')), 'throw', /^RangeError: no \(record-render.test.ts:\d+\)$/],
  ];
  it.each(faults)('reports %s', async (_, render, kind, message) => {
    const { errors } = await record(render);
    expect(errors[0]).toEqual({ kind, message: expect.stringMatching(message) });
  });

  it('gives up on a render that never ends', async () => {
    const { errors } = await record(() => new Promise(() => {}), { timeout: 20 });
    expect(errors).toEqual([{ kind: 'timeout', message: expect.stringContaining('20 ms') }]);
  });

  it('names the limit that was passed', async () => {
    const { errors } = await record(({ device }) => flat(device).paint(1, 1, 1, 1), { limits: { captureBytes: 8 } });
    expect(errors).toEqual([{ kind: 'limit', message: expect.stringContaining('limits.captureBytes') }]);
    await expect(record(() => {}, { limits: { imagePixels: 15 } })).rejects.toThrow('limits.imagePixels');
  });
});

it("gives a case more than WebGPU's default limits, with the default alignments", async () => {
  let limits: GPUSupportedLimits | undefined;
  await recordRender(({ device }) => void (limits = device.limits), { size: [1, 1] });
  expect(limits?.maxColorAttachmentBytesPerSample).toBeGreaterThan(32);
  expect(limits?.minUniformBufferOffsetAlignment).toBe(256);
});

it('finishes under fake timers, and leaves them in place', async () => {
  vi.useFakeTimers({ now: 5 });
  try {
    const [fake, times] = [setImmediate, [] as number[]];
    const stuck = (): Promise<void> => new Promise(() => times.push(Date.now()));
    const { errors } = await recordRender(stuck, { size: [1, 1], timeout: 1 });
    expect([errors[0].kind, times, setImmediate]).toEqual(['timeout', [5], fake]);
  } finally {
    vi.useRealTimers();
  }
});
