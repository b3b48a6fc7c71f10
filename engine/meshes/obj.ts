/** Wavefront OBJ. Faces are read; materials, groups, lines and curves are passed over. */
import earcut from 'earcut';
import { EngineError } from '../engine-error.ts';
import { host } from '../host/current-host.ts';
import type { Mesh } from './mesh.ts';
import { computeNormals } from './surface-frames.ts';

/** Indices from 0 into the file's three separate lists. */
interface Corner {
  position: number;
  uv?: number;
  normal?: number;
}

type Lists = Record<'v' | 'vt' | 'vn', number[][]>;

/** The fewest numbers that each kind of line may have. */
const LEAST_NUMBERS = { v: 3, vt: 1, vn: 3 };

/** Takes a path in Node, and a URL in a browser. */
export async function loadObj(location: string): Promise<Mesh> {
  const bytes = await host.readFile(location).catch((error: Error) => {
    throw new EngineError(`The mesh ${location} cannot be read (${error.message}). Check the path.`);
  });
  // All that matters in the format is ASCII, so only a UTF-16 byte-order mark changes how it is read.
  const encoding = bytes[0] === 0xff ? 'utf-16le' : bytes[0] === 0xfe ? 'utf-16be' : 'utf-8';
  return parseObj(new TextDecoder(encoding).decode(bytes), location);
}

/** `name` is for errors, which also give the line. */
export function parseObj(text: string, name: string = 'OBJ'): Mesh {
  const lists: Lists = { v: [], vt: [], vn: [] };
  const corners: Corner[] = [];
  let pending = '';
  text.split(/\r\n|\r|\n/).forEach((written, index) => {
    const line = pending + written.replace(/#.*/, '').trim();
    // A backslash carries a statement on to the next line.
    pending = line.endsWith('\\') ? `${line.slice(0, -1)} ` : '';
    if (pending) return;
    const refuse = (fault: string): never => {
      throw new EngineError(`${name}:${index + 1}: ${fault}. Export the mesh again as Wavefront OBJ.`);
    };
    const [keyword, ...words] = line.trim().split(/\s+/);
    if (keyword === 'v' || keyword === 'vt' || keyword === 'vn') {
      const numbers = words.map(Number);
      if (numbers.length < LEAST_NUMBERS[keyword] || !numbers.every(Number.isFinite))
        refuse(`"${keyword}" needs ${LEAST_NUMBERS[keyword]} or more numbers`);
      lists[keyword].push(numbers);
    } else if (keyword === 'f') {
      if (words.length < 3) refuse('a face needs three corners or more');
      for (const corner of triangulate(
        words.map((word) => readCorner(word, lists, refuse)),
        lists.v,
      ))
        corners.push(corner);
    }
  });
  if (corners.length === 0) throw new EngineError(`${name} has no faces. Check that it is a Wavefront OBJ file.`);
  return weld(corners, lists);
}

/** `v`, `v/vt`, `v//vn` or `v/vt/vn`. They count from 1, or if negative, back from the latest. */
function readCorner(word: string, lists: Lists, refuse: (fault: string) => never): Corner {
  const [position, uv, normal] = (['v', 'vt', 'vn'] as const).map((list, part) => {
    const written = word.split('/')[part];
    if (!written) return undefined;
    const index = Number(written) < 0 ? lists[list].length + Number(written) : Number(written) - 1;
    return index in lists[list]
      ? index
      : refuse(`"${word}" names ${list} ${written}, and there are ${lists[list].length} so far`);
  });
  return { position: position ?? refuse(`"${word}" names no vertex`), uv, normal };
}

/** A fan from one corner would spill outside a concave face, so the face is laid flat and cut ear by ear. */
function triangulate(face: Corner[], positions: number[][]): Corner[] {
  if (face.length === 3) return face;
  const points = face.map(({ position }) => positions[position]);
  // The shoelace formula: twice the signed area of a polygon, as seen along one axis.
  const area = (polygon: number[][], axis: number): number =>
    polygon.reduce((sum, from, index) => {
      const [to, x, y] = [polygon[(index + 1) % polygon.length], (axis + 1) % 3, (axis + 2) % 3];
      return sum + from[x] * to[y] - to[x] * from[y];
    }, 0);
  const areas = [0, 1, 2].map((axis) => Math.abs(area(points, axis)));
  const axis = areas.indexOf(Math.max(...areas));
  const order = earcut(points.flatMap((point) => [point[(axis + 1) % 3], point[(axis + 2) % 3]]));
  // The triangles all come out wound one way, which need not be the face's.
  const flipped =
    area(
      order.slice(0, 3).map((corner) => points[corner]),
      axis,
    ) *
      area(points, axis) <
    0;
  return (flipped ? order.toReversed() : order).map((corner) => face[corner]);
}

/** The GPU has one index for all of a vertex's attributes, so each distinct triple becomes a vertex. */
function weld(corners: Corner[], { v, vt, vn }: Lists): Mesh {
  const numbers = new Map<string, number>();
  const vertices: Corner[] = [];
  const indices = corners.map((corner) => {
    const key = `${corner.position}/${corner.uv}/${corner.normal}`;
    if (!numbers.has(key)) numbers.set(key, vertices.push(corner) - 1);
    return numbers.get(key)!;
  });
  // Found before the vertices are split, so that a seam in the map leaves none in the shading.
  const smooth = vertices.some(({ normal }) => normal === undefined)
    ? computeNormals(
        v.flatMap((point) => point.slice(0, 3)),
        corners.map(({ position }) => position),
      )
    : [];
  return {
    indices,
    positions: vertices.flatMap(({ position }) => v[position].slice(0, 3)),
    normals: vertices.flatMap(({ position, normal }) =>
      [0, 1, 2].map((axis) => (normal === undefined ? smooth[position * 3 + axis] : vn[normal][axis])),
    ),
    // OBJ counts v up from the bottom of the image, and WebGPU down from the top.
    uvs: vertices.some(({ uv }) => uv !== undefined)
      ? vertices.flatMap(({ uv }) => (uv === undefined ? [0, 0] : [vt[uv][0], 1 - (vt[uv][1] ?? 0)]))
      : undefined,
    // Scanners write a colour after each position.
    colors: v.every(({ length }) => length >= 6)
      ? vertices.flatMap(({ position }) => [...v[position].slice(3, 6), 1])
      : undefined,
  };
}
