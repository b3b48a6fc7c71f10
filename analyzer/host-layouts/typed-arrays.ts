/** Typed arrays and DataViews, as far as where they write goes. What they write is not kept. */
import { type Call, type Frame, unknownResult } from '../evaluator/machine.ts';
import { certainValues, NULL, numberOf, numberValue, type Value } from '../evaluator/values.ts';
import type { Expression, ExpressionOf } from '../facts/syntax.ts';
import { declaredLength } from './declared-length.ts';
import { Memory, MOST_WRITES, View, type Write } from './memory.ts';
import { scalarBytes } from './shape.ts';
import { nameInComment, nameOfOffset, nameOfSetter, nameOfValue } from './written-names.ts';

interface Written {
  index?: Expression;
  value: Expression;
  /** The comment beside an item of an array literal. */
  comment?: string;
}

export function foreign(object: object): Value {
  return { kind: 'foreign', object };
}

/** A buffer that is made on first use is either itself or not yet there. */
export function foreignOf(value: Value | undefined): object | undefined {
  if (value?.kind === 'choice') return foreignOf(value.then) ?? foreignOf(value.else);
  return value?.kind === 'foreign' ? value.object : undefined;
}

/** `f32` for `Float32Array`. */
export function scalarOfArray(typeName: string): string | undefined {
  const [, kind, bits] = /^(?:Big)?(Float|Int|Uint)(8|16|32|64)(?:Clamped)?Array$/.exec(typeName) ?? [];
  return kind && kind[0].toLowerCase() + bits;
}

function bytesOf({ scalar }: Pick<View, 'scalar'>): number {
  return scalar ? scalarBytes(scalar) : 1;
}

export function writeAt(view: View, offset: number, { index, value, comment }: Written, frame: Frame): Write {
  const source = nameOfValue(value, frame);
  const names = [
    nameOfOffset(index),
    nameOfSetter(value, frame),
    source?.name,
    nameInComment(comment || (index && frame.statement?.comment)),
  ];
  return {
    file: frame.file.path,
    line: value.line,
    offset,
    size: null,
    scalar: view.scalar,
    names: [...new Set(names.filter((name) => name !== undefined))],
    component: source?.component,
    source: value,
  };
}

export function recordElement(
  view: View,
  index: number | undefined,
  written: Written,
  frame: Frame,
  scalar = view.scalar,
): void {
  if (index === undefined || view.byteOffset === undefined || !scalar || view.window) return;
  const write = writeAt(view, view.byteOffset + index * bytesOf(view), written, frame);
  view.memory.record({ ...write, scalar, size: scalarBytes(scalar), single: true });
}

/** `view.set(value, index)`. The elements of an array literal are written one by one, each under its own name. */
export function recordSet(view: View, index: number, value: Value, written: Written, frame: Frame): void {
  if (view.byteOffset === undefined || view.window) return;
  const length = lengthOf(value) ?? declaredLength(written.value, frame);
  if (written.value.kind === 'array' && view.scalar && !nameOfOffset(written.index)) {
    return recordLiteral(view, index, written.value, written.index, frame);
  }
  const write = writeAt(view, view.byteOffset + index * bytesOf(view), written, frame);
  view.memory.record({ ...write, size: length === undefined || !view.scalar ? null : length * bytesOf(view) });
}

function recordLiteral(
  view: View,
  start: number,
  { items, comments }: ExpressionOf<'array'>,
  offset: Expression | undefined,
  frame: Frame,
): void {
  let index = start;
  for (const [at, item] of items.length > MOST_WRITES ? [] : items.entries()) {
    const comment = comments?.[at];
    if (item.kind === 'unary' && item.operator === '...') {
      const value = frame.machine.evaluate(item.operand, frame);
      recordSet(view, index, value, { value: item.operand, comment }, frame);
      const length = lengthOf(value) ?? declaredLength(item.operand, frame);
      if (length === undefined) return;
      index += length;
    } else {
      recordElement(view, index++, { index: offset, value: item, comment }, frame);
    }
  }
}

function lengthOf(value: Value): number | undefined {
  const view = foreignOf(value);
  if (view instanceof View) return view.byteLength === undefined ? undefined : view.byteLength / bytesOf(view);
  return certainValues(value)?.length;
}

