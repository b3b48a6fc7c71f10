/** The directions at each vertex that lighting needs: out of the surface, and along its map. */
import { vec3d } from 'wgpu-matrix';

type Vector = Float64Array;

/** Unit normals. Each triangle counts by its angle at the vertex, so the way a face was cut up makes no difference. */
export function computeNormals(positions: ArrayLike<number>, indices: ArrayLike<number>): Float32Array {
  const sums = new Float64Array(positions.length);
  forEachCorner(indices, (here, next, previous) => {
    const [toNext, toPrevious] = [edge(positions, here, next), edge(positions, here, previous)];
    accumulate(sums, here, vec3d.cross(toNext, toPrevious), angleBetween(toNext, toPrevious));
  });
  const normals = new Float32Array(positions.length);
  for (let vertex = 0; vertex < positions.length / 3; vertex++) {
    // A vertex with no area round it has no normal, and a zero one would light as NaN.
    normals.set(unit(vectorAt(sums, vertex)) ?? [0, 0, 1], vertex * 3);
  }
  return normals;
}

/**
 * Four numbers to a vertex: the unit direction in which u grows, and w = 1 where v grows along tangent × normal,
 * or −1 where the map is mirrored. The method is Lengyel's (2001).
 */
export function computeTangents(
  positions: ArrayLike<number>,
  normals: ArrayLike<number>,
  uvs: ArrayLike<number>,
  indices: ArrayLike<number>,
): Float32Array {
  const [alongU, alongV] = [new Float64Array(positions.length), new Float64Array(positions.length)];
  forEachCorner(indices, (here, next, previous) => {
    const [first, second] = [edge(positions, here, next), edge(positions, here, previous)];
    const [[du1, dv1], [du2, dv2]] = [next, previous].map((to) =>
      [0, 1].map((axis) => uvs[to * 2 + axis] - uvs[here * 2 + axis]),
    );
    // Each edge is du·T + dv·B. Cramer's rule solves the two for T and B, and of its divisor only the sign matters.
    const weight = Math.sign(du1 * dv2 - du2 * dv1) * angleBetween(first, second);
    accumulate(alongU, here, vec3d.addScaled(vec3d.scale(first, dv2), second, -dv1), weight);
    accumulate(alongV, here, vec3d.addScaled(vec3d.scale(second, du1), first, -du2), weight);
  });

  const tangents = new Float32Array((positions.length / 3) * 4);
  for (let vertex = 0; vertex < positions.length / 3; vertex++) {
    const normal = vec3d.normalize(vectorAt(normals, vertex));
    // Gram-Schmidt: take away the part that sticks out of the surface.
    const flattened = (direction: ArrayLike<number>): Vector | undefined =>
      unit(vec3d.addScaled(direction, normal, -vec3d.dot(direction, normal)));
    // Where the map has shrunk to a point, any direction in the surface will do.
    const tangent = flattened(vectorAt(alongU, vertex)) ?? flattened([1, 0, 0]) ?? vec3d.create(0, 1, 0);
    const mirrored = vec3d.dot(vec3d.cross(tangent, normal), vectorAt(alongV, vertex)) < 0;
    tangents.set([...tangent, mirrored ? -1 : 1], vertex * 4);
  }
  return tangents;
}

function forEachCorner(
  indices: ArrayLike<number>,
  visit: (here: number, next: number, previous: number) => void,
): void {
  for (let corner = 0; corner < indices.length; corner++) {
    const first = corner - (corner % 3);
    visit(indices[corner], indices[first + ((corner + 1) % 3)], indices[first + ((corner + 2) % 3)]);
  }
}

function vectorAt(values: ArrayLike<number>, vertex: number): Vector {
  return vec3d.create(values[vertex * 3], values[vertex * 3 + 1], values[vertex * 3 + 2]);
}

function edge(positions: ArrayLike<number>, from: number, to: number): Vector {
  return vec3d.subtract(vectorAt(positions, to), vectorAt(positions, from));
}

/** Unlike the arc cosine of a dot product, this keeps its digits for slivers. */
function angleBetween(a: Vector, b: Vector): number {
  return Math.atan2(vec3d.length(vec3d.cross(a, b)), vec3d.dot(a, b));
}

/** Undefined for the zero vector. The library's own `normalize` gives up below 0.00001, which a fine mesh reaches. */
function unit(vector: Vector): Vector | undefined {
  const length = vec3d.length(vector);
  return length > 1e-30 ? vec3d.divScalar(vector, length) : undefined;
}

function accumulate(sums: Float64Array, vertex: number, direction: Vector, weight: number): void {
  unit(direction)?.forEach((component, axis) => (sums[vertex * 3 + axis] += component * weight));
}
