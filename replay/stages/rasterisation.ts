/** Rasterisation: which sample points a shape covers. */
import type { Point } from '../history.ts';
import { signedArea } from './culling.ts';

/** WebGPU's standard pattern for four samples, from the pixel's top left corner. */
const FOUR_SAMPLES: Point[] = [
  [0.375, 0.125],
  [0.875, 0.375],
  [0.125, 0.625],
  [0.625, 0.875],
];

export function samplePositions([x, y]: Point, count: number): Point[] {
  return count === 1 ? [[x + 0.5, y + 0.5]] : FOUR_SAMPLES.map(([right, down]) => [x + right, y + down]);
}

/** Of a convex polygon of either winding, which is cut into a fan of triangles. */
export function covers(polygon: readonly Point[], point: Point): boolean {
  const [hub, ...rim] = signedArea(polygon) > 0 ? polygon : polygon.toReversed();
  return rim
    .slice(1)
    .some((next, at) => isWithin(hub, rim[at], point) && isWithin(rim[at], next, point) && isWithin(next, hub, point));
}

/**
 * Whether a point is on the inner side of one edge of a clockwise triangle. The top-left rule gives a point on the edge
 * itself to the triangle below it or to its right, so that of two neighbours exactly one has it.
 */
function isWithin([fromX, fromY]: Point, [toX, toY]: Point, [x, y]: Point): boolean {
  const [dx, dy] = [toX - fromX, toY - fromY];
  const side = dx * (y - fromY) - dy * (x - fromX);
  return side > 0 || (side === 0 && (dy < 0 || (dy === 0 && dx > 0)));
}

/** A point is a square, one pixel wide. */
export function pointShape([x, y]: readonly number[]): Point[] {
  return [
    [x - 0.5, y - 0.5],
    [x + 0.5, y - 0.5],
    [x + 0.5, y + 0.5],
    [x - 0.5, y + 0.5],
  ];
}

/** A line is a rectangle, one pixel wide. WebGPU also allows other shapes, such as Bresenham's. */
export function lineShape([fromX, fromY]: readonly number[], [toX, toY]: readonly number[]): Point[] {
  const length = Math.hypot(toX - fromX, toY - fromY);
  if (length === 0) return [];
  const [x, y] = [(0.5 * (toY - fromY)) / length, (0.5 * (fromX - toX)) / length];
  return [
    [fromX + x, fromY + y],
    [toX + x, toY + y],
    [toX - x, toY - y],
    [fromX - x, fromY - y],
  ];
}
