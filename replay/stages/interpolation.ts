/** Interpolation: each vertex's share in a point of the screen. */
import { dot, weightedSum } from '../arithmetic.ts';
import type { Point } from '../history.ts';

/** A screen position times w, and w. Unlike the position itself, it makes sense behind the eye too. */
export type Homogeneous = [x: number, y: number, w: number];

export interface Weights {
  /** Shares of the area on the screen: for depth, and for `@interpolate(linear)`. */
  linear: number[];
  /** Shares of the surface itself, which is the default. */
  perspective: number[];
  /** The w of the point. */
  w: number;
}

/**
 * Barycentric weights by the method of Olano and Greer (1997), in which a clipped triangle keeps its own three
 * vertices. A point outside the triangle has a negative weight.
 */
export function triangleWeights(vertices: readonly Homogeneous[], [x, y]: Point): Weights {
  const offsets = vertices.map(([vertexX, vertexY, w]) => [vertexX - x * w, vertexY - y * w]);
  const oppositeAreas = [0, 1, 2].map((at) => {
    const [a, b] = [offsets[(at + 1) % 3], offsets[(at + 2) % 3]];
    return a[0] * b[1] - a[1] * b[0];
  });
  return normalised(oppositeAreas, vertices);
}

/** A point beside a line has the values of the nearest point on it. */
export function lineWeights(vertices: readonly Homogeneous[], [x, y]: Point): Weights {
  const [[fromX, fromY, fromW], [toX, toY, toW]] = vertices;
  const direction = [toX * fromW - fromX * toW, toY * fromW - fromY * toW];
  const [from, to] = vertices.map(([vertexX, vertexY, w]) => dot([vertexX - x * w, vertexY - y * w], direction));
  return normalised([to, -from], vertices);
}

export function primitiveWeights(vertices: readonly Homogeneous[], point: Point): Weights {
  if (vertices.length === 1) return normalised([1], vertices);
  return vertices.length === 2 ? lineWeights(vertices, point) : triangleWeights(vertices, point);
}

function normalised(shares: number[], vertices: readonly Homogeneous[]): Weights {
  const total = shares.reduce((sum, share) => sum + share);
  const perspective = shares.map((share) => share / total);
  const w = dot(
    perspective,
    vertices.map((vertex) => vertex[2]),
  );
  return { perspective, w, linear: perspective.map((share, at) => (share * vertices[at][2]) / w) };
}

/** `kind` is the first argument of `@interpolate`. A flat value is the first vertex's. */
export function interpolate(values: readonly (readonly number[])[], kind: string, weights: Weights): readonly number[] {
  return kind === 'flat' ? values[0] : weightedSum(values, kind === 'linear' ? weights.linear : weights.perspective);
}
