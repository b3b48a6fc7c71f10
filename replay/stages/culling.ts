/** Which way a polygon faces, and whether that drops it. */
import type { Point } from '../history.ts';

/** The shoelace formula. As y runs downwards, it is positive for a polygon that goes clockwise on the screen. */
export function signedArea(polygon: readonly Point[]): number {
  return polygon.reduce((sum, [x, y], at) => {
    const [nextX, nextY] = polygon[(at + 1) % polygon.length];
    return sum + (x * nextY - nextX * y) / 2;
  }, 0);
}

export function isFrontFacing(polygon: readonly Point[], frontFace: GPUFrontFace): boolean {
  return signedArea(polygon) > 0 === (frontFace === 'cw');
}

export function isCulled(frontFacing: boolean, cullMode: GPUCullMode): boolean {
  return cullMode === (frontFacing ? 'front' : 'back');
}
