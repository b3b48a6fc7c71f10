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
 *
 * Pixels are counted from the top left, with their centres at halves. Clip space has y upwards, and the viewport
 * transform turns it over.
 */
export abstract class RenderTarget {
  readonly label: string;
  readonly sampleCount: number;
  /** All that a pipeline depends on. Targets with equal signatures share their pipelines. */
  readonly signature: string;
  /** Depth has as many samples as colour, which is how the edge where two surfaces cross gets smoothed too. */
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
    /** The final image's own format, where `formats` names a view of it. */
    storedFormat?: GPUTextureFormat,
  ) {
    checkTextureSize(device, label, width, height);
    this.label = label;
    this.sampleCount = sampleCount;
    this.signature = [...formats, `x${sampleCount}`, depth ? 'depth' : 'flat'].join(' ');
    const usage = GPUTextureUsage.RENDER_ATTACHMENT;
    this.multisampled = (sampleCount > 1 ? formats : []).map((format, index) => {
      // The samples are stored as the final image is. Given two different formats, SwiftShader's resolve ignores the
      // views and converts between them, which darkens the whole picture.
      const stored = storedFormat ? { format: storedFormat, viewFormats: [format] } : { format };
      return new Texture(device, { label: `${label} samples ${index}`, ...stored, sampleCount, usage }, width, height);
    });
    if (!depth) return;
    // Picking copies the stencil out, which WebGPU allows only with one sample to a pixel.
    const depthUsage = sampleCount > 1 ? usage : usage | GPUTextureUsage.COPY_SRC;
    const descriptor = { label: `${label} depth`, format: DEPTH_STENCIL_FORMAT, sampleCount, usage: depthUsage };
    this.depthStencil = new Texture(device, descriptor, width, height);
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

  /** At 4× MSAA a target holds some 32 bytes to a pixel besides its image: 66 MB at 1920×1080. */
  dispose(): void {
    for (const texture of this.multisampled) texture.dispose();
    this.depthStencil?.dispose();
  }

  /** The single-sampled image for each of `formats`. Asked for anew in every pass, since a canvas swaps its own. */
  protected abstract finalViews(): GPUTextureView[];

  /**
   * All attachments of a pass must be of one size. The size is checked first, so a refusal leaves them all as they
   * were.
   */
  protected resizeAttachments(width: number, height: number): void {
    checkTextureSize(this.device, this.label, width, height);
    this.width = width;
    this.height = height;
    for (const texture of this.multisampled) texture.resize(width, height);
    this.depthStencil?.resize(width, height);
  }
}
