/** Reads a texture as the picture that a case is judged by. */
import { RenderscopeError } from '../../platform/errors.ts';
import { DEFAULT_IMAGE_PIXELS, type RgbaImage } from '../../platform/image.ts';
import { readLevel } from './read-back/read-resources.ts';
import type { RecordOptions } from './recording.ts';

export function noPicture(): RgbaImage {
  return { width: 0, height: 0, data: new Uint8Array(0) };
}

export function checkPictureSize([width, height]: readonly [number, number], limits: RecordOptions['limits']): void {
  const limit = limits?.imagePixels ?? DEFAULT_IMAGE_PIXELS;
  if (width * height <= limit) return;
  throw new RenderscopeError(
    `A picture of ${width}×${height} has more than ${limit} pixels.`,
    'Make it smaller, or raise limits.imagePixels in the config.',
  );
}

export function checkReadable({ format, sampleCount, usage, dimension }: GPUTexture): void {
  if (!/^(rgba|bgra)8unorm/.test(format) || sampleCount > 1 || dimension !== '2d') {
    throw new RenderscopeError(
      `The target is a ${dimension} ${format} texture with ${sampleCount} sample(s), which is no picture.`,
      'Draw or resolve into a single-sampled 2d rgba8unorm or bgra8unorm texture.',
    );
  }
  if (!(usage & GPUTextureUsage.COPY_SRC)) {
    throw new RenderscopeError('The target cannot be read.', 'Add GPUTextureUsage.COPY_SRC to its usage.');
  }
}

/** The stored numbers of the first layer, in RGBA order. Throws if the texture or its device is gone. */
export async function readPicture(device: GPUDevice, texture: GPUTexture): Promise<RgbaImage> {
  const { width, height, format } = texture;
  device.pushErrorScope('validation');
  const [level, error] = await Promise.all([readLevel(device, texture, 0, 'all'), device.popErrorScope()]);
  if (error) throw new Error(error.message.split('\n')[0]);
  const data = level.subarray(0, width * height * 4);
  if (format.startsWith('bgra')) {
    for (let at = 0; at < data.length; at += 4) [data[at], data[at + 2]] = [data[at + 2], data[at]];
  }
  return { width, height, data };
}
