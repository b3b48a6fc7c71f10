/** The arguments of draws and dispatches, which lie in an indirect buffer in the order of the direct call. */
import type { DrawCall } from './format.ts';

export const INDIRECT_BYTES: Record<DrawCall['kind'], number> = { draw: 16, drawIndexed: 20, dispatch: 12 };

export function callOf(kind: DrawCall['kind'], args: (number | undefined)[]): DrawCall {
  const [first = 0, second = 1, third, fourth = 0, fifth = 0] = args;
  switch (kind) {
    case 'dispatch':
      return { kind, workgroups: [first, second, third ?? 1] };
    case 'draw':
      return { kind, vertexCount: first, instanceCount: second, firstVertex: third ?? 0, firstInstance: fourth };
    case 'drawIndexed':
      return {
        kind,
        indexCount: first,
        instanceCount: second,
        firstIndex: third ?? 0,
        baseVertex: fourth,
        firstInstance: fifth,
      };
  }
}

export function indirectCall(kind: DrawCall['kind'], bytes: Uint8Array): DrawCall {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const isSigned = (at: number): boolean => kind === 'drawIndexed' && at === 3;
  return callOf(
    kind,
    Array.from({ length: bytes.length / 4 }, (_, at) =>
      isSigned(at) ? view.getInt32(at * 4, true) : view.getUint32(at * 4, true),
    ),
  );
}
