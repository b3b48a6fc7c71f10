/** Takes one primitive from clip space to the screen, and answers for any point there. */
import type { CapturedPipeline } from '../../analyzer/capture/format.ts';
import { clamp, dot } from '../arithmetic.ts';
import type { Point } from '../history.ts';
import { clip, type ClipVertex, depthPlanes, isInside, mixVertices, type Plane, SIDE_PLANES } from './clipping.ts';
import { isFrontFacing } from './culling.ts';
import { depthBias } from './depth-bias.ts';
import { type Homogeneous, primitiveWeights, type Weights } from './interpolation.ts';
import { covers, lineShape, pointShape } from './rasterisation.ts';
import { contains, perspectiveDivide, snap, toScreen, type Viewport } from './viewport.ts';

export type SetupState = Pick<CapturedPipeline, 'depthStencil'> & {
  primitive: Pick<Required<GPUPrimitiveState>, 'frontFace' | 'unclippedDepth'>;
};

export class ScreenPrimitive {
  /** What is rasterised. It is empty if clipping left nothing. */
  readonly outline: Point[];
  readonly wasClipped: boolean;
  readonly frontFacing: boolean;
  readonly bias: number;
  private readonly planes: Plane[];
  private readonly homogeneous: Homogeneous[];

  constructor(
    private readonly vertices: readonly ClipVertex[],
    { primitive, depthStencil }: SetupState,
    private readonly viewport: Viewport,
  ) {
    const isTriangle = vertices.length === 3;
    // Lines and points have a width, so the viewport cuts their shapes rather than their vertices.
    this.planes = [
      ...depthPlanes(primitive.unclippedDepth, vertices[0].clipDistances.length),
      ...(isTriangle ? SIDE_PLANES : []),
    ];
    this.wasClipped = !vertices.every((vertex) => isInside(vertex, this.planes));
    this.homogeneous = vertices.map((vertex) => this.homogeneousOf(vertex));
    const corners = clip(vertices, this.planes).map((vertex) => this.screenOf(vertex));
    this.outline = shapeOf(corners, vertices.length).map(snap);
    this.frontFacing = !isTriangle || isFrontFacing(this.outline, primitive.frontFace);
    this.bias =
      isTriangle && depthStencil && corners.length > 0
        ? depthBias(depthStencil, this.slope(), Math.max(...corners.map((corner) => corner[2])))
        : 0;
  }

  covers(point: Point): boolean {
    return covers(this.outline, point) && (this.vertices.length === 3 || contains(this.viewport, point));
  }

  /** Whether the primitive lies over a point, in front of the eye, but clipping took that part away. */
  isClippedAt(point: Point): boolean {
    if (this.vertices.length < 3) {
      const inFront = clip(this.vertices, depthPlanes(true)).map((vertex) => this.screenOf(vertex));
      return covers(shapeOf(inFront, this.vertices.length).map(snap), point) && !this.covers(point);
    }
    const { perspective, w } = this.weights(point);
    return (
      w > 0 &&
      perspective.every((share) => share >= 0) &&
      !isInside(mixVertices(this.vertices, perspective), this.planes)
    );
  }

  weights(point: Point): Weights {
    return primitiveWeights(this.homogeneous, point);
  }

  /** With its bias, and kept within the viewport's range. */
  depth(point: Point): number {
    return this.clampDepth(this.planeDepth(point) + this.bias);
  }

  clampDepth(depth: number): number {
    const [, , , , near, far] = this.viewport;
    return clamp(depth, near, far);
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

function shapeOf(corners: number[][], vertexCount: number): number[][] {
  if (vertexCount === 3 || corners.length === 0) return corners;
  return vertexCount === 2 ? lineShape(corners[0], corners[1]) : pointShape(corners[0]);
}