export class TypedArrays {
  readonly #allocate: (call: Call) => Memory;

  constructor(allocate: (call: Call) => Memory) {
    this.#allocate = allocate;
  }

  construct(call: Call): Value | undefined {
    const { name, args, written, frame } = call;
    const scalar = scalarOfArray(name);
    if (!scalar && name !== 'DataView' && name !== 'ArrayBuffer') return undefined;
    const [first = NULL] = args;
    const shared = foreignOf(first);
    const bytes = bytesOf({ scalar });
    if (shared instanceof Memory) {
      const [offset, count] = [args[1] ? numberOf(args[1]) : 0, numberOf(args[2])];
      const rest = shared.size === undefined || offset === undefined || args[2] ? undefined : shared.size - offset;
      const view = new View(shared, offset, count === undefined ? rest : count * bytes, scalar);
      return foreign(scalar && count !== undefined ? asWindow(view, written[1], call) : view);
    }
    const memory = this.#allocate(call);
    const length = numberOf(first) ?? lengthOf(first);
    memory.size = length === undefined ? undefined : length * bytes;
    if (name === 'ArrayBuffer') return foreign(memory);
    const view = new View(memory, 0, memory.size, scalar);
    if (written[0]?.kind === 'array') recordSet(view, 0, first, { value: written[0] }, frame);
    else if (
      first.kind !== 'number' &&
      written[0] &&
      !/length|size|count/i.test(nameOfValue(written[0], frame)?.name ?? 'size')
    ) {
      memory.surroundings.unshift(nameOfValue(written[0], frame)?.name ?? '');
    }
    return foreign(view);
  }

  member(view: View, name: string): Value | undefined {
    if (name === 'buffer') return foreign(view.memory);
    const length = view.byteLength === undefined ? undefined : view.byteLength / bytesOf(view);
    const measures = {
      length,
      byteLength: view.byteLength,
      byteOffset: view.byteOffset,
      BYTES_PER_ELEMENT: bytesOf(view),
    };
    const measure = new Map(Object.entries(measures)).get(name);
    return measure === undefined ? undefined : numberValue(measure);
  }

  callMethod(view: View, call: Call): Value {
    const { name, args, written, frame } = call;
    const typed = scalarOfArray(`${name.slice('set'.length)}Array`);
    if (name === 'subarray') return foreign(asWindow(subarray(view, args), written[0], call));
    if (name === 'set' && written[0]) {
      const index = args[1] ? numberOf(args[1]) : 0;
      if (index !== undefined) recordSet(view, index, args[0], { index: written[1], value: written[0] }, frame);
    } else if (typed && name.startsWith('set') && written[1]) {
      recordElement(view, numberOf(args[0]), { index: written[0], value: written[1] }, frame, typed);
    }
    return unknownResult(call);
  }
}

function subarray(view: View, args: Value[]): View {
  const [start, end] = [args[0] ? numberOf(args[0]) : 0, numberOf(args[1])];
  if (start === undefined || start < 0 || view.byteOffset === undefined)
    return new View(view.memory, undefined, undefined, view.scalar);
  const length = end === undefined || end < start ? undefined : (end - start) * bytesOf(view);
  return new View(view.memory, view.byteOffset + start * bytesOf(view), length, view.scalar);
}

/** The largest value that a window is taken to be: a 4×4 matrix of floats. A larger one holds several fields. */
const LARGEST_WINDOW = 64;

function asWindow(view: View, offset: Expression | undefined, { node, frame }: Call): View {
  const { memory, byteOffset, byteLength, scalar } = view;
  if (byteOffset === undefined || !byteLength || byteLength > LARGEST_WINDOW || byteLength === memory.size) return view;
  const name = nameOfOffset(offset);
  const fresh = {
    file: frame.file.path,
    line: node.line,
    offset: byteOffset,
    size: byteLength,
    scalar,
    names: name ? [name] : [],
    source: node,
  };
  view.window = memory.writes.find((write) => write.source === node && write.offset === byteOffset) ?? fresh;
  if (view.window === fresh) memory.record(fresh);
  return view;
}
