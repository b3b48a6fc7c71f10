/** A buffer's bytes as a shader's value, by the analyzer's layouts. Each part is decoded when it is first read. */
import type { BlockVariable } from '../../analyzer/capture/shader-interface.ts';
import type { LayoutField } from '../../analyzer/model/layout.ts';
import { NotCovered } from '../not-covered.ts';
import { decodeHalf } from '../textures/small-floats.ts';
import { type Aggregate, numeric, type Scalar, type Value } from './values.ts';

const READERS = new Map<string, (view: DataView, at: number) => number>([
  ['f32', (view, at) => view.getFloat32(at, true)],
  ['f16', (view, at) => decodeHalf(view.getUint16(at, true))],
  ['i32', (view, at) => view.getInt32(at, true)],
  ['u32', (view, at) => view.getUint32(at, true)],
]);

interface Place {
  view: DataView;
  offset: number;
  path: string;
}

export function bufferValue({ name, type, layout }: BlockVariable, bytes: Uint8Array): Value {
  if (!layout) throw new NotCovered(`The layout of "${name}" is not known.`);
  const place = { view: new DataView(bytes.buffer, bytes.byteOffset, bytes.length), offset: 0, path: name };
  // The layout of a variable that is no struct has that variable as its one field.
  const [first] = layout.fields;
  const isWrapped = layout.name === name && layout.name !== type && first?.name === name;
  return isWrapped ? fieldValue(first, place) : structValue(layout.fields, place);
}

function structValue(fields: LayoutField[], place: Place): Value {
  const member = (at: number): Value => fieldValue(fields[at], { ...place, path: `${place.path}.${fields[at].name}` });
  return lazy(
    fields.length,
    member,
    fields.map(({ name }) => name),
  );
}

function fieldValue(field: LayoutField, place: Place): Value {
  const { offset, count, stride, inner = [] } = field;
  if (offset === null) throw new NotCovered(`The offset of "${place.path}" is not known.`);
  return elementValue(field, count === undefined ? [] : [{ count, stride }, ...inner], {
    ...place,
    offset: place.offset + offset,
  });
}

function elementValue(field: LayoutField, dimensions: NonNullable<LayoutField['inner']>, place: Place): Value {
  if (dimensions.length === 0) return field.fields ? structValue(field.fields, place) : numericValue(field, place);
  const [{ count, stride }, ...inner] = dimensions;
  const { view, offset, path } = place;
  if (!stride) throw new NotCovered(`The stride of "${path}" is not known.`);
  return lazy(count ?? Math.floor((view.byteLength - offset) / stride), (at) =>
    elementValue(field, inner, { view, offset: offset + at * stride, path: `${path}[${at}]` }),
  );
}

function numericValue({ numeric: shape, type }: LayoutField, { view, offset, path }: Place): Value {
  const read = shape && READERS.get(shape.scalar);
  if (!shape || !read) throw new NotCovered(`"${path}" has the type ${type}, which is not covered.`);
  const size = shape.scalar === 'f16' ? 2 : 4;
  const { rows, columns, vectorStride = rows * size } = shape;
  const data = Array.from({ length: rows * columns }, (_, at) =>
    read(view, offset + Math.floor(at / rows) * vectorStride + (at % rows) * size),
  );
  return numeric(shape.scalar as Scalar, data, columns, path);
}

function lazy(length: number, decode: (at: number) => Value, names?: string[]): Aggregate {
  const decoded: Value[] = [];
  return { kind: 'aggregate', names, length, at: (index) => (decoded[index] ??= decode(index)) };
}
