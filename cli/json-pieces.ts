/** Items to a piece: few enough that it stays in the processor's cache while it is encoded. */
const BATCH = 200;

/** `JSON.stringify` of plain data, in pieces. A large Model is slow to encode as one string, or too long to be one. */
export function* jsonPieces(value: unknown): Generator<string> {
  if (Array.isArray(value) && value.length > BATCH) {
    for (let at = 0; at < value.length; at += BATCH)
      yield (at === 0 ? '[' : ',') + JSON.stringify(value.slice(at, at + BATCH)).slice(1, -1);
    yield ']';
  } else if (typeof value === 'object' && value !== null && Object.getPrototypeOf(value) === Object.prototype) {
    yield '{';
    const entries = Object.entries(value).filter(([, item]) => item !== undefined);
    for (const [at, [key, item]] of entries.entries()) {
      yield `${at === 0 ? '' : ','}${JSON.stringify(key)}:`;
      yield* jsonPieces(item);
    }
    yield '}';
  } else {
    yield JSON.stringify(value);
  }
}
