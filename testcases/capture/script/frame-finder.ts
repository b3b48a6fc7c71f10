/**
 * A script presents nothing, so its frames are found from where it starts over: at a submit that clears a target which
 * the frame has already drawn into, or that, after the script has waited, begins with a pass like one of the frame's.
 */

interface Target {
  /** Which part of which texture. */
  place: string;
  /** Its size and format. */
  shape: string;
  /** Mip levels are filled texture after texture, which is no new frame. */
  isMipLevel: boolean;
}

interface Pass {
  target?: Target;
  clears: boolean;
  likeness: string;
}

export class FrameFinder {
  private readonly views = new WeakMap<object, [GPUTexture, GPUTextureViewDescriptor]>();
  private readonly textureNumbers = new WeakMap<GPUTexture, number>();
  private texturesSeen = 0;
  /** By command encoder, and by the command buffer that it became. */
  private readonly passes = new WeakMap<object, Pass[]>();
  private readonly drawnPlaces = new Set<string>();
  private readonly likenesses = new Set<string>();
  private waited = false;

  /** Says whether this call is a submit that starts a frame after the first. */
  startsFrame(method: string, self: object, result: unknown, [first]: unknown[]): boolean {
    if (method === 'createView') this.views.set(result as object, [self as GPUTexture, first ?? {}]);
    else if (method === 'createCommandEncoder') this.passes.set(result as object, []);
    else if (method === 'finish') this.passes.set(result as object, this.passes.get(self) ?? []);
    else if (method === 'beginRenderPass' || method === 'beginComputePass')
      this.passes.get(self)?.push(this.describe(first ?? {}));
    return method === 'submit' && this.submit((first as object[]).flatMap((buffer) => this.passes.get(buffer) ?? []));
  }

  private submit(passes: Pass[]): boolean {
    if (passes.length === 0) return false;
    const clearsAgain = passes.some(({ target, clears }) => clears && target && this.drawnPlaces.has(target.place));
    const repeats = this.waited && !passes[0].target?.isMipLevel && this.likenesses.has(passes[0].likeness);
    if (clearsAgain || repeats) [this.drawnPlaces, this.likenesses].forEach((set) => set.clear());
    for (const { target, likeness } of passes) {
      if (target) this.drawnPlaces.add(target.place);
      this.likenesses.add(likeness);
    }
    this.waited = false;
    // This runs at the script's next `await`, or when it returns to the event loop.
    queueMicrotask(() => (this.waited = true));
    return clearsAgain || repeats;
  }

  private describe({
    label = '',
    colorAttachments = [],
    depthStencilAttachment: depth,
  }: Partial<GPURenderPassDescriptor>): Pass {
    const color = [...colorAttachments].find(Boolean);
    const view = color?.resolveTarget ?? color?.view ?? depth?.view;
    const target = view && this.targetOf(view, color?.depthSlice);
    return { target, clears: (color?.loadOp ?? depth?.depthLoadOp) === 'clear', likeness: `${label} ${target?.shape}` };
  }

  private targetOf(view: GPUTexture | GPUTextureView, slice: number = 0): Target {
    const [texture, { baseMipLevel = 0, baseArrayLayer = 0 }] = this.views.get(view) ?? [view as GPUTexture, {}];
    if (!this.textureNumbers.has(texture)) this.textureNumbers.set(texture, ++this.texturesSeen);
    const part = `${baseMipLevel} ${baseArrayLayer} ${slice}`;
    return {
      place: `${this.textureNumbers.get(texture)} ${part}`,
      shape: `${texture.width} ${texture.height} ${texture.format} ${part}`,
      isMipLevel: baseMipLevel > 0,
    };
  }
}
