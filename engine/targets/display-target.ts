import { EngineError } from '../engine-error.ts';
import { RenderTarget, type TargetOptions } from './render-target.ts';
import { srgbTwin } from './srgb-format.ts';

export interface DisplayOptions extends TargetOptions {
  /** Default: the one that the screen takes without a conversion. */
  format?: GPUTextureFormat;
}

/** A canvas. The browser shows what was drawn when the current task ends, so there is no call to swap buffers. */
export class DisplayTarget extends RenderTarget {
  private readonly canvasContext: GPUCanvasContext;

  constructor(
    device: GPUDevice,
    private readonly canvas: HTMLCanvasElement | OffscreenCanvas,
    options: DisplayOptions = {},
  ) {
    const canvasContext = canvas.getContext('webgpu') as GPUCanvasContext | null;
    if (!canvasContext) throw new EngineError('The canvas gives no WebGPU context. It may have one of another kind.');
    const format = options.format ?? navigator.gpu.getPreferredCanvasFormat();
    super(device, canvas.width, canvas.height, [srgbTwin(format)], options, format);
    this.canvasContext = canvasContext;
    // A canvas cannot have an -srgb format, but a view of it can, if that is announced here.
    canvasContext.configure({ device, format, viewFormats: [...this.formats], alphaMode: 'opaque' });
  }

  /** In device pixels: for a sharp picture, the CSS size times `devicePixelRatio`. */
  resize(width: number, height: number): void {
    if (width === this.width && height === this.height) return;
    this.resizeAttachments(width, height);
    this.canvas.width = width;
    this.canvas.height = height;
  }

  override dispose(): void {
    super.dispose();
    this.canvasContext.unconfigure();
  }

  protected finalViews(): GPUTextureView[] {
    return [this.canvasContext.getCurrentTexture().createView({ label: this.label, format: this.formats[0] })];
  }
}
