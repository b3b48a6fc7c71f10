/** A generator is run to its end, and gives the list of what it yielded. */
import type { Statement } from '../facts/syntax.ts';
import { walk } from '../facts/walk.ts';
import type { Frame } from './machine.ts';
import { localCell } from './names.ts';
import { itemsOf, listOf, NULL, type Value } from './values.ts';

/** No variable can have this name. */
const YIELDED = '(yielded)';
const IS_GENERATOR = new WeakMap<Statement[], boolean>();

/** The list that `body` will yield to in this frame, if it yields at all. */
export function startGenerator(body: Statement[], frame: Frame): Value | undefined {
  if (!IS_GENERATOR.has(body)) IS_GENERATOR.set(body, hasYield(body));
  if (!IS_GENERATOR.get(body)) return undefined;
  const value = listOf([]);
  frame.scope.cells.set(YIELDED, { value });
  return value;
}

function hasYield(body: Statement[]): boolean {
  let found = false;
  walk(body, (node) => {
    found ||= node.kind === 'unary' && node.operator === 'yield';
    return !found && node.kind !== 'lambda';
  });
  return found;
}

/** `yield*` is lowered as `yield` is, so a list is taken to be yielded item by item. */
export function yieldValue(value: Value, frame: Frame): Value {
  const list = localCell(YIELDED, frame)?.value;
  if (list?.kind !== 'list') return NULL;
  const items = [...itemsOf(list), ...(value.kind === 'list' ? itemsOf(value) : [{ value, when: [] }])];
  frame.machine.checked({ kind: 'text', pieces: [], length: items.length });
  frame.machine.steps += items.length >> 4;
  frame.machine.store.write(list.cell, { kind: 'items', items });
  return NULL;
}
