/** The perspective divide, the viewport and the scissor. */
import type { DynamicState } from '../../analyzer/capture/format.ts';
import type { Point } from '../history.ts';
import { roundToEven } from '../textures/small-floats.ts';

export type Viewport = DynamicState['viewport'];

/** GPUs rasterise in fixed point. WebGPU leaves the grid open; this is SwiftShader's. */
const SUBPIXELS = 16;

export function perspectiveDivide([x, y, z, w]: readonly number[]): number[] {
  return [x / w, y / w, z / w];
}

/** Normalised device coordinates have y upwards; the screen has it downwards. */
export function toScreen(
  [x, y, z]: readonly number[],
  [left, top, width, height, near, far]: Viewport,
): [x: number, y: number, depth: number] {
  return [left + ((1 + x) * width) / 2, top + ((1 - y) * height) / 2, near + z * (far - near)];
}

export function snap([x, y]: readonly number[]): Point {
  const onGrid = (value: number): number => roundToEven(Math.fround(value * SUBPIXELS)) / SUBPIXELS;
  return [onGrid(x), onGrid(y)];
}

/** Of the scissor rectangle or the viewport. */
export function contains([left, top, width, height]: readonly number[], [x, y]: Point): boolean {
  return x >= left && x < left + width && y >= top && y < top + height;
}
