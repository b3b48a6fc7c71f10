/** The work of a draw that is the same for every pixel: each vertex is shaded once, to learn where each primitive lies. */
import type { CapturedPipeline } from '../analyzer/capture/format.ts';
import type { Point } from './history.ts';
import { NotCovered } from './not-covered.ts';
import { bytesOf, type DrawContext, Program } from './program.ts';
import { assemble, type RenderCall, vertexIndices, verticesPerPrimitive } from './stages/input-assembly.ts';
import type { MergeState } from './stages/output-merger.ts';
import { VertexStage } from './stages/vertex-stage.ts';
import { perspectiveDivide, toScreen } from './stages/viewport.ts';

export type DrawState = MergeState & Required<Pick<CapturedPipeline, 'primitive'>>;

export interface AssembledPrimitive {
  instance: number;
  /** Counts from 0 in each instance. */
  index: number;
  vertices: number[];
}

/** In pixels: half the width of a line or a point, and what snapping may add. */
const MARGIN = 1;

export class PreparedDraw {
  readonly state: DrawState;
  readonly vertexStage: VertexStage;
  private readonly call: RenderCall;
  private readonly corners: number[];
  private readonly cornersEach: number;
  /** Left, top, right and bottom of each primitive of each instance. */
  private readonly bounds: Float32Array;
  private fragmentProgram?: Program;

  constructor(readonly context: DrawContext) {
    const { capture, draw } = context;
    const { vertex, primitive, multisample, depthStencil, fragment } =
      capture.pipelines.find(({ id }) => id === draw.pipeline) ?? {};
    if (!vertex || !primitive || !multisample || !draw.state)
      throw new NotCovered('Its pipeline was made before the recording began.');
    this.state = { primitive, multisample, depthStencil, fragment, dynamic: draw.state };
    this.call = checkedCall(context);
    const buffers = vertex.buffers.flatMap((layout, slot) => {
      const range = draw.vertexBuffers[slot];
      return layout && range ? [{ layout, bytes: bytesOf(capture, range) }] : [];
    });
    this.vertexStage = new VertexStage(new Program(context, vertex), buffers);
    const indices = draw.indexBuffer && { format: draw.indexBuffer.format, bytes: bytesOf(capture, draw.indexBuffer) };
    this.corners = assemble(vertexIndices(this.call, primitive.topology, indices), primitive.topology);
    this.cornersEach = verticesPerPrimitive(primitive.topology);
    this.bounds = new Float32Array(4 * this.primitives * this.call.instanceCount);
    for (let instance = 0; instance < this.call.instanceCount && this.primitives > 0; instance++)
      this.measure(instance);
  }

  /** Undefined for a pipeline that only writes depth or stencil. */
  get fragmentStage(): Program | undefined {
    return (this.fragmentProgram ??= this.state.fragment && new Program(this.context, this.state.fragment));
  }

  /** In drawing order, the primitives that may touch a pixel. */
  *near([x, y]: Point): Generator<AssembledPrimitive> {
    const { bounds, primitives, cornersEach } = this;
    for (let at = 0; at < bounds.length; at += 4) {
      if (!(bounds[at] <= x + 1 && bounds[at + 1] <= y + 1 && bounds[at + 2] >= x && bounds[at + 3] >= y)) continue;
      const index = (at / 4) % primitives;
      const vertices = this.corners.slice(index * cornersEach, (index + 1) * cornersEach);
      yield { instance: this.call.firstInstance + Math.floor(at / 4 / primitives), index, vertices };
    }
  }

  private get primitives(): number {
    return this.corners.length / this.cornersEach;
  }

  private measure(instance: number): void {
    const positions = new Map<number, readonly number[] | null>();
    for (const vertex of this.corners) {
      if (positions.has(vertex)) continue;
      const { clip } = this.vertexStage.shade(vertex, this.call.firstInstance + instance);
      positions.set(vertex, clip[3] > 0 ? toScreen(perspectiveDivide(clip), this.state.dynamic.viewport) : null);
    }
    for (let index = 0; index < this.primitives; index++) {
      const points = this.corners
        .slice(index * this.cornersEach, (index + 1) * this.cornersEach)
        .map((vertex) => positions.get(vertex));
      this.bounds.set(boundsOf(points), 4 * (instance * this.primitives + index));
    }
  }
}

function checkedCall({ draw: { call }, limits }: DrawContext): RenderCall {
  if (!call || call.kind === 'dispatch')
    throw new NotCovered('The capture does not hold the arguments of this indirect draw.');
  const vertices = (call.kind === 'draw' ? call.vertexCount : call.indexCount) * Math.max(call.instanceCount, 1);
  if (vertices > limits.vertices)
    throw new NotCovered(`It has ${vertices} vertices, past the limit of ${limits.vertices}. Raise --max-vertices.`);
  return call;
}

/** A vertex behind the eye has no place on the screen. With some such the primitive may be anywhere; with all, nowhere. */
function boundsOf(points: (readonly number[] | null | undefined)[]): number[] {
  let [left, top, right, bottom] = [Infinity, Infinity, -Infinity, -Infinity];
  for (const point of points) {
    if (!point) return points.some(Boolean) ? [-Infinity, -Infinity, Infinity, Infinity] : [NaN, NaN, NaN, NaN];
    left = Math.min(left, point[0]);
    top = Math.min(top, point[1]);
    right = Math.max(right, point[0]);
    bottom = Math.max(bottom, point[1]);
  }
  return [left - MARGIN, top - MARGIN, right + MARGIN, bottom + MARGIN];
}
