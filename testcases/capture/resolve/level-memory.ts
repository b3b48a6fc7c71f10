/** What one mip level of a texture holds, as far as the CPU can know. Depth and stencil have one each. */
import type { Contents } from '../../../analyzer/capture/format.ts';
import {
  levelLayout,
  levelSize,
  storedFormat,
  texelBlock,
  type TexelBlock,
  type TextureShape,
} from '../../../analyzer/capture/texture-formats.ts';
import { type Triple, whole } from '../extents.ts';
import type { BlobStore } from './blob-store.ts';

export interface Region {
  origin: Triple;
  extent: Triple;
}

export class LevelMemory {
  readonly size: Triple;
  private readonly block: TexelBlock;
  private readonly layout: ReturnType<typeof levelLayout>;
  private bytes?: Uint8Array;
  /** The hash of `bytes`. While it is set a blob holds them, so a write needs a copy. */
  private hash?: string;
  /** `bytes` are an upload's own, so here too a write needs a copy. */
  private borrowed = false;
  private readonly gpuLayers = new Set<number>();
  private current?: Contents;

  constructor(
    shape: TextureShape,
    level: number,
    aspect: GPUTextureAspect,
    private readonly store: BlobStore,
  ) {
    if (level >= shape.mipLevelCount) throw new RangeError('a mip level lies outside its texture');
    this.size = levelSize(shape, level);
    this.block = texelBlock(storedFormat(shape, aspect));
    this.layout = levelLayout(shape, level, aspect);
  }

  get hasUploads(): boolean {
    return this.bytes !== undefined;
  }

  /** As `write`, for data that never changes. An upload of exactly this level is used as it is. */
  upload(region: Region, data: Uint8Array, layout: GPUTexelCopyBufferLayout): void {
    const { bytesPerRow, rowsPerImage } = this.strides(region.extent, layout);
    const isWhole = region.origin.every((start, axis) => start === 0 && region.extent[axis] === this.size[axis]);
    const isTight = bytesPerRow === this.layout.bytesPerRow && rowsPerImage === this.layout.rows;
    if (!isWhole || !isTight || data.byteOffset + whole(layout.offset) > 0 || data.length !== this.layout.bytes)
      return this.write(region, data, layout);
    [this.bytes, this.hash, this.current, this.borrowed] = [data, undefined, undefined, true];
    this.gpuLayers.clear();
  }

  /** Takes a region from linear data, as `writeTexture` does. */
  write(region: Region, data: Uint8Array, layout: GPUTexelCopyBufferLayout): void {
    const held = this.bytes ?? this.store.allocate(this.layout.bytes);
    const bytes = this.hash || this.borrowed ? new Uint8Array(held) : held;
    [this.bytes, this.hash, this.current, this.borrowed] = [bytes, undefined, undefined, false];
    this.eachRow(region, layout, (own, linear, length) => bytes.set(data.subarray(linear, linear + length), own));
    const [width, height, layers] = region.extent;
    if (width < this.size[0] || height < this.size[1]) return;
    for (let layer = 0; layer < layers; layer++) this.gpuLayers.delete(region.origin[2] + layer);
  }

  /** Calls `visit` with each row of a region's uploaded bytes, and its place in linear data. */
  readRows(region: Region, layout: GPUTexelCopyBufferLayout, visit: (row: Uint8Array, offset: number) => void): void {
    this.eachRow(region, layout, (own, linear, length) =>
      visit(this.bytes?.subarray(own, own + length) ?? new Uint8Array(length), linear),
    );
  }

  /** How many bytes of linear data a region spans, from the layout's offset on. */
  span({ extent }: Region, layout: GPUTexelCopyBufferLayout): number {
    const { rowBytes, rows, bytesPerRow, rowsPerImage } = this.strides(extent, layout);
    return extent.includes(0) ? 0 : bytesPerRow * (rowsPerImage * (extent[2] - 1) + rows - 1) + rowBytes;
  }

  markGpuWritten(firstLayer: number, layers: number): void {
    for (let layer = firstLayer; layer < Math.min(firstLayer + layers, this.size[2]); layer++)
      this.gpuLayers.add(layer);
    this.current = undefined;
  }

  isGpuWritten(firstLayer: number, layers: number): boolean {
    return [...this.gpuLayers].some((layer) => layer >= firstLayer && layer < firstLayer + layers);
  }

  /** Until a change, this gives the same object. */
  snapshot(): Contents {
    if (this.bytes) this.hash ??= this.store.put(this.bytes);
    return (this.current ??= {
      ...(this.hash && { uploaded: this.hash }),
      ...(this.gpuLayers.size > 0 && { gpuWritten: true }),
    });
  }

  private strides([width, height]: Triple, layout: GPUTexelCopyBufferLayout) {
    const rowBytes = Math.ceil(width / this.block.width) * this.block.bytes;
    const rows = Math.ceil(height / this.block.height);
    return {
      rowBytes,
      rows,
      bytesPerRow: whole(layout.bytesPerRow, rowBytes),
      rowsPerImage: whole(layout.rowsPerImage, rows),
    };
  }

  private eachRow(
    { origin, extent }: Region,
    layout: GPUTexelCopyBufferLayout,
    visit: (ownOffset: number, linearOffset: number, length: number) => void,
  ): void {
    const { rowBytes, rows, bytesPerRow, rowsPerImage } = this.strides(extent, layout);
    const left = Math.floor(origin[0] / this.block.width) * this.block.bytes;
    const top = Math.floor(origin[1] / this.block.height);
    if (
      left + rowBytes > this.layout.bytesPerRow ||
      top + rows > this.layout.rows ||
      origin[2] + extent[2] > this.size[2]
    ) {
      throw new RangeError('a region lies outside its texture');
    }
    for (let layer = 0; layer < extent[2]; layer++) {
      for (let row = 0; row < rows; row++) {
        const own = ((origin[2] + layer) * this.layout.rows + top + row) * this.layout.bytesPerRow + left;
        visit(own, whole(layout.offset) + (layer * rowsPerImage + row) * bytesPerRow, rowBytes);
      }
    }
  }
}
