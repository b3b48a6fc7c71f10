/** Carries out uploads and copies on the CPU's picture of memory. */
import type { CapturedCopy, CopyEnd } from '../../../analyzer/capture/format.ts';
import { extentOf, originOf, whole } from '../extents.ts';
import type { Catalog } from './catalog.ts';
import type { LevelMemory, Region } from './level-memory.ts';
import type { Memory } from './memory.ts';
import type { TransferStep } from './timeline.ts';
import { traced } from './traced-object.ts';

type Copy = Omit<CapturedCopy, 'kind' | 'afterPasses'>;

const QUERY_BYTES = 8;

export class Transfers {
  constructor(
    private readonly memory: Memory,
    private readonly catalog: Catalog,
  ) {}

  /** Returns the copy to list in the frame; an upload is not listed. */
  apply({ method, args }: TransferStep): Copy | void {
    switch (method) {
      case 'writeBuffer':
        return this.memory.buffer(traced(args[0])).write(args[1] as number, args[2] as Uint8Array);
      case 'writeTexture':
        return this.writeTexture(...(args as Parameters<Transfers['writeTexture']>));
      case 'copyBufferToBuffer':
        return this.bufferToBuffer(...(args as Parameters<Transfers['bufferToBuffer']>));
      case 'copyBufferToTexture':
        return this.bufferToTexture(...(args as Parameters<Transfers['bufferToTexture']>));
      case 'copyTextureToBuffer':
        return this.textureToBuffer(...(args as Parameters<Transfers['textureToBuffer']>));
      case 'copyTextureToTexture':
        return this.textureToTexture(...(args as Parameters<Transfers['textureToTexture']>));
      case 'clearBuffer':
        return this.clearBuffer(args[0], whole(args[1]), args[2]);
      case 'resolveQuerySet':
        return this.resolveQueries(args[3], whole(args[4]), whole(args[2]) * QUERY_BYTES);
    }
  }

  private writeTexture(
    to: GPUTexelCopyTextureInfo,
    data: Uint8Array,
    layout: GPUTexelCopyBufferLayout,
    size: GPUExtent3D,
  ): void {
    this.levels(to)[0].upload(regionOf(to, size), data, layout);
  }

  private bufferToBuffer(source: unknown, from: number, destination: unknown, to: number, size: number): Copy {
    this.memory.buffer(traced(destination)).copyFrom(this.memory.buffer(traced(source)), from, to, size);
    return { source: this.bufferEnd(source, from), destination: this.bufferEnd(destination, to), size };
  }

  private bufferToTexture(from: GPUTexelCopyBufferInfo, to: GPUTexelCopyTextureInfo, size: GPUExtent3D): Copy {
    const [buffer, [level], region] = [this.memory.buffer(traced(from.buffer)), this.levels(to), regionOf(to, size)];
    const [offset, span] = [whole(from.offset), level.span(region, from)];
    level.write(region, buffer.read(offset, span), { ...from, offset: 0 });
    if (buffer.isGpuWritten(offset, span)) level.markGpuWritten(region.origin[2], region.extent[2]);
    return { source: this.bufferEnd(from.buffer, offset), destination: this.textureEnd(to), size: region.extent };
  }

  private textureToBuffer(from: GPUTexelCopyTextureInfo, to: GPUTexelCopyBufferInfo, size: GPUExtent3D): Copy {
    const [[level], buffer, region] = [this.levels(from), this.memory.buffer(traced(to.buffer)), regionOf(from, size)];
    const gpuWritten = level.isGpuWritten(region.origin[2], region.extent[2]);
    if (level.hasUploads || !gpuWritten) level.readRows(region, to, (row, offset) => buffer.write(offset, row));
    if (gpuWritten) buffer.markGpuWritten(whole(to.offset), level.span(region, to));
    return { source: this.textureEnd(from), destination: this.bufferEnd(to.buffer, to.offset), size: region.extent };
  }

  private textureToTexture(from: GPUTexelCopyTextureInfo, to: GPUTexelCopyTextureInfo, size: GPUExtent3D): Copy {
    const [sourceRegion, region] = [regionOf(from, size), regionOf(to, size)];
    const destinations = this.levels(to);
    this.levels(from).forEach((source, aspect) => {
      const gpuWritten = source.isGpuWritten(sourceRegion.origin[2], region.extent[2]);
      if (source.hasUploads || (!gpuWritten && destinations[aspect].hasUploads)) {
        const linear = new Uint8Array(source.span(sourceRegion, {}));
        source.readRows(sourceRegion, {}, (row, offset) => linear.set(row, offset));
        destinations[aspect].write(region, linear, {});
      }
      // Zeros copied over what the GPU wrote change it too.
      const stale = !source.hasUploads && destinations[aspect].isGpuWritten(region.origin[2], region.extent[2]);
      if (gpuWritten || stale) destinations[aspect].markGpuWritten(region.origin[2], region.extent[2]);
    });
    return { source: this.textureEnd(from), destination: this.textureEnd(to), size: region.extent };
  }

  private clearBuffer(buffer: unknown, offset: number, given: unknown): Copy {
    const memory = this.memory.buffer(traced(buffer));
    const size = whole(given, memory.size - offset);
    memory.clear(offset, size);
    return { destination: this.bufferEnd(buffer, offset), size };
  }

  private resolveQueries(buffer: unknown, offset: number, size: number): Copy {
    this.memory.buffer(traced(buffer)).markGpuWritten(offset, size);
    return { destination: this.bufferEnd(buffer, offset), size };
  }

  private levels({ texture, mipLevel, aspect }: GPUTexelCopyTextureInfo): LevelMemory[] {
    return this.memory.levels(traced(texture), whole(mipLevel), aspect);
  }

  private bufferEnd(buffer: unknown, offset: unknown): CopyEnd {
    return { kind: 'buffer', id: this.catalog.buffers.row(traced(buffer)).id, offset: whole(offset) };
  }

  private textureEnd({ texture, mipLevel, origin }: GPUTexelCopyTextureInfo): CopyEnd {
    const { id } = this.catalog.textures.row(traced(texture));
    return { kind: 'texture', id, mipLevel: whole(mipLevel), origin: originOf(origin) };
  }
}

function regionOf({ origin }: GPUTexelCopyTextureInfo, size: GPUExtent3D): Region {
  return { origin: originOf(origin), extent: extentOf(size) };
}
