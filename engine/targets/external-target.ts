import type { ShaderLibrary } from '../shaders/shader-library.ts';
import { RenderTarget, type TargetOptions } from './render-target.ts';
import { SrgbEncoder } from './srgb-encoder.ts';
import { srgbTwin } from './srgb-format.ts';

export interface ExternalOptions extends TargetOptions {
  /**
   * True if the texture lists its `-srgb` twin in `viewFormats`, which WebGPU gives no way to ask. Draws then go
   * straight into it. Otherwise they go to an image of the engine's, and one more pass replaces the texture's contents
   * with that.
   */
  srgbView?: boolean;
}

/** A texture that somebody else made, and that stays theirs to destroy. It needs only `RENDER_ATTACHMENT` usage. */
export class ExternalTarget extends RenderTarget {
  private readonly view: GPUTextureView;
  private readonly encoder?: SrgbEncoder;

  constructor(device: GPUDevice, shaders: ShaderLibrary, texture: GPUTexture, options: ExternalOptions = {}) {
    const format = srgbTwin(texture.format);
    const direct = format === texture.format || options.srgbView;
    super(device, texture.width, texture.height, [format], options, direct ? texture.format : undefined);
    if (direct) {
      // An -srgb view cannot inherit the storage usage that its texture may have.
      const usage = GPUTextureUsage.RENDER_ATTACHMENT;
      this.view = texture.createView({ label: this.label, format, usage, mipLevelCount: 1 });
    } else {
      this.encoder = new SrgbEncoder(device, shaders, texture, `${this.label} sRGB`);
      this.view = this.encoder.input.view;
    }
  }

  override present(encoder: GPUCommandEncoder): void {
    this.encoder?.encode(encoder);
  }

  override dispose(): void {
    super.dispose();
    this.encoder?.input.dispose();
  }

  protected finalViews(): GPUTextureView[] {
    return [this.view];
  }
}
