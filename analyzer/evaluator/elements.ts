/** Reading and assigning `object[key]`. */
import type { ExpressionOf } from '../facts/syntax.ts';
import { type Frame, siteOf } from './machine.ts';
import { fieldCell, fieldNameOf, readMember, unknownFrom } from './names.ts';
import { areEqual, keyOf } from './operators.ts';
import { computedText, plainText } from './text.ts';
import { itemsOf, NULL, type RecordValue, type Value } from './values.ts';

/** A table with more rows than this, looked up by an unknown key, gives an unknown. */
const MOST_TABLE_ROWS = 12;

export function assignElement(
  target: ExpressionOf<'index'>,
  node: ExpressionOf<'assign'>,
  combine: (old: Value) => Value,
  frame: Frame,
): Value {
  const { machine } = frame;
  const [object, key] = [machine.evaluate(target.object, frame), machine.evaluate(target.index, frame)];
  const value = combine(readElement(object, key, target, frame));
  const name = fieldNameOf(key);
  if (object.kind === 'foreign') {
    machine.observer.element?.(object.object, key, { index: target.index, value: node.value }, frame);
  } else if (object.kind === 'record' && name !== undefined) {
    machine.store.write(fieldCell(object, name, target, frame), value);
  } else if (object.kind === 'record') {
    object.open ??= machine.unknown(siteOf(target, frame), 'its keys are made at run time');
  } else if (object.kind === 'list') {
    const items = itemsOf(object);
    const at = key.kind === 'number' && key.value >= 0 ? Math.min(key.value, items.length) : items.length;
    machine.steps += items.length >> 5;
    machine.store.write(object.cell, { kind: 'items', items: items.toSpliced(at, 1, { value, when: [] }) });
  }
  return value;
}

export function readElement(object: Value, key: Value, node: ExpressionOf<'index'>, frame: Frame): Value {
  const name = fieldNameOf(key);
  if (object.kind === 'list' && key.kind === 'number') {
    const items = itemsOf(object);
    const uncertain = items.findIndex(({ when }) => when.length > 0);
    if (uncertain < 0 || key.value < uncertain) return items[key.value]?.value ?? NULL;
  } else if (object.kind === 'text' && key.kind === 'number') {
    const character = plainText(object)?.[key.value];
    if (character !== undefined) return computedText(character, siteOf(node, frame));
  } else if (name !== undefined && (object.kind === 'record' || object.kind === 'type' || object.kind === 'module')) {
    return readMember(object, name, node, frame);
  } else if (key.kind === 'unknown' && object.kind === 'record' && !object.open && !object.type) {
    const row = anyRow(object, key, node, frame);
    if (row) return row;
  }
  const cause = [key, object].find((operand) => operand.kind === 'unknown');
  return unknownFrom('[]', [object, key], cause?.reason ?? 'the element is not known', node, frame);
}

/** A small table, looked up by an unknown key, gives each of its rows under the condition that picks it. */
function anyRow(table: RecordValue, key: Value, node: ExpressionOf<'index'>, frame: Frame): Value | undefined {
  const { machine } = frame;
  const rows = [...table.fields].filter(([, { value }]) => areEqual(value, NULL) === false);
  if (rows.length === 0 || rows.length > MOST_TABLE_ROWS) return undefined;
  const subject = machine.written(siteOf(node.index, frame));
  const tests = rows.map(([name]) => JSON.stringify(name));
  return rows
    .map(([, { value }]) => value)
    .reduceRight((otherwise, then, at) => {
      const condition = {
        key: `(${keyOf(key, node, frame)}==${tests[at]})`,
        text: `${subject} == ${tests[at]}`,
        negated: false,
      };
      return machine.store.merge(condition, then, otherwise);
    });
}
