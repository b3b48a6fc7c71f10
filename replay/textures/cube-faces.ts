/** Directions and the faces of a cube map, which are +X, −X, +Y, −Y, +Z, −Z. */
import { clamp, dot, weightedSum } from '../arithmetic.ts';

/** For each face: the directions in which u and v grow, and its normal. */
const FACES = [
  [
    [0, 0, -1],
    [0, -1, 0],
    [1, 0, 0],
  ],
  [
    [0, 0, 1],
    [0, -1, 0],
    [-1, 0, 0],
  ],
  [
    [1, 0, 0],
    [0, 0, 1],
    [0, 1, 0],
  ],
  [
    [1, 0, 0],
    [0, 0, -1],
    [0, -1, 0],
  ],
  [
    [1, 0, 0],
    [0, -1, 0],
    [0, 0, 1],
  ],
  [
    [-1, 0, 0],
    [0, -1, 0],
    [0, 0, -1],
  ],
];

export function faceOf(direction: readonly number[]): number {
  const [x, y, z] = direction.map(Math.abs);
  const axis = z >= x && z >= y ? 2 : y >= x ? 1 : 0;
  return 2 * axis + Number(direction[axis] < 0);
}

/** Where a direction meets the plane of a face, from 0 to 1 across the face. */
export function onFace(direction: readonly number[], face: number): number[] {
  const [u, v, distance] = FACES[face].map((axis) => dot(axis, direction));
  return [0.5 + (0.5 * u) / distance, 0.5 + (0.5 * v) / distance];
}

/** A texel past the edge of a face is found on the face beside it, so that filtering leaves no seam. */
export function cubeTexel(face: number, x: number, y: number, size: number): [face: number, x: number, y: number] {
  const direction = weightedSum(FACES[face], [(2 * x + 1) / size - 1, (2 * y + 1) / size - 1, 1]);
  const reached = faceOf(direction);
  const [column, row] = onFace(direction, reached).map((value) => clamp(Math.floor(value * size), 0, size - 1));
  return [reached, column, row];
}
