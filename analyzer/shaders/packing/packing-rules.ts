/**
 * Where each set of rules puts things. Sources: WGSL, "Memory Layout"; OpenGL 4.6, "Standard Uniform Block Layout";
 * HLSL, "Packing Rules for Constant Variables", as the FXC and DXC compilers apply them.
 */

export interface Extent {
  size: number;
  align: number;
}

export interface Packing {
  /** A vector aligns to its size, a vector of three as one of four. Otherwise it aligns as its scalar does. */
  alignsVectors: boolean;
  /** The least alignment of an array, a struct or a matrix's vector. */
  aggregateAlign: number;
  /** Nothing straddles a 16-byte register, and what follows an array or a struct may use the rest of its last one. */
  registers: boolean;
  /** A member that is a vector need only start at its scalar's alignment, if it then stays within 16 bytes. */
  relaxed?: boolean;
}

export const REGISTER_BYTES = 16;

const VECTOR_ALIGNED: Packing = { alignsVectors: true, aggregateAlign: 1, registers: false };
const SCALAR_ALIGNED: Packing = { alignsVectors: false, aggregateAlign: 1, registers: false };

/** By the names in `Layout.rules`. WGSL lays out every address space alike; plain `wgsl` is a struct in no buffer. */
export const PACKINGS = new Map<string, Packing>([
  ['wgsl', VECTOR_ALIGNED],
  ['wgsl-uniform', VECTOR_ALIGNED],
  ['wgsl-storage', VECTOR_ALIGNED],
  ['std430', VECTOR_ALIGNED],
  ['std430-relaxed', { ...VECTOR_ALIGNED, relaxed: true }],
  ['std140', { ...VECTOR_ALIGNED, aggregateAlign: REGISTER_BYTES }],
  ['scalar', SCALAR_ALIGNED],
  ['hlsl-structured', SCALAR_ALIGNED],
  ['hlsl-cbuffer', { alignsVectors: false, aggregateAlign: REGISTER_BYTES, registers: true }],
]);

export function roundUp(value: number, multiple: number): number {
  return Math.ceil(value / multiple) * multiple;
}

export function vectorExtent(packing: Packing, scalarBytes: number, length: number): Extent {
  return { size: scalarBytes * length, align: scalarBytes * (packing.alignsVectors ? (length === 3 ? 4 : length) : 1) };
}

export function arrayExtent(packing: Packing, element: Extent, count: number): Extent & { stride: number } {
  const align = Math.max(element.align, packing.aggregateAlign);
  const stride = roundUp(element.size, align);
  return { align, stride, size: packing.registers && count > 0 ? stride * (count - 1) + element.size : stride * count };
}

/** The offset of a member that follows one ending at `end`. */
export function nextOffset(packing: Packing, end: number, { size, align }: Extent): number {
  const offset = roundUp(end, align);
  return packing.registers && (offset % REGISTER_BYTES) + size > REGISTER_BYTES
    ? roundUp(offset, REGISTER_BYTES)
    : offset;
}

/** The size of a whole buffer whose last member ends at `end` and whose strictest member has `align`. */
export function bufferSize(packing: Packing, end: number, align: number): number {
  return roundUp(end, Math.max(align, packing.aggregateAlign));
}
