/** Follows a page's WebGPU canvases, to know when it has drawn a frame and what the picture is. */
import type { CanvasSettings } from '../../../analyzer/capture/format.ts';
import { wrapMethod } from '../wrap-method.ts';

const takeBitmap = globalThis.createImageBitmap.bind(globalThis);

export interface DrawnCanvas {
  canvas: HTMLCanvasElement | OffscreenCanvas;
  texture: GPUTexture;
  settings?: CanvasSettings;
  /** What it held when it was last drawn on. */
  bitmap?: Promise<ImageBitmap | undefined>;
}

export class CanvasWatch {
  private readonly settings = new Map<object, CanvasSettings>();
  /** By context. */
  private readonly canvases = new Map<object, DrawnCanvas>();
  /** By canvas texture, and by each view of one. */
  private readonly owners = new WeakMap<object, DrawnCanvas>();
  /** Canvases that commands have named since their bitmaps were taken. */
  private readonly touched = new Set<DrawnCanvas>();
  private drewOnCanvas = false;
  private submitted = false;

  constructor() {
    const takeBitmaps = (): void => this.takeBitmaps();
    // This takes the picture out of the canvas at once.
    wrapMethod(
      OffscreenCanvas.prototype,
      'transferToImageBitmap',
      (original) =>
        function () {
          takeBitmaps();
          return original.call(this);
        },
    );
  }

  /** On a page with no canvas at all, any work for the GPU is a frame. */
  get drewFrame(): boolean {
    if (this.drewOnCanvas) return true;
    const isPage = 'document' in globalThis && window === window.top;
    return isPage && this.submitted && this.settings.size === 0 && !document.querySelector('canvas');
  }

  /** The largest canvas that was drawn on, and of equal ones the first. */
  get picture(): DrawnCanvas | undefined {
    const area = ({ texture }: DrawnCanvas): number => texture.width * texture.height;
    return [...this.canvases.values()].filter(({ bitmap }) => bitmap).sort((a, b) => area(b) - area(a))[0];
  }

  observe(method: string, self: object, result: unknown, args: unknown[]): void {
    switch (method) {
      case 'configure': {
        const { alphaMode = 'opaque', colorSpace = 'srgb' } = args[0] as GPUCanvasConfiguration;
        return void this.settings.set(self, { alphaMode, colorSpace });
      }
      case 'getCurrentTexture':
        return this.acquire(self as GPUCanvasContext, result as GPUTexture);
      case 'createView':
        return void (this.owners.has(self) && this.owners.set(result as object, this.owners.get(self) as DrawnCanvas));
      case 'beginRenderPass':
        for (const color of (args[0] as GPURenderPassDescriptor).colorAttachments)
          this.touch(color?.resolveTarget ?? color?.view);
        return;
      case 'copyTextureToTexture':
      case 'copyBufferToTexture':
        return void this.touch((args[1] as GPUTexelCopyTextureInfo).texture);
      case 'writeTexture':
      case 'copyExternalImageToTexture':
        if (this.touch((args[method === 'writeTexture' ? 0 : 1] as GPUTexelCopyTextureInfo).texture)) this.drew();
        return;
      case 'submit':
        this.submitted = true;
        if (this.touched.size > 0) this.drew();
    }
  }

  startFrame(): void {
    this.drewOnCanvas = this.submitted = false;
  }

  private acquire(context: GPUCanvasContext, texture: GPUTexture): void {
    const current = { canvas: context.canvas, texture, settings: this.settings.get(context) };
    const canvas = Object.assign(this.canvases.get(context) ?? current, current);
    this.canvases.set(context, canvas);
    this.owners.set(texture, canvas);
    this.touched.add(canvas);
  }

  private touch(target: object | undefined): boolean {
    const canvas = target && this.owners.get(target);
    if (canvas) this.touched.add(canvas);
    return canvas !== undefined;
  }

  /** A canvas reads as blank once it has been presented, so its bitmap is taken before the page's task ends. */
  private drew(): void {
    this.drewOnCanvas = true;
    queueMicrotask(() => this.takeBitmaps());
  }

  private takeBitmaps(): void {
    for (const drawn of this.touched) {
      void drawn.bitmap?.then((old) => old?.close());
      drawn.bitmap = takeBitmap(drawn.canvas).catch(() => undefined);
    }
    this.touched.clear();
  }
}

/** As 8-bit sRGB, with alpha not premultiplied. */
export function pixelsOf(bitmap: ImageBitmap): Uint8Array {
  const { width, height } = bitmap;
  const context = new OffscreenCanvas(width, height).getContext('2d', { willReadFrequently: true });
  if (!context) throw new Error('The browser gave no 2D context.');
  context.drawImage(bitmap, 0, 0);
  return new Uint8Array(context.getImageData(0, 0, width, height).data.buffer);
}
