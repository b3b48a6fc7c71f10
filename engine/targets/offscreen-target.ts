import { EngineError } from '../engine-error.ts';
import type { Pixels } from '../host/host.ts';
import { Texture } from '../textures/texture.ts';
import { readBack } from './read-back.ts';
import { RenderTarget, type TargetOptions } from './render-target.ts';

export interface OffscreenOptions extends TargetOptions {
  /** One for each `@location` that the shaders write. Default one, `rgba8unorm-srgb`. */
  formats?: readonly GPUTextureFormat[];
}

/** Images of the engine's own, for a later pass to sample or for the CPU to read. */
export class OffscreenTarget extends RenderTarget {
  /** These stay valid through a resize. */
  readonly colors: readonly Texture[];

  constructor(device: GPUDevice, width: number, height: number, options: OffscreenOptions = {}) {
    super(device, width, height, options.formats ?? ['rgba8unorm-srgb'], options);
    const usage = GPUTextureUsage.RENDER_ATTACHMENT | GPUTextureUsage.TEXTURE_BINDING | GPUTextureUsage.COPY_SRC;
    this.colors = this.formats.map(
      (format, index) => new Texture(device, { label: `${this.label} color ${index}`, format, usage }, width, height),
    );
  }

  /** The contents are lost. */
  resize(width: number, height: number): void {
    this.resizeAttachments(width, height);
    for (const color of this.colors) color.resize(width, height);
  }

  /** The bytes as stored, so those of an `-srgb` format are ready for a PNG. */
  async read(index: number = 0): Promise<Pixels> {
    if (!this.formats[index]?.startsWith('rgba8')) {
      throw new EngineError(`Image ${index} of "${this.label}" is ${this.formats[index]}. Only rgba8 can be read.`);
    }
    const { width, height } = this;
    return { width, height, data: await readBack(this.device, this.colors[index].gpuTexture, 4) };
  }

  override dispose(): void {
    super.dispose();
    for (const color of this.colors) color.dispose();
  }

  protected finalViews(): GPUTextureView[] {
    return this.colors.map((color) => color.view);
  }
}
