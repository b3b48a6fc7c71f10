/** Vertex formats: an attribute's bytes become four numbers. */
import type { VertexLayout } from '../../analyzer/capture/format.ts';
import { NotCovered } from '../not-covered.ts';
import { bitFields, type ChannelType, padded, readChannel, viewOf } from '../textures/channels.ts';

/** Undefined where the attribute lies past the end of its buffer. */
export type FetchAttribute = (vertex: number, instance: number) => number[] | undefined;

interface Decoder {
  bytes: number;
  read(view: DataView, offset: number): number[];
}

export function attributeFetcher(
  { arrayStride, stepMode }: VertexLayout,
  attribute: GPUVertexAttribute,
  bytes: Uint8Array,
): FetchAttribute {
  const [decoder, view] = [decoderOf(attribute.format), viewOf(bytes)];
  return (vertex, instance) => {
    const offset = (stepMode === 'instance' ? instance : vertex) * arrayStride + attribute.offset;
    return offset + decoder.bytes > bytes.length ? undefined : padded(decoder.read(view, offset));
  };
}

function decoderOf(format: GPUVertexFormat): Decoder {
  if (format === 'unorm10-10-10-2') {
    const read: Decoder['read'] = (view, offset) =>
      bitFields(view.getUint32(offset, true), [10, 10, 10, 2]).map((field, at) => field / (at < 3 ? 1023 : 3));
    return { bytes: 4, read };
  }
  const [, type, bits, count = '1', bgra] =
    /^(unorm|snorm|uint|sint|float)(8|16|32)(?:x([234]))?(-bgra)?$/.exec(format) ?? [];
  if (!type) throw new NotCovered(`The vertex format ${format} is not covered.`);
  const size = Number(bits) / 8;
  const order = (bgra ? [2, 1, 0, 3] : [0, 1, 2, 3]).slice(0, Number(count));
  return {
    bytes: size * order.length,
    read: (view, offset) => order.map((at) => readChannel(view, offset + at * size, type as ChannelType, size * 8)),
  };
}
