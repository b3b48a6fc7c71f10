/** Follows a page's WebGPU canvases, to know when it has drawn a frame and which canvas is the picture. */

interface DrawnCanvas {
  canvas: HTMLCanvasElement | OffscreenCanvas;
  texture: GPUTexture;
  alphaMode: GPUCanvasAlphaMode;
}

export class CanvasWatch {
  private readonly alphaModes = new Map<object, GPUCanvasAlphaMode>();
  private readonly drawn = new Map<object, DrawnCanvas>();
  private acquired = false;
  private submitted = false;

  /** On a page with no canvas at all, any work for the GPU is a frame. */
  get drewFrame(): boolean {
    return this.submitted && (this.acquired || (this.alphaModes.size === 0 && !document.querySelector('canvas')));
  }

  /** The largest canvas that was drawn on, and of equal ones the first. */
  get picture(): DrawnCanvas | undefined {
    const area = ({ canvas }: DrawnCanvas): number => canvas.width * canvas.height;
    return [...this.drawn.values()].sort((a, b) => area(b) - area(a))[0];
  }

  observe(method: string, self: object, result: unknown, args: unknown[]): void {
    if (method === 'configure') this.alphaModes.set(self, (args[0] as GPUCanvasConfiguration).alphaMode ?? 'opaque');
    else if (method === 'submit') this.submitted = true;
    else if (method === 'writeTexture' || method === 'copyExternalImageToTexture') this.submitted ||= this.acquired;
    else if (method === 'getCurrentTexture') {
      const { canvas } = self as GPUCanvasContext;
      this.drawn.set(self, { canvas, texture: result as GPUTexture, alphaMode: this.alphaModes.get(self) ?? 'opaque' });
      this.acquired = true;
    }
  }

  startFrame(): void {
    this.acquired = this.submitted = false;
  }
}

/** What the canvas shows, as 8-bit sRGB with alpha not premultiplied. */
export function readCanvas(canvas: HTMLCanvasElement | OffscreenCanvas): Uint8Array {
  const { width, height } = canvas;
  const context = new OffscreenCanvas(width, height).getContext('2d', { willReadFrequently: true });
  if (!context) throw new Error('The browser gave no 2D context.');
  context.drawImage(canvas, 0, 0);
  return new Uint8Array(context.getImageData(0, 0, width, height).data.buffer);
}
