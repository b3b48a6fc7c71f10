import type { IndexBuffer, VertexBuffer } from './geometry-buffers.ts';

export interface GeometryOptions {
  /** Default `triangle-list`. */
  topology?: GPUPrimitiveTopology;
  vertices?: readonly VertexBuffer[];
  indices?: IndexBuffer;
  /** Vertices to draw. Default: all that the buffers hold. A shader that makes up its own needs only this. */
  count?: number;
}

/**
 * What the input assembler reads: buffers, and the way in which their vertices join into primitives.
 *
 * Lists take their vertices in ones, twos or threes. In a strip, each new vertex makes a primitive with the one or two
 * before it. Points and lines are always one pixel wide: anything thicker has to be made of triangles.
 */
export class Geometry {
  readonly topology: GPUPrimitiveTopology;
  readonly vertices: readonly VertexBuffer[];
  readonly indices?: IndexBuffer;
  readonly count: number;
  /** Records in the per-instance buffer, or 1 where there is none. */
  readonly instanceCount: number;
  /** The shape of the data without the data. Geometries with equal signatures share their pipelines. */
  readonly signature: string;

  constructor({ topology = 'triangle-list', vertices = [], indices, count }: GeometryOptions) {
    this.topology = topology;
    this.vertices = vertices;
    this.indices = indices;
    this.count = count ?? indices?.count ?? vertices.find(({ stepMode }) => stepMode === 'vertex')?.count ?? 0;
    this.instanceCount = vertices.find(({ stepMode }) => stepMode === 'instance')?.count ?? 1;
    const layouts = vertices.map(({ stepMode, attributes }) => [stepMode, attributes]);
    this.signature = JSON.stringify([topology, this.stripIndexFormat, layouts]);
  }

  /** A pipeline for indexed strips must know the format, in order to recognise the index that restarts them. */
  get stripIndexFormat(): GPUIndexFormat | undefined {
    return this.topology.endsWith('strip') ? this.indices?.format : undefined;
  }

  has(attribute: string): boolean {
    return this.vertices.some(({ attributes }) => attributes.some(({ name }) => name === attribute));
  }

  /** The same shape with one more buffer, as a rule of per-instance data. The two share the other buffers. */
  with(buffer: VertexBuffer): Geometry {
    const { topology, indices, count } = this;
    return new Geometry({ topology, indices, count, vertices: [...this.vertices, buffer] });
  }

  /** Frees the buffers, also for any geometry that was made from this one by `with`. */
  dispose(): void {
    for (const buffer of this.vertices) buffer.dispose();
    this.indices?.dispose();
  }
}
