/** Clipping in homogeneous space (Sutherland and Hodgman, 1974), before the divide by w can go wrong. */
import { weightedSum } from '../arithmetic.ts';

export interface ClipVertex {
  clip: readonly number[];
  clipDistances: readonly number[];
}

/** A signed distance, which is negative outside. */
export type Plane = (vertex: ClipVertex) => number;

/** With `unclippedDepth` no near plane keeps w positive. */
const MIN_W = 1e-9;

export const SIDE_PLANES: Plane[] = [
  ({ clip: [x, , , w] }: ClipVertex): number => w + x,
  ({ clip: [x, , , w] }: ClipVertex): number => w - x,
  ({ clip: [, y, , w] }: ClipVertex): number => w - y,
  ({ clip: [, y, , w] }: ClipVertex): number => w + y,
];

/** The near and far planes, the eye's, and those of the shader's `clip_distances`. */
export function depthPlanes(unclippedDepth: boolean, clipDistances: number = 0): Plane[] {
  const nearAndFar: Plane[] = [({ clip: [, , z] }) => z, ({ clip: [, , z, w] }) => w - z];
  const own = Array.from(
    { length: clipDistances },
    (_, at): Plane =>
      (vertex) =>
        vertex.clipDistances[at],
  );
  return [...(unclippedDepth ? [] : nearAndFar), ({ clip: [, , , w] }) => w - MIN_W, ...own];
}

export function isInside(vertex: ClipVertex, planes: Plane[]): boolean {
  return planes.every((plane) => plane(vertex) >= 0);
}

export function mixVertices(vertices: readonly ClipVertex[], weights: readonly number[]): ClipVertex {
  return {
    clip: weightedSum(
      vertices.map(({ clip }) => clip),
      weights,
    ),
    clipDistances: weightedSum(
      vertices.map(({ clipDistances }) => clipDistances),
      weights,
    ),
  };
}

/** What is left of a polygon, a line or a point: nothing, if it is all outside. */
export function clip(vertices: readonly ClipVertex[], planes: Plane[]): readonly ClipVertex[] {
  return planes.reduce((kept, plane) => cut(kept, plane, vertices.length > 2), vertices);
}

function cut(vertices: readonly ClipVertex[], plane: Plane, isClosed: boolean): ClipVertex[] {
  return vertices.flatMap((from, at) => {
    const to = vertices[isClosed ? (at + 1) % vertices.length : at + 1] ?? from;
    const [here, there] = [plane(from), plane(to)];
    const kept = here >= 0 ? [from] : [];
    if (here >= 0 === there >= 0) return kept;
    const share = here / (here - there);
    return [...kept, mixVertices([from, to], [1 - share, share])];
  });
}
