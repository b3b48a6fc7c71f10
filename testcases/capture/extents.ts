/** WebGPU takes sizes, origins and colours both as sequences and as dictionaries. */

export type Triple = [number, number, number];

export function extentOf(size: GPUExtent3D | GPUExtent3DStrict): Triple {
  const [width, height = 1, depth = 1] =
    Symbol.iterator in size ? size : [size.width, size.height, size.depthOrArrayLayers];
  return [whole(width), whole(height), whole(depth)];
}

export function originOf(origin: GPUOrigin3D = []): Triple {
  const [x, y, z] = Symbol.iterator in origin ? origin : [origin.x, origin.y, origin.z];
  return [whole(x), whole(y), whole(z)];
}

export function colorOf(color: GPUColor = [0, 0, 0, 0]): [number, number, number, number] {
  const [r, g, b, a] = Symbol.iterator in color ? color : [color.r, color.g, color.b, color.a];
  return [Number(r), Number(g), Number(b), Number(a)];
}

/** An integer argument as WebGPU takes it: a fraction is dropped. */
export function whole(value: unknown, fallback: number = 0): number {
  return value === undefined ? fallback : Math.trunc(Number(value)) || 0;
}
