import { checkTextureSize, Texture } from '../textures/texture.ts';

/** The one format with a stencil that every WebGPU device has. */
export const DEPTH_STENCIL_FORMAT: GPUTextureFormat = 'depth24plus-stencil8';

export interface TargetOptions {
  /** Names the passes that draw here. */
  label?: string;
  /** 4 for MSAA, 1 for none. Default: what the context settled on. */
  sampleCount?: number;
  /** Whether to have depth and stencil. Default true. */
  depth?: boolean;
}

/**
 * Where draws land. With MSAA they go to hidden textures of several samples to a pixel, which the end of each pass
 * averages ("resolves") into the final images. Subclasses differ only in where those final images are.
 */
export abstract class RenderTarget {
  readonly label: string;
  readonly sampleCount: number;
  /** All that a pipeline depends on. Targets with equal signatures share their pipelines. */
  readonly signature: string;
  readonly depthStencil?: Texture;
  /** One for each colour format; none without MSAA. */
  private readonly multisampled: Texture[];

  protected constructor(
    protected readonly device: GPUDevice,
    public width: number,
    public height: number,
    /** As the shaders see them: an `-srgb` format takes linear colours, blends them, and only then encodes. */
    readonly formats: readonly GPUTextureFormat[],
    { label = 'frame', sampleCount = 1, depth = true }: TargetOptions,
  ) {
    checkTextureSize(device, label, width, height);
    this.label = label;
    this.sampleCount = sampleCount;
    this.signature = [...formats, `x${sampleCount}`, depth ? 'depth' : 'flat'].join(' ');
    const attachment = (role: string, format: GPUTextureFormat, extraUsage: number): Texture => {
      const usage = GPUTextureUsage.RENDER_ATTACHMENT | extraUsage;
      return new Texture(device, { label: `${label} ${role}`, format, sampleCount, usage }, width, height);
    };
    this.multisampled =
      sampleCount > 1 ? formats.map((format, index) => attachment(`samples ${index}`, format, 0)) : [];
    // Picking copies the stencil out, which WebGPU allows only with one sample to a pixel.
    if (depth)
      this.depthStencil = attachment('depth', DEPTH_STENCIL_FORMAT, sampleCount > 1 ? 0 : GPUTextureUsage.COPY_SRC);
  }

  /** Width over height, which a projection needs in order to keep circles round. */
  get aspect(): number {
    return this.width / this.height;
  }

  /** With no `clearValue`, the pass draws over what is already there. */
  colorAttachments(clearValue?: GPUColor): GPURenderPassColorAttachment[] {
    return this.finalViews().map((view, index) => ({
      ...(this.sampleCount > 1 ? { view: this.multisampled[index].view, resolveTarget: view } : { view }),
      ...(clearValue ? { loadOp: 'clear', clearValue } : { loadOp: 'load' }),
      // The samples are kept too, as a later pass may go on from them.
      storeOp: 'store',
    }));
  }

  /** Runs after the last pass of a frame, for a target whose picture needs one more step to reach its owner. */
  present?(encoder: GPUCommandEncoder): void;

  dispose(): void {
    for (const texture of this.multisampled) texture.dispose();
    this.depthStencil?.dispose();
  }

  /** The single-sampled image for each of `formats`. Asked for anew in every pass, since a canvas swaps its own. */
  protected abstract finalViews(): GPUTextureView[];

  protected resizeAttachments(width: number, height: number): void {
    checkTextureSize(this.device, this.label, width, height);
    this.width = width;
    this.height = height;
    for (const texture of this.multisampled) texture.resize(width, height);
    this.depthStencil?.resize(width, height);
  }
}
