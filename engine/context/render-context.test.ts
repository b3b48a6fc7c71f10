import { describe, expect, test, vi } from 'vitest';
import { findGpu, requestDevice } from '../../platform/gpu.ts';
import { PassCommand } from '../draw/commands.ts';
import { readBack } from '../targets/read-back.ts';
import { band, flat } from '../test-support/flat-draws.ts';
import { expectBytes, useStudio } from '../test-support/studio.ts';
import { RenderContext } from './render-context.ts';

const studio = useStudio();

/** Half of white's light is 188 in sRGB. Averaging the encoded values would give 128. */
const HALF_LIGHT = 187.5;

describe('set-up', () => {
  test('a sample count that the device lacks falls back to one that it has', async () => {
    const counts = [64, 3, 1].map(
      async (sampleCount) => (await RenderContext.create({ device: studio.device, sampleCount })).sampleCount,
    );
    expect(await Promise.all(counts)).toEqual([4, 1, 1]);
  });

  test('without MSAA the context draws all the same', async () => {
    const device = await requestDevice();
    vi.spyOn(device, 'popErrorScope').mockResolvedValue({ message: 'no MSAA' } as GPUError);
    const context = await RenderContext.create({ device });
    const target = context.offscreenTarget(1, 1);
    context.submit([new PassCommand(target, { color: [1, 0, 0, 1] })]);
    expect([target.sampleCount, ...(await target.read()).data]).toEqual([1, 255, 0, 0, 255]);
    device.destroy();
  });

  test('it tries lesser adapters, and goes without features that are missing', async () => {
    const { gpu } = await findGpu();
    const requestAdapter = vi
      .fn()
      .mockResolvedValueOnce(null)
      .mockResolvedValueOnce(null)
      .mockImplementation(() => gpu.requestAdapter());
    const absent = 'texture-compression-imaginary' as GPUFeatureName;
    const context = await RenderContext.create({
      gpu: { requestAdapter } as unknown as GPU,
      features: [absent, 'depth32float-stencil8'],
    });
    expect(requestAdapter).toHaveBeenLastCalledWith({ forceFallbackAdapter: true });
    expect(context.missingFeatures).toEqual([absent]);
    context.dispose();
    expect((await context.device.lost).reason).toBe('destroyed');
  });

  test('with no WebGPU or no adapter it says so', async () => {
    await expect(RenderContext.create()).rejects.toThrow(/WebGPU is not available/);
    await expect(RenderContext.create({ gpu: { requestAdapter: async () => null } as unknown as GPU })).rejects.toThrow(
      /no adapter/,
    );
  });

  test('a lost device is reported, and refuses further frames', async () => {
    const onDeviceLost = vi.fn();
    const context = await RenderContext.create({ device: await requestDevice(), onDeviceLost });
    context.device.destroy();
    await context.device.lost;
    expect(onDeviceLost).toHaveBeenCalledOnce();
    expect(() => context.submit([])).toThrow(/device was lost/);
  });

  test('finish names the line of a shader that does not compile', async () => {
    const context = await RenderContext.create({ device: await requestDevice() });
    context.device.pushErrorScope('validation');
    context.shaders.fromSource('faulty', '@vertex\nfn main() -> @builtin(position) vec4f { return missing; }');
    await expect(context.finish()).rejects.toThrow(/faulty:2: .*missing/);
    context.device.destroy();
  });
});

describe('sRGB', () => {
  const srgb = { formats: ['rgba8unorm-srgb'] } as const;

  test('blending is done in linear light', async () => {
    const picture = await studio.shoot([flat(studio, band(studio), [1, 1, 1, 0.5], { blend: 'alpha' })], srgb);
    expectBytes(picture.at(0, 0), [HALF_LIGHT]);
  });

  test('so is the MSAA resolve', async () => {
    const picture = await studio.shoot([flat(studio, band(studio, -1, 0), [1, 1, 1, 1])], {
      ...srgb,
      size: [3, 1],
      sampleCount: 4,
    });
    expectBytes(picture.row(0), [255, HALF_LIGHT, 0]);
  });

  test.each<[GPUTextureFormat, boolean]>([
    ['rgba8unorm', false],
    ['rgba8unorm', true],
    ['bgra8unorm', false],
    ['rgba8unorm-srgb', false],
  ])('an external %s texture gets the same bytes (sRGB view: %s)', async (format, srgbView) => {
    const usage = GPUTextureUsage.RENDER_ATTACHMENT | GPUTextureUsage.COPY_SRC;
    const texture = studio.device.createTexture({
      size: [3, 1],
      format,
      usage,
      viewFormats: srgbView ? ['rgba8unorm-srgb'] : [],
    });
    const target = studio.context.externalTarget(texture, { srgbView });
    studio.context.submit([new PassCommand(target), flat(studio, band(studio, -1, 0), [1, 0.5, 1, 1])]);
    target.dispose();
    const bytes = [...(await readBack(studio.device, texture, 4))];
    expectBytes([...bytes.slice(0, 4), ...bytes.slice(8)], [255, HALF_LIGHT, 255, 255, 0, 0, 0, 255]);
    // Through a view, SwiftShader averages the half-covered pixel's encoded samples, against the specification.
    const flawed = srgbView && studio.device.adapterInfo.architecture === 'swiftshader';
    expectBytes([bytes[4]], [flawed ? 128 : HALF_LIGHT]);
  });
});

test('an impossible size is refused, and leaves the target as it was', () => {
  const target = studio.context.offscreenTarget(4, 4, { label: 'map' });
  expect(() => target.resize(0, 4)).toThrow(/"map" is 0×4/);
  expect(() => studio.context.offscreenTarget(100_000, 1)).toThrow(/from 1 to 8192/);
  expect([target.width, target.colors[0].width]).toEqual([4, 4]);
});
