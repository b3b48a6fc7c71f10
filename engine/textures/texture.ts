import { EngineError } from '../engine-error.ts';
import type { Pixels } from '../host/host.ts';
import { type ColorSpace, mipChain } from './mipmaps.ts';

export interface TextureOptions {
  /** Default `srgb`, which makes the sampler hand linear values to the shader. */
  colorSpace?: ColorSpace;
  /**
   * Default true. Without them a distant map shimmers, as each pixel picks one texel out of the many that it covers.
   */
  mipmaps?: boolean;
}

/**
 * A 2D image on the GPU. It keeps its identity when resized, so draws that name it need not be told.
 *
 * Coordinates run from (0, 0) at the top left corner to (1, 1) at the bottom right, so the centre of texel i of n lies
 * at (i + 0.5) / n.
 */
export class Texture {
  gpuTexture!: GPUTexture;
  /** Of all levels. A new view is how the caches learn of a resize. */
  view!: GPUTextureView;
  disposed = false;

  constructor(
    private readonly device: GPUDevice,
    private readonly descriptor: Omit<GPUTextureDescriptor, 'size'> & { label: string },
    width: number,
    height: number,
  ) {
    this.allocate(width, height);
  }

  /** Uploads raw RGBA. The caller owns the result, and must dispose of it. */
  static fromPixels(device: GPUDevice, label: string, pixels: Pixels, options: TextureOptions = {}): Texture {
    const { colorSpace = 'srgb', mipmaps = true } = options;
    checkTextureSize(device, label, pixels.width, pixels.height);
    const byteLength = pixels.width * pixels.height * 4;
    if (pixels.data.length !== byteLength) {
      throw new EngineError(`"${label}" has ${pixels.data.length} bytes, and RGBA of its size needs ${byteLength}.`);
    }
    const levels = mipmaps ? mipChain(pixels, colorSpace) : [pixels];
    const format = colorSpace === 'srgb' ? 'rgba8unorm-srgb' : 'rgba8unorm';
    const usage = GPUTextureUsage.TEXTURE_BINDING | GPUTextureUsage.COPY_DST;
    const descriptor = { label, format, usage, mipLevelCount: levels.length } as const;
    const texture = new Texture(device, descriptor, pixels.width, pixels.height);
    levels.forEach(({ width, height, data }, mipLevel) => {
      // Unlike a copy from a buffer, a write through the queue needs no padding of its rows.
      const destination = { texture: texture.gpuTexture, mipLevel };
      device.queue.writeTexture(destination, data as Uint8Array<ArrayBuffer>, { bytesPerRow: width * 4 }, [
        width,
        height,
      ]);
    });
    return texture;
  }

  get label(): string {
    return this.descriptor.label;
  }

  get width(): number {
    return this.gpuTexture.width;
  }

  get height(): number {
    return this.gpuTexture.height;
  }

  /** Texels in all levels. A full chain adds a third to the image: 1/4 + 1/16 + … */
  get texelCount(): number {
    let count = 0;
    for (let level = 0; level < this.gpuTexture.mipLevelCount; level++) {
      count += Math.max(1, this.width >> level) * Math.max(1, this.height >> level);
    }
    return count;
  }

  /** WebGPU textures have a fixed size, so this makes a new one, and the contents are lost. */
  resize(width: number, height: number): void {
    if (width === this.width && height === this.height) return;
    const old = this.gpuTexture;
    this.allocate(width, height);
    old.destroy();
  }

  /** Frees the memory now. The garbage collector cannot see how large it is, and so is in no hurry to. */
  dispose(): void {
    this.disposed = true;
    this.gpuTexture.destroy();
  }

  private allocate(width: number, height: number): void {
    checkTextureSize(this.device, this.label, width, height);
    this.gpuTexture = this.device.createTexture({ ...this.descriptor, size: [width, height] });
    // A texture that announces another format for its views is meant to be seen through it.
    const [format = this.descriptor.format] = this.descriptor.viewFormats ?? [];
    this.view = this.gpuTexture.createView({ label: this.label, format });
  }
}

/** WebGPU would report a bad size later, and in terms of its own calls. This names the image at once. */
export function checkTextureSize(device: GPUDevice, label: string, width: number, height: number): void {
  const limit = device.limits.maxTextureDimension2D;
  if ([width, height].every((side) => Number.isInteger(side) && side >= 1 && side <= limit)) return;
  throw new EngineError(`"${label}" is ${width}×${height}. This GPU takes whole sizes from 1 to ${limit} on a side.`);
}
