/** The meshes of a planet, in model space: +z is north, +x is longitude 0, and the equatorial radius is 1. */
import { IndexBuffer, VertexBuffer } from '../draw/geometry-buffers.ts';
import { Geometry } from '../draw/geometry.ts';
import { EngineError } from '../engine-error.ts';

/** Four million triangles, and an outline that is true to a pixel on a globe a million pixels across. */
const MOST_SEGMENTS = 2048;

export interface GlobeOptions {
  label?: string;
  /** Default 1. */
  radius?: number;
  /** 1 − polar radius / equatorial radius. Default 0. */
  flattening?: number;
  /** Round the equator. Shading is per pixel, so this shows only in the outline. Default 96. */
  segments?: number;
}

/**
 * An ellipsoid, with positions and normals. It has no map coordinates: the shader finds those from the normal.
 *
 * Vertices lie on parallels from the north pole southwards, each running east. Triangles wind anticlockwise as seen
 * from outside. With n segments, the outline falls short of a true circle by π² / 2n² of the radius: 0.05% at 96.
 */
export function globeGeometry(device: GPUDevice, options: GlobeOptions = {}): Geometry {
  const { label = 'globe', radius = 1, flattening = 0, segments = 96 } = options;
  checkSegments(segments);
  const bands = Math.ceil(segments / 2);
  const polar = 1 - flattening;
  const vertices: number[] = [];
  const indices: number[] = [];
  for (let band = 0; band <= bands; band++) {
    const [fromAxis, z] = [Math.sin((Math.PI * band) / bands), Math.cos((Math.PI * band) / bands)];
    for (let segment = 0; segment < segments; segment++) {
      const longitude = (2 * Math.PI * segment) / segments;
      const [x, y] = [fromAxis * Math.cos(longitude), fromAxis * Math.sin(longitude)];
      // The geodetic normal is the gradient of x² + y² + (z / polar)². Left unnormalised, it is linear in the position,
      // so that interpolating it across a triangle is exact.
      vertices.push(radius * x, radius * y, radius * z * polar, x, y, z / polar);
      // With no uv to duplicate, the last column can join the first, and the mesh has no seam.
      const [west, east] = [band * segments + segment, band * segments + ((segment + 1) % segments)];
      // At each pole, one of a cell's two triangles would have no area.
      if (band > 0 && band < bands) indices.push(west, east + segments, east);
      if (band < bands - 1) indices.push(west, west + segments, east + segments);
    }
  }
  return new Geometry({
    vertices: [new VertexBuffer(device, `${label} vertices`, { position: 3, normal: 3 }, vertices)],
    indices: new IndexBuffer(device, `${label} indices`, indices),
  });
}

export function checkSegments(segments: number): void {
  if (Number.isInteger(segments) && segments >= 3 && segments <= MOST_SEGMENTS) return;
  throw new EngineError(`"segments" must be a whole number from 3 to ${MOST_SEGMENTS}, not ${segments}.`);
}

/** A flat band in the plane z = 0, as one strip. It is a little too wide: the map's border draws the true edges. */
export function ringGeometry(device: GPUDevice, inner: number, outer: number, label: string = 'rings'): Geometry {
  const segments = 96;
  // A polygon's sides fall short of its corners by cos(π / n). The 1% leaves room for the border to fade.
  const radii = [inner * 0.99, (outer * 1.01) / Math.cos(Math.PI / segments)];
  const vertices = Array.from({ length: segments + 1 }, (_, segment) => {
    const angle = (2 * Math.PI * (segment % segments)) / segments;
    return radii.flatMap((radius) => [radius * Math.cos(angle), radius * Math.sin(angle), 0]);
  });
  const buffer = new VertexBuffer(device, `${label} vertices`, { position: 3 }, vertices.flat());
  return new Geometry({ topology: 'triangle-strip', vertices: [buffer] });
}
