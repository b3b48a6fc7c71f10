import type { ConstantLayout } from '../shaders/reflect.ts';
import { ConstantBlock } from './constant-block.ts';
import { ConstantPage } from './constant-page.ts';

/** Pages double in size between these, so one planet takes little memory and a thousand take few buffers. */
const FIRST_PAGE_BYTES = 8 * 1024;
const LARGEST_PAGE_BYTES = 1024 * 1024;

/**
 * Hands out constant blocks from a few large buffers, and takes them back for reuse.
 *
 * With a buffer of its own, every draw would need its own bind group and its own upload. Sharing leaves one of each for
 * a whole page, and a draw then differs from its neighbour by a single number: its offset.
 */
export class ConstantPool {
  private readonly pages: ConstantPage[] = [];
  private readonly live = new Set<ConstantBlock>();
  /** Released blocks, by the size of their slot. */
  private readonly spare = new Map<number, ConstantBlock[]>();
  /** Dynamic offsets must be multiples of this: 256 bytes on most GPUs. */
  private readonly alignment: number;

  constructor(private readonly device: GPUDevice) {
    this.alignment = device.limits.minUniformBufferOffsetAlignment;
  }

  /** Blocks that have been allocated and not released. */
  get count(): number {
    return this.live.size;
  }

  /** The block starts as all zeros. */
  allocate(layout: ConstantLayout): ConstantBlock {
    const size = this.slotSize(layout);
    const { page, byteOffset } = this.spare.get(size)?.pop() ?? this.newSlot(size);
    page.f32.fill(0, byteOffset / 4, (byteOffset + size) / 4);
    page.markDirty(byteOffset / 4, size / 4);
    const block = new ConstantBlock(layout, page, byteOffset);
    this.live.add(block);
    return block;
  }

  /** The block must not be written or drawn with afterwards, as its bytes will go to someone else. */
  release(block: ConstantBlock): void {
    // Released twice, a slot would be given to two owners.
    if (!this.live.delete(block)) return;
    const size = this.slotSize(block.layout);
    const spare = this.spare.get(size) ?? [];
    spare.push(block);
    this.spare.set(size, spare);
  }

  /** Uploads what has changed since the last frame. @returns How many bytes that was. */
  flush(): number {
    let bytes = 0;
    for (const page of this.pages) bytes += page.flush();
    return bytes;
  }

  dispose(): void {
    for (const page of this.pages.splice(0)) page.gpuBuffer.destroy();
    this.live.clear();
    this.spare.clear();
  }

  /** A planet's 1,056 bytes take 1,280 at the usual alignment. */
  private slotSize(layout: ConstantLayout): number {
    return Math.ceil(layout.byteSize / this.alignment) * this.alignment;
  }

  /** A full page is never grown, since every bind group that names its buffer would have to be made again. */
  private newSlot(size: number): { page: ConstantPage; byteOffset: number } {
    let page = this.pages.at(-1);
    if (!page || page.used + size > page.byteSize) {
      const byteSize = Math.max(size, Math.min(FIRST_PAGE_BYTES * 2 ** this.pages.length, LARGEST_PAGE_BYTES));
      page = new ConstantPage(this.device, `constants ${this.pages.length}`, byteSize);
      this.pages.push(page);
    }
    page.used += size;
    return { page, byteOffset: page.used - size };
  }
}
