import { expect, it } from 'vitest';
import { findGpu, requestDevice } from '../../platform/gpu.ts';
import { levelLayout } from './texture-formats.ts';

const FORMATS =
  `r8unorm rg8snorm r16float rg16uint rgba8unorm-srgb bgra8unorm rgb10a2unorm rg11b10ufloat rgb9e5ufloat rg32float
  rgba16float rgba32uint depth16unorm stencil8 bc1-rgba-unorm bc3-rgba-unorm bc4-r-snorm bc5-rg-unorm bc7-rgba-unorm
  etc2-rgb8unorm etc2-rgb8a1unorm etc2-rgba8unorm eac-r11unorm eac-rg11unorm astc-5x4-unorm astc-12x10-unorm`.split(
    /\s+/,
  );

const FEATURES = {
  bc: 'texture-compression-bc',
  etc2: 'texture-compression-etc2',
  eac: 'texture-compression-etc2',
  astc: 'texture-compression-astc',
};

it('gives each level the very size that Dawn asks of an upload', async () => {
  const adapter = await (await findGpu()).gpu.requestAdapter({ powerPreference: 'high-performance' });
  const device = await requestDevice({ requiredFeatures: [...adapter!.features] as GPUFeatureName[] });
  // No one GPU has every family of compressed formats.
  const lacks = (format: string): boolean =>
    Object.entries(FEATURES).some(([start, name]) => format.startsWith(start) && !device.features.has(name));
  for (const format of FORMATS.filter((each) => !lacks(each)) as GPUTextureFormat[]) {
    const shape = {
      size: [120, 120, 1] as [number, number, number],
      format,
      dimension: '2d' as const,
      mipLevelCount: 2,
      sampleCount: 1,
    };
    const texture = device.createTexture({ ...shape, usage: GPUTextureUsage.COPY_DST });
    const { bytes, bytesPerRow } = levelLayout(shape, 1);
    const accepts = async (length: number): Promise<boolean> => {
      device.pushErrorScope('validation');
      device.queue.writeTexture({ texture, mipLevel: 1 }, new Uint8Array(length), { bytesPerRow }, [60, 60]);
      return (await device.popErrorScope()) === null;
    };
    expect([await accepts(bytes), await accepts(bytes - 1)], format).toEqual([true, false]);
  }
  device.destroy();
});
