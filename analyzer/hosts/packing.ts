/**
 * Plain data as compact bytes, for the cache and for crossing threads. Facts repeat a few dozen sets of keys a million
 * times, so this is a fraction of their JSON in size and in time to read, and equal strings come back shared.
 *
 * Layout: the length of a JSON header, the header (the constants and the sets of keys), then one or more
 * variable-length integers for each value. An integer's two low bits say what the rest of it is.
 */

const INTEGER = 0;
const CONSTANT = 1;
const ARRAY = 2;
const OBJECT = 3;
const TAGS = 4;
const LARGEST_INTEGER = 2 ** 28;

type Constant = string | number | boolean | null;
type Header = [constants: Constant[], shapes: string[][]];

/** A node of the tree that finds the number of a set of keys, one key at a step. */
interface Shape {
  id?: number;
  next: Map<string, Shape>;
}

/** As in JSON, a property that is undefined is left out. */
export function pack(root: unknown): Uint8Array {
  const constants = new Map<Constant, number>();
  const shapes: string[][] = [];
  const noKeys: Shape = { next: new Map() };
  let bytes = new Uint8Array(1 << 14);
  let length = 0;

  const put = (tag: number, payload: number): void => {
    if (length + 5 > bytes.length) {
      const larger = new Uint8Array(bytes.length * 2);
      larger.set(bytes);
      bytes = larger;
    }
    let rest = payload * TAGS + tag;
    for (; rest > 127; rest >>= 7) bytes[length++] = (rest & 127) | 128;
    bytes[length++] = rest;
  };

  const putObject = (object: Record<string, unknown>): void => {
    let shape = noKeys;
    for (const key in object) {
      if (object[key] === undefined) continue;
      let next = shape.next.get(key);
      if (!next) shape.next.set(key, (next = { next: new Map() }));
      shape = next;
    }
    put(OBJECT, (shape.id ??= shapes.push(Object.keys(object).filter((key) => object[key] !== undefined)) - 1));
    for (const key in object) if (object[key] !== undefined) putValue(object[key]);
  };

  const putValue = (value: unknown): void => {
    if (typeof value === 'number' && Number.isInteger(value) && value >= 0 && value < LARGEST_INTEGER) {
      put(INTEGER, value);
    } else if (Array.isArray(value)) {
      put(ARRAY, value.length);
      for (const item of value) putValue(item);
    } else if (typeof value === 'object' && value !== null) {
      putObject(value as Record<string, unknown>);
    } else {
      let id = constants.get(value as Constant);
      if (id === undefined) constants.set(value as Constant, (id = constants.size));
      put(CONSTANT, id);
    }
  };

  putValue(root);
  const header = Buffer.from(JSON.stringify([[...constants.keys()], shapes] satisfies Header));
  const packed = new Uint8Array(4 + header.length + length);
  new DataView(packed.buffer).setUint32(0, header.length);
  packed.set(header, 4);
  packed.set(bytes.subarray(0, length), 4 + header.length);
  return packed;
}

export function unpack<Value>(packed: Uint8Array): Value {
  const bytes = Buffer.from(packed.buffer, packed.byteOffset, packed.length);
  let at = 4 + bytes.readUint32BE(0);
  const [constants, shapes] = JSON.parse(bytes.toString('utf8', 4, at)) as Header;
  const builders = shapes.map(builderOf);

  const next = (): unknown => {
    let byte = bytes[at++];
    let word = byte & 127;
    for (let shift = 7; byte > 127; shift += 7) word |= ((byte = bytes[at++]) & 127) << shift;
    const payload = word >> 2;
    switch (word % TAGS) {
      case INTEGER:
        return payload;
      case CONSTANT:
        return constants[payload];
      case OBJECT:
        return builders[payload](next);
      default: {
        const items = new Array<unknown>(payload);
        for (let index = 0; index < payload; index++) items[index] = next();
        return items;
      }
    }
  };
  return next() as Value;
}

type Builder = (next: () => unknown) => object;
const BUILDERS = new Map<string, Builder>();

/** An object literal is made several times faster than an object filled key by key. The keys are quoted, so stay data. */
function builderOf(keys: string[]): Builder {
  const properties = keys.map((key) => `${JSON.stringify(key)}: next()`).join();
  const builder = BUILDERS.get(properties) ?? (new Function('next', `return {${properties}};`) as Builder);
  BUILDERS.set(properties, builder);
  return builder;
}
