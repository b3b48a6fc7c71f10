import { IndexBuffer, VertexBuffer } from '../draw/geometry-buffers.ts';
import { Geometry } from '../draw/geometry.ts';
import { EngineError } from '../engine-error.ts';
import { computeNormals, computeTangents } from './surface-frames.ts';

/** Triangles as flat arrays, one record for each vertex. Seen from outside, a triangle's corners go anticlockwise. */
export interface Mesh {
  /** x, y, z. */
  positions: ArrayLike<number>;
  /** Three to a triangle. Default: the vertices in order. */
  indices?: ArrayLike<number>;
  /** Default: found from the triangles, smooth wherever they share a vertex. */
  normals?: ArrayLike<number>;
  /** u, v, from the top left of the image. With these come tangents, which a normal map needs. */
  uvs?: ArrayLike<number>;
  /** Linear red, green, blue, alpha. */
  colors?: ArrayLike<number>;
}

/** Uploads a mesh for `PlanetSurface` or any effect. Each attribute has its own buffer, so none is copied to interleave it. */
export function meshGeometry(device: GPUDevice, mesh: Mesh, label: string = 'mesh'): Geometry {
  const { positions, uvs, colors } = mesh;
  const indices = mesh.indices ?? Array.from({ length: Math.floor(positions.length / 3) }, (_, index) => index);
  checkMesh({ ...mesh, indices }, label);
  const normals = mesh.normals ?? computeNormals(positions, indices);
  const attributes = [
    ['position', 3, positions],
    ['normal', 3, normals],
    ['uv', 2, uvs],
    ['tangent', 4, uvs && computeTangents(positions, normals, uvs, indices)],
    ['color', 4, colors],
  ] as const;
  return new Geometry({
    vertices: attributes.flatMap(([name, size, data]) =>
      data ? new VertexBuffer(device, `${label} ${name}s`, { [name]: size }, data) : [],
    ),
    indices: new IndexBuffer(device, `${label} indices`, indices),
  });
}

/** The GPU forgives an index past the end, and draws something wrong without a word. */
function checkMesh(mesh: Mesh & { indices: ArrayLike<number> }, label: string): void {
  const refuse = (fault: string): never => {
    throw new EngineError(`The mesh "${label}" ${fault}.`);
  };
  const count = Math.floor(mesh.positions.length / 3);
  for (const [name, size] of [
    ['positions', 3],
    ['normals', 3],
    ['uvs', 2],
    ['colors', 4],
  ] as const) {
    const values = mesh[name];
    if (!values) continue;
    if (values.length !== count * size)
      refuse(`has ${values.length} numbers in ${name}, and its ${count} vertices need ${count * size}`);
    if (!Array.prototype.every.call(values, Number.isFinite))
      refuse(`has something other than a finite number in ${name}`);
  }
  if (mesh.indices.length === 0 || mesh.indices.length % 3 !== 0)
    refuse(`has ${mesh.indices.length} corners, and each triangle needs three`);
  for (let corner = 0; corner < mesh.indices.length; corner++) {
    const index = mesh.indices[corner];
    if (!Number.isInteger(index) || index < 0 || index >= count)
      refuse(`has the index ${index}, and its vertices are 0 to ${count - 1}`);
  }
}
