import { expect, test } from 'vitest';
import { texelBlock } from '../../analyzer/capture/texture-formats.ts';
import { differencesFromDawn } from '../test-support/probe.ts';
import { bufferOf, fixture, noise } from '../test-support/record.ts';

const probe = (name: string): string => fixture(`wgsl/fixtures/${name}.wgsl`);

function noisyTexture(
  device: GPUDevice,
  format: GPUTextureFormat,
  [width, height, depth = 1]: number[],
  more: Partial<GPUTextureDescriptor> = {},
): GPUTexture {
  const usage = GPUTextureUsage.TEXTURE_BINDING | GPUTextureUsage.COPY_DST;
  const texture = device.createTexture({ format, size: [width, height, depth], usage, ...more });
  const block = texelBlock(format);
  for (let mipLevel = 0; mipLevel < texture.mipLevelCount; mipLevel++) {
    const size = [width >> mipLevel, height >> mipLevel, depth];
    const layout = { bytesPerRow: (size[0] / block.width) * block.bytes, rowsPerImage: size[1] / block.height };
    // Without this bit no float is infinite or NaN.
    const bytes = noise(layout.bytesPerRow * layout.rowsPerImage * depth, mipLevel + 1).map((byte) =>
      format.includes('float') ? byte & 0xbb & ~0x20 : byte,
    );
    device.queue.writeTexture({ texture, mipLevel }, bytes, layout, size);
  }
  return texture;
}

test.each(['operators', 'statements', 'builtins', 'programs'])('%s run as on Dawn', async (name) => {
  expect(await differencesFromDawn(probe(name))).toEqual([]);
});

test('values, scopes, constants and overrides are as on Dawn', async () => {
  expect(await differencesFromDawn(probe('values'), { constants: { gain: 2.25, 7: 3, lit: 1 } })).toEqual([]);
});

test('buffers are laid out as on Dawn', async () => {
  const resources = (device: GPUDevice): GPUBindingResource[] => {
    const buffer = bufferOf(
      device,
      Float32Array.from({ length: 256 }, (_, at) => at),
      GPUBufferUsage.STORAGE | GPUBufferUsage.UNIFORM,
    );
    return [{ buffer }, { buffer, offset: 256 }, { buffer }];
  };
  expect(await differencesFromDawn(probe('buffers'), { resources, tolerance: 0 })).toEqual([]);
});

test('textures are sampled as on Dawn, within 3 of 255', async () => {
  const resources = (device: GPUDevice): GPUBindingResource[] => [
    noisyTexture(device, 'rgba8unorm', [8, 8], { mipLevelCount: 4 }).createView(),
    noisyTexture(device, 'rgba8unorm-srgb', [8, 8]).createView(),
    noisyTexture(device, 'rgba8unorm', [4, 4, 8]).createView({ baseArrayLayer: 1 }),
    noisyTexture(device, 'rgba8unorm', [8, 8, 6], { mipLevelCount: 3 }).createView({ dimension: 'cube' }),
    noisyTexture(device, 'rgba8unorm', [4, 4, 4], { dimension: '3d' }).createView(),
    noisyTexture(device, 'depth16unorm', [4, 4]).createView(),
    noisyTexture(device, 'rgba8unorm', [8, 1], { dimension: '1d' }).createView(),
    device.createSampler({
      addressModeU: 'repeat',
      addressModeV: 'repeat',
      magFilter: 'linear',
      minFilter: 'linear',
      mipmapFilter: 'linear',
    }),
    device.createSampler({ addressModeU: 'mirror-repeat' }),
    device.createSampler({ compare: 'less', magFilter: 'linear', minFilter: 'linear' }),
  ];
  expect(await differencesFromDawn(probe('textures'), { resources, tolerance: 3 / 255 })).toEqual([]);
});

test.each<[string, number, GPUTextureFormat[]]>([
  ['normalised', 1e-3, ['r8unorm', 'rg8snorm', 'bgra8unorm', 'bgra8unorm-srgb', 'rgb10a2unorm']],
  ['float', 1e-6, ['r16float', 'rgba16float', 'rg32float', 'rg11b10ufloat', 'rgb9e5ufloat']],
  ['integer', 1e-6, ['rgba8sint', 'rg16uint', 'r32sint', 'rgba32uint', 'rgb10a2uint']],
  ['compressed', 2 / 255, ['bc1-rgba-unorm', 'bc2-rgba-unorm', 'bc3-rgba-unorm', 'bc4-r-snorm', 'bc5-rg-unorm']],
])('%s formats are read as on Dawn', async (_, tolerance, formats) => {
  const scalarOf = (format: string): string =>
    format.endsWith('uint') ? 'u32' : format.endsWith('sint') ? 'i32' : 'f32';
  const source = [
    ...formats.map((format, at) => `@group(0) @binding(${at + 1}) var map${at}: texture_2d<${scalarOf(format)}>;`),
    'fn probe() {',
    ...formats.flatMap((__, at) =>
      [0, 1, 2, 3, 4, 5, 6, 7].map((x) => `see(textureLoad(map${at}, vec2(${x}, ${(x * 3) % 8}), 0));`),
    ),
    '}',
  ].join('\n');
  const resources = (device: GPUDevice): GPUBindingResource[] =>
    formats.map((format) => noisyTexture(device, format, [8, 8]).createView());
  expect(await differencesFromDawn(source, { resources, tolerance })).toEqual([]);
});
