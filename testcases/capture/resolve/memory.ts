/** The contents of every buffer and texture while a timeline is followed. */
import type { BufferRange, Contents, TextureView } from '../../../analyzer/capture/format.ts';
import type { BlobStore } from './blob-store.ts';
import { BufferMemory } from './buffer-memory.ts';
import type { Catalog } from './catalog.ts';
import { aspectsOf, bufferSize, describeTexture, describeView } from './describe-resources.ts';
import type { BoundBuffer, DrawStep } from './encoder-state.ts';
import { LevelMemory } from './level-memory.ts';
import type { PassStep } from './timeline.ts';
import type { TracedObject } from './traced-object.ts';

/** Bytes that only the GPU knows, and the place in the capture that waits for them. */
export type Wanted = { contents: Contents } & (
  | { buffer: TracedObject; offset: number; size: number }
  | { texture: TracedObject; level: number; aspect: GPUTextureAspect }
);

/** What must be read back just before a pass or a draw. */
export type WantedAt = Map<PassStep | DrawStep, Wanted[]>;

export class Memory {
  /** A resource was used that is older than the recording. */
  metAdopted = false;
  private readonly buffers = new Map<TracedObject, BufferMemory>();
  private readonly textures = new Map<TracedObject, Map<string, LevelMemory>>();

  constructor(
    private readonly store: BlobStore,
    private readonly catalog: Catalog,
  ) {}

  buffer(buffer: TracedObject): BufferMemory {
    let memory = this.buffers.get(buffer);
    if (!memory) {
      this.buffers.set(buffer, (memory = new BufferMemory(bufferSize(buffer), this.store)));
      if (this.isAdopted(buffer)) memory.markGpuWritten(0, memory.size);
    }
    return memory;
  }

  /** One for each aspect that `aspect` selects. */
  levels(texture: TracedObject, level: number, aspect?: GPUTextureAspect): LevelMemory[] {
    const shape = describeTexture(texture);
    const known = this.textures.get(texture) ?? new Map<string, LevelMemory>();
    this.textures.set(texture, known);
    return aspectsOf(shape, aspect).map((part) => {
      let memory = known.get(`${level} ${part}`);
      if (!memory) {
        known.set(`${level} ${part}`, (memory = new LevelMemory(shape, level, part, this.store)));
        if (this.isAdopted(texture)) memory.markGpuWritten(0, Infinity);
      }
      return memory;
    });
  }

  /** A range as it stands. If the GPU wrote it, it is added to `wanted`. */
  range({ buffer, offset, size = bufferSize(buffer) - offset }: BoundBuffer, wanted: Wanted[]): BufferRange {
    const { contents, length } = this.buffer(buffer).snapshot(offset, size);
    if (contents.gpuWritten) wanted.push({ contents, buffer, offset: contents.start, size: length });
    return { buffer: this.catalog.buffers.row(buffer).id, offset, size, contents };
  }

  /** A view as it stands. Without `wanted`, its contents do not matter and are left out. */
  view(view: TracedObject, wanted?: Wanted[], only?: GPUTextureAspect): TextureView {
    const { texture, shape } = describeView(view);
    const row = this.catalog.textures.row(texture);
    const [aspect] = aspectsOf(row, only ?? shape.aspect);
    const levels: Contents[] = [];
    for (let level = shape.baseMipLevel; wanted && level < shape.baseMipLevel + shape.mipLevelCount; level++) {
      const contents = this.levels(texture, level, aspect)[0].snapshot();
      if (contents.gpuWritten) wanted.push({ contents, texture, level, aspect });
      levels.push(contents);
    }
    return { texture: row.id, ...shape, aspect: only ?? shape.aspect, levels };
  }

  markViewWritten(view: TracedObject, only?: GPUTextureAspect): void {
    const { texture, shape } = describeView(view);
    const layers = shape.dimension === '3d' ? Infinity : shape.arrayLayerCount;
    for (const level of this.levels(texture, shape.baseMipLevel, only))
      level.markGpuWritten(shape.baseArrayLayer, layers);
  }

  private isAdopted({ method }: TracedObject): boolean {
    const adopted = method.startsWith('adopt');
    this.metAdopted ||= adopted;
    return adopted;
  }
}
