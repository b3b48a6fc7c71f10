/** Takes one primitive from clip space to the screen, and answers for any point there. */
import type { CapturedPipeline } from '../../analyzer/capture/format.ts';
import { clamp, dot } from '../arithmetic.ts';
import type { Point } from '../history.ts';
import { clip, type ClipVertex, depthPlanes, isInside, mixVertices, type Plane, SIDE_PLANES } from './clipping.ts';
import { isFrontFacing } from './culling.ts';
import { depthBias } from './depth-bias.ts';
import { type Homogeneous, primitiveWeights, type Weights } from './interpolation.ts';
import { covers, lineShape, pointShape } from './rasterisation.ts';
import { perspectiveDivide, snap, toScreen, type Viewport } from './viewport.ts';

export type SetupState = Pick<CapturedPipeline, 'depthStencil'> & {
  primitive: Pick<Required<GPUPrimitiveState>, 'frontFace' | 'unclippedDepth'>;
};

export class ScreenPrimitive {
  /** What is rasterised. It is empty if clipping left nothing. */
  readonly outline: Point[];
  readonly wasClipped: boolean;
  readonly frontFacing: boolean;
  readonly bias: number = 0;
  private readonly isTriangle: boolean;
  private readonly planes: Plane[];
  private readonly homogeneous: Homogeneous[];

  constructor(
    private readonly vertices: readonly ClipVertex[],
    { primitive, depthStencil }: SetupState,
    private readonly viewport: Viewport,
  ) {
    const inDepth = depthPlanes(primitive.unclippedDepth, vertices[0].clipDistances.length);
    this.isTriangle = vertices.length === 3;
    this.planes = [...inDepth, ...SIDE_PLANES];
    this.wasClipped = !vertices.every((vertex) => isInside(vertex, this.planes));
    this.homogeneous = vertices.map((vertex) => this.homogeneousOf(vertex));
    const corners = clip(this.polygonWithin(inDepth), SIDE_PLANES).map((vertex) => this.screenOf(vertex));
    this.outline = corners.map(snap);
    this.frontFacing = !this.isTriangle || isFrontFacing(this.outline, primitive.frontFace);
    if (this.isTriangle && depthStencil && corners.length > 0)
      this.bias = depthBias(depthStencil, this.slope(), Math.max(...corners.map((corner) => corner[2])));
  }

  covers(point: Point): boolean {
    return covers(this.outline, point);
  }

  /** Whether the primitive lies over a point, in front of the eye, but clipping took that part away. */
  isClippedAt(point: Point): boolean {
    const { perspective, w } = this.weights(point);
    const liesOver = this.isTriangle
      ? w > 0 && perspective.every((share) => share >= 0)
      : covers(
          this.polygonWithin(depthPlanes(true)).map((vertex) => snap(this.screenOf(vertex))),
          point,
        );
    return liesOver && !isInside(mixVertices(this.vertices, perspective), this.planes);
  }

  weights(point: Point): Weights {
    return primitiveWeights(this.homogeneous, point);
  }

  /** With its bias, and kept within the viewport's range. */
  depth(point: Point): number {
    return this.clampDepth(this.biasedDepth(point));
  }

  /** As a fragment shader sees it. */
  biasedDepth(point: Point): number {
    return this.planeDepth(point) + this.bias;
  }

  clampDepth(depth: number): number {
    const [, , , , near, far] = this.viewport;
    return clamp(depth, near, far);
  }

  /** A line or a point gets its width after it is cut in depth, and before it is cut at the sides. */
  private polygonWithin(planes: Plane[]): readonly ClipVertex[] {
    const kept = clip(this.vertices, planes);
    if (this.isTriangle || kept.length === 0) return kept;
    const [from, to] = kept.map((vertex) => this.screenOf(vertex));
    const [left, top, width, height] = this.viewport;
    return (this.vertices.length === 2 ? lineShape(from, to) : pointShape(from)).map(([x, y]) => ({
      clip: [(2 * (x - left)) / width - 1, 1 - (2 * (y - top)) / height, 0, 1],
      clipDistances: [],
    }));
  }

  private planeDepth(point: Point): number {
    const { perspective, w } = this.weights(point);
    return toScreen(
      [
        0,
        0,
        dot(
          perspective,
          this.vertices.map((vertex) => vertex.clip[2]),
        ) / w,
      ],
      this.viewport,
    )[2];
  }

  private slope(): number {
    const [x, y] = this.outline[0];
    const here = this.planeDepth([x, y]);
    return Math.max(Math.abs(this.planeDepth([x + 1, y]) - here), Math.abs(this.planeDepth([x, y + 1]) - here));
  }

  private screenOf(vertex: ClipVertex): number[] {
    return toScreen(perspectiveDivide(vertex.clip), this.viewport);
  }

  /** Values are interpolated between the snapped positions. */
  private homogeneousOf(vertex: ClipVertex): Homogeneous {
    const [x, y, , w] = vertex.clip;
    const [, , width, height] = this.viewport;
    if (w === 0) return [(x * width) / 2, (-y * height) / 2, 0];
    const [screenX, screenY] = snap(this.screenOf(vertex));
    return [screenX * w, screenY * w, w];
  }
}
