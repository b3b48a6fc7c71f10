/**
 * One uniform buffer that many draws share, with a copy in main memory. Writes go to the copy, and widen a dirty range
 * that is uploaded in a single call: a thousand small uploads would cost far more than one large one.
 */
export class ConstantPage {
  readonly gpuBuffer: GPUBuffer;
  /** Three views of the same bytes. */
  readonly f32: Float32Array<ArrayBuffer>;
  readonly i32: Int32Array;
  readonly u32: Uint32Array;
  /** Bytes handed out so far, from the start. */
  used = 0;
  /** In 4-byte words. The range is empty while its start lies past its end. */
  private dirtyStart = Infinity;
  private dirtyEnd = 0;

  constructor(
    private readonly device: GPUDevice,
    label: string,
    readonly byteSize: number,
  ) {
    const usage = GPUBufferUsage.UNIFORM | GPUBufferUsage.COPY_DST;
    this.gpuBuffer = device.createBuffer({ label, size: byteSize, usage });
    this.f32 = new Float32Array(byteSize / 4);
    this.i32 = new Int32Array(this.f32.buffer);
    this.u32 = new Uint32Array(this.f32.buffer);
  }

  /** One range is kept, not a list: the clean bytes between two dirty blocks are cheaper to send than to skip. */
  markDirty(firstWord: number, wordCount: number): void {
    if (firstWord < this.dirtyStart) this.dirtyStart = firstWord;
    if (firstWord + wordCount > this.dirtyEnd) this.dirtyEnd = firstWord + wordCount;
  }

  /** @returns Bytes uploaded: none, if nothing has changed. */
  flush(): number {
    if (this.dirtyStart > this.dirtyEnd) return 0;
    const [byteOffset, byteSize] = [this.dirtyStart * 4, (this.dirtyEnd - this.dirtyStart) * 4];
    // The queue copies the bytes now and applies them in order, so a frame that the GPU is still drawing keeps the
    // values that it was submitted with.
    this.device.queue.writeBuffer(this.gpuBuffer, byteOffset, this.f32.buffer, byteOffset, byteSize);
    this.dirtyStart = Infinity;
    this.dirtyEnd = 0;
    return byteSize;
  }
}
