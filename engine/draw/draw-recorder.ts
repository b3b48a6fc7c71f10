import type { BoundGroup } from './bind-group-cache.ts';
import type { Geometry } from './geometry.ts';
import type { IndexBuffer, VertexBuffer } from './geometry-buffers.ts';
import type { PreparedDraw } from './prepared-draw.ts';

/**
 * Sends draws to a pass or to a bundle, and remembers what is bound there. Every WebGPU call crosses from JavaScript
 * into native code and is validated, so one that would change nothing is worth leaving out.
 */
export class DrawRecorder {
  private pipeline?: GPURenderPipeline;
  private readonly groups: BoundGroup[] = [];
  private readonly vertices: VertexBuffer[] = [];
  private indices?: IndexBuffer;
  /** The debug group that is open. Neighbours of the same name share one. */
  private label?: string;

  constructor(private readonly encoder: GPURenderPassEncoder | GPURenderBundleEncoder) {}

  draw({ label, pipeline, groups, geometry, instanceCount }: PreparedDraw): void {
    // Debug groups do nothing on the GPU. They are how RenderDoc, PIX and Xcode put names to draws.
    if (label !== this.label) {
      this.finish();
      this.encoder.pushDebugGroup((this.label = label));
    }
    if (pipeline !== this.pipeline) this.encoder.setPipeline((this.pipeline = pipeline));
    // Bindings outlive a change of pipeline, so a group that two shaders share need not be sent again.
    for (let index = 0; index < groups.length; index++) this.bindGroup(index, groups[index]);
    this.bindGeometry(geometry);
    if (geometry.indices) this.encoder.drawIndexed(geometry.count, instanceCount);
    else this.encoder.draw(geometry.count, instanceCount);
  }

  /** WebGPU refuses a pass that ends with a debug group still open. */
  finish(): void {
    if (this.label !== undefined) this.encoder.popDebugGroup();
    this.label = undefined;
  }

  private bindGroup(index: number, wanted: BoundGroup): void {
    const bound: BoundGroup | undefined = this.groups[index];
    if (bound?.group === wanted.group && sameNumbers(bound.dynamicOffsets, wanted.dynamicOffsets)) return;
    this.groups[index] = wanted;
    this.encoder.setBindGroup(index, wanted.group.gpuGroup, wanted.dynamicOffsets);
  }

  /** A buffer's place in the list is its slot, which is how the pipeline's layouts were ordered too. */
  private bindGeometry({ vertices, indices }: Geometry): void {
    for (let slot = 0; slot < vertices.length; slot++) {
      if (vertices[slot] === this.vertices[slot]) continue;
      this.vertices[slot] = vertices[slot];
      this.encoder.setVertexBuffer(slot, vertices[slot].gpuBuffer);
    }
    if (!indices || indices === this.indices) return;
    this.indices = indices;
    this.encoder.setIndexBuffer(indices.gpuBuffer, indices.format);
  }
}

/** The lists are of one length, as they belong to the same bind group. */
function sameNumbers(a: readonly number[], b: readonly number[]): boolean {
  for (let i = 0; i < a.length; i++) if (a[i] !== b[i]) return false;
  return true;
}
