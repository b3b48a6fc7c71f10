/** Learns the bytes that `copyExternalImageToTexture` wrote, by making the same copy into a texture that can be read. */
import { texelBlock } from '../../analyzer/capture/texture-formats.ts';
import type { Triple } from './extents.ts';
import { unrecorded } from './intercept.ts';

/** `bytesPerRow` must be a multiple of this in a copy to a buffer. */
const ROW_ALIGNMENT = 256;

export function paddedRowBytes(format: GPUTextureFormat, width: number): number {
  const block = texelBlock(format);
  return Math.ceil((Math.ceil(width / block.width) * block.bytes) / ROW_ALIGNMENT) * ROW_ALIGNMENT;
}

/** Copies at once, since the source may change. The bytes have padded rows, and are undefined if the copy was invalid. */
export async function readExternalImage(
  device: GPUDevice,
  source: GPUCopyExternalImageSourceInfo,
  { texture: { format }, colorSpace, premultipliedAlpha }: GPUCopyExternalImageDestInfo,
  [width, height]: Triple,
): Promise<Uint8Array | undefined> {
  const bytesPerRow = paddedRowBytes(format, width);
  const { buffer, outcome } = unrecorded(() => {
    device.pushErrorScope('validation');
    const usage = GPUTextureUsage.COPY_SRC | GPUTextureUsage.COPY_DST | GPUTextureUsage.RENDER_ATTACHMENT;
    const texture = device.createTexture({ size: [width, height], format, usage });
    const buffer = device.createBuffer({
      size: bytesPerRow * height,
      usage: GPUBufferUsage.COPY_DST | GPUBufferUsage.MAP_READ,
    });
    device.queue.copyExternalImageToTexture(source, { texture, colorSpace, premultipliedAlpha }, [width, height]);
    const encoder = device.createCommandEncoder();
    encoder.copyTextureToBuffer({ texture }, { buffer, bytesPerRow }, [width, height]);
    device.queue.submit([encoder.finish()]);
    texture.destroy();
    return { buffer, outcome: device.popErrorScope() };
  });
  try {
    if (await outcome) return undefined;
    await buffer.mapAsync(GPUMapMode.READ);
    return new Uint8Array(buffer.getMappedRange().slice(0));
  } finally {
    buffer.destroy();
  }
}
