/** Input assembly: a draw's vertices or indices become points, lines or triangles. */
import type { DrawCall } from '../../analyzer/capture/format.ts';
import { readChannel, viewOf } from '../textures/channels.ts';

export type RenderCall = Exclude<DrawCall, { kind: 'dispatch' }>;

/** Stands for an index that ends a strip. */
export const RESTART = -1;

export function verticesPerPrimitive(topology: GPUPrimitiveTopology): number {
  return topology.startsWith('triangle') ? 3 : topology.startsWith('line') ? 2 : 1;
}

/** Each `vertex_index` of one instance, in order. Only a strip restarts, at the largest index of the format. */
export function vertexIndices(
  call: RenderCall,
  topology: GPUPrimitiveTopology,
  indices?: { format: GPUIndexFormat; bytes: Uint8Array },
): number[] {
  if (call.kind === 'draw') return Array.from({ length: call.vertexCount }, (_, at) => call.firstVertex + at);
  const bits = indices?.format === 'uint16' ? 16 : 32;
  const view = viewOf(indices?.bytes ?? new Uint8Array(0));
  // Only an indirect draw can reach past its index buffer, and then it draws nothing.
  if (((call.firstIndex + call.indexCount) * bits) / 8 > view.byteLength) return [];
  const restart = topology.endsWith('strip') ? 2 ** bits - 1 : undefined;
  return Array.from({ length: call.indexCount }, (_, at) => {
    const index = readChannel(view, ((call.firstIndex + at) * bits) / 8, 'uint', bits);
    return index === restart ? RESTART : (index + call.baseVertex) >>> 0;
  });
}

/** The primitives' vertices, one primitive after another. The first of each is the one that flat values come from. */
export function assemble(indices: readonly number[], topology: GPUPrimitiveTopology): number[] {
  const size = verticesPerPrimitive(topology);
  if (topology.endsWith('list')) return indices.slice(0, indices.length - (indices.length % size));
  const corners: number[] = [];
  let run = 0;
  indices.forEach((index, at) => {
    run = index === RESTART ? 0 : run + 1;
    if (run < size) return;
    // Every other triangle of a strip is turned over, so that all face the same way.
    if (size === 3 && run % 2 === 0) corners.push(indices[at - 2], index, indices[at - 1]);
    else corners.push(...indices.slice(at + 1 - size, at + 1));
  });
  return corners;
}
