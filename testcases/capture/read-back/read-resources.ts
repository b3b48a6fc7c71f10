/** Reads buffers and textures from the GPU, in the layout that a capture stores. */
import { readFile } from 'node:fs/promises';
import {
  levelLayout,
  levelSize,
  storedFormat,
  texelBlock,
  type TextureShape,
} from '../../../analyzer/capture/texture-formats.ts';
import { paddedRowBytes } from '../external-image.ts';

const WORKGROUP_SIZE = 8;

/** Lets `encode` fill a buffer of `size` bytes, and returns them. */
async function fetchBytes(
  device: GPUDevice,
  size: number,
  encode: (encoder: GPUCommandEncoder, buffer: GPUBuffer) => void,
): Promise<Uint8Array> {
  const buffer = device.createBuffer({ size, usage: GPUBufferUsage.COPY_DST | GPUBufferUsage.MAP_READ });
  try {
    const encoder = device.createCommandEncoder();
    encode(encoder, buffer);
    device.queue.submit([encoder.finish()]);
    await buffer.mapAsync(GPUMapMode.READ);
    return new Uint8Array(buffer.getMappedRange().slice(0));
  } finally {
    buffer.destroy();
  }
}

/** The buffer needs COPY_SRC, and a size that is a multiple of 4. */
export async function readBuffer(
  device: GPUDevice,
  source: GPUBuffer,
  offset: number,
  size: number,
): Promise<Uint8Array> {
  const [start, end] = [offset - (offset % 4), Math.ceil((offset + size) / 4) * 4];
  const bytes = await fetchBytes(device, end - start, (encoder, buffer) =>
    encoder.copyBufferToBuffer(source, start, buffer, 0, end - start),
  );
  return bytes.subarray(offset - start, offset - start + size);
}

/** Every layer of one level, in `storedFormat`. The texture needs COPY_SRC, or TEXTURE_BINDING where it cannot be copied. */
export function readLevel(
  device: GPUDevice,
  texture: GPUTexture,
  level: number,
  aspect: GPUTextureAspect,
): Promise<Uint8Array> {
  const { width, height, depthOrArrayLayers, format, dimension, mipLevelCount, sampleCount } = texture;
  const shape: TextureShape = {
    size: [width, height, depthOrArrayLayers],
    format,
    dimension,
    mipLevelCount,
    sampleCount,
  };
  const copyable = sampleCount === 1 && !(format.startsWith('depth24') && aspect !== 'stencil-only');
  return (copyable ? copyLevel : loadLevel)(device, texture, shape, level, aspect);
}

async function copyLevel(
  device: GPUDevice,
  texture: GPUTexture,
  shape: TextureShape,
  mipLevel: number,
  aspect: GPUTextureAspect,
): Promise<Uint8Array> {
  const [width, , layers] = levelSize(shape, mipLevel);
  const { bytesPerRow: tight, rows, bytes } = levelLayout(shape, mipLevel, aspect);
  const format = storedFormat(shape, aspect);
  const block = texelBlock(format);
  const bytesPerRow = paddedRowBytes(format, width);
  const extent = [(tight / block.bytes) * block.width, rows * block.height, layers];
  const padded = await fetchBytes(device, bytesPerRow * rows * layers, (encoder, buffer) =>
    encoder.copyTextureToBuffer({ texture, mipLevel, aspect }, { buffer, bytesPerRow, rowsPerImage: rows }, extent),
  );
  if (bytesPerRow === tight) return padded;
  const level = new Uint8Array(bytes);
  for (let row = 0; row < rows * layers; row++)
    level.set(padded.subarray(row * bytesPerRow, row * bytesPerRow + tight), row * tight);
  return level;
}

async function loadLevel(
  device: GPUDevice,
  texture: GPUTexture,
  shape: TextureShape,
  level: number,
  aspect: GPUTextureAspect,
): Promise<Uint8Array> {
  const [width, height, layers] = levelSize(shape, level);
  const format = storedFormat(shape, aspect);
  const channels = format.startsWith('rgba') ? 4 : 1;
  const { pipeline, layout } = await loadPipeline(device, format, channels, shape.sampleCount);
  const size = width * height * shape.sampleCount * channels * 4;
  const words = device.createBuffer({ size, usage: GPUBufferUsage.STORAGE | GPUBufferUsage.COPY_SRC });
  const bytes = await fetchBytes(device, size * layers, (encoder, buffer) => {
    for (let layer = 0; layer < layers; layer++) {
      const view = texture.createView({
        aspect,
        dimension: '2d',
        baseMipLevel: level,
        mipLevelCount: 1,
        baseArrayLayer: layer,
      });
      const entries = [view, { buffer: words }].map((resource, binding) => ({ binding, resource }));
      const pass = encoder.beginComputePass();
      pass.setPipeline(pipeline);
      pass.setBindGroup(0, device.createBindGroup({ layout, entries }));
      pass.dispatchWorkgroups(Math.ceil(width / WORKGROUP_SIZE), Math.ceil(height / WORKGROUP_SIZE));
      pass.end();
      encoder.copyBufferToBuffer(words, 0, buffer, size * layer, size);
    }
  });
  words.destroy();
  return format === 'stencil8' ? Uint8Array.from(new Uint32Array(bytes.buffer)) : bytes;
}

async function loadPipeline(
  device: GPUDevice,
  format: GPUTextureFormat,
  channels: number,
  samples: number,
): Promise<{ pipeline: GPUComputePipeline; layout: GPUBindGroupLayout }> {
  const sampleType = format.endsWith('float') ? 'unfilterable-float' : format.endsWith('sint') ? 'sint' : 'uint';
  const scalar = { 'unfilterable-float': 'f32', sint: 'i32', uint: 'u32' }[sampleType];
  const source = `texture_${samples > 1 ? 'multisampled_' : ''}2d<${scalar}>`;
  const text = await readFile(new URL('./load-texels.wgsl', import.meta.url), 'utf8');
  const code = `alias Source = ${source}; const CHANNELS = ${channels}u; const SAMPLES = ${samples}u;\n${text}`;
  const visibility = GPUShaderStage.COMPUTE;
  const layout = device.createBindGroupLayout({
    entries: [
      { binding: 0, visibility, texture: { sampleType, multisampled: samples > 1 } },
      { binding: 1, visibility, buffer: { type: 'storage' } },
    ],
  });
  const pipeline = device.createComputePipeline({
    layout: device.createPipelineLayout({ bindGroupLayouts: [layout] }),
    compute: { module: device.createShaderModule({ code }) },
  });
  return { pipeline, layout };
}
