/** Assignments, and literals that fill the fields of a type. */
import type { Expression, ExpressionOf } from '../../facts/syntax.ts';
import { findMembers } from '../symbols/members.ts';
import type { FieldSymbol } from '../symbols/symbols.ts';
import { applyApi } from './api-calls.ts';
import { passArguments } from './calls.ts';
import { learnItem } from './library-calls.ts';
import { itemOf, mayBeResource } from './library-types.ts';
import { noteCall, read, type Reference, resolve, RESOURCE_WORD } from './references.ts';
import { noteFirst, type Scan } from './scan.ts';
import { bundleOf, copyInto } from './slots.ts';
import type { Argument } from './uses.ts';
import { library, type Operand, type Value } from './values.ts';

type Assignment = ExpressionOf<'assign'>;

export function evaluateAssignment(scan: Scan, node: Assignment): Operand {
  const { target } = node;
  if (target.kind === 'index') return assignItem(scan, node, target);
  const reference = resolve(scan, target);
  if (reference.kind === 'members') return assignMember(scan, node, reference);
  const local = reference.kind === 'local' ? reference.operand : undefined;
  const given = scan.evaluate(node.value, local?.value);
  if (local) {
    if (!local.value && given.value?.kind !== 'path') Object.assign(local, { value: given.value });
    // A variable that starts out empty is as fresh as what it is given. One that may hold something else is not.
    if (local.fresh) local.fresh = given.fresh;
    copyInto(local.slots, given.slots);
  } else if (target.kind === 'member') {
    const receiver = reference.kind === 'unresolved' ? reference.object : {};
    applyApi(scan, node, { form: 'assign', name: target.name, receiver, args: [{ node: node.value, operand: given }] });
    if (given.slots && RESOURCE_WORD.test(target.name)) copyInto(read(scan, target, reference).slots, given.slots);
  }
  return given;
}

function assignItem(scan: Scan, node: Assignment, target: ExpressionOf<'index'>): Operand {
  const container = scan.evaluate(target.object);
  scan.evaluate(target.index);
  const operand = scan.evaluate(node.value, itemOf(container.value));
  copyInto(container.slots, operand.slots);
  const { field } = container;
  if (field)
    scan.uses.fields.push({
      node: target.object,
      field,
      access: 'insert',
      given: { node: node.value, operand },
      fresh: operand.fresh,
    });
  learnItem(scan, container, operand);
  return operand;
}

function assignMember(scan: Scan, node: Assignment, reference: Reference & { kind: 'members' }): Operand {
  const { field, functions } = reference;
  const isPlain = /^(=|\?\?=|\|\|=)$/.test(node.operator);
  if (node.operator !== '=') read(scan, node.target, reference, 'as receiver');
  const expected = field?.facts.type && scan.project.valueOfField(field);
  const given = { node: node.value, operand: scan.evaluate(node.value, expected) };
  const setter = functions.find(({ facts }) => facts.kind === 'setter');
  if (setter) {
    noteCall(scan, node, setter, [given], reference);
    passArguments(scan, node, setter, [given]);
  }
  if (field && isPlain) assignField(scan, node.target, field, given);
  else if (field) scan.uses.fields.push({ node: node.target, field, access: 'change' });
  return given.operand;
}

export function assignField(scan: Scan, node: Expression, field: FieldSymbol, given: Argument): void {
  const { operand } = given;
  scan.uses.fields.push({ node, field, access: 'assign', given, fresh: operand.fresh });
  if (operand.fresh) operand.fresh = undefined;
  if (operand.slots && !field.facts.computed) copyInto([scan.project.homeOf(field)], operand.slots);
  if (operand.value && operand.value.kind !== 'path') scan.project.learn(field, operand.value);
}

/** Where the context asks for an analysed type, the literal is a value of that type. */
export function evaluateObject(scan: Scan, node: ExpressionOf<'object'>, expected: Value | undefined): Operand {
  const type = expected?.kind === 'instance' ? expected.type : undefined;
  if (type && type.facts.kind !== 'enum') noteFirst(scan.uses.creates, type, node.line);
  const properties = new Map<string, Operand>();
  for (const { name, key, value } of node.properties) {
    if (key) scan.evaluate(key);
    const field = type && findMembers(type, name)?.field;
    const operand = scan.evaluate(value, field?.facts.type ? scan.project.valueOfField(field) : itemOf(expected));
    if (field) assignField(scan, node, field, { node: value, operand });
    properties.set(name === '...' ? `...${properties.size}` : name, { value: operand.value, slots: operand.slots });
  }
  const slots = bundleOf([...properties.values()].flatMap((property) => property.slots ?? []));
  return { value: type ? expected : { kind: 'object', properties }, slots, fresh: true };
}

export function evaluateArray(scan: Scan, node: ExpressionOf<'array'>, expected: Value | undefined): Operand {
  // A C++ brace list fills a struct.
  const fills = expected?.kind === 'instance' && scan.function.file.family === 'cpp';
  if (fills) noteFirst(scan.uses.creates, expected.type, node.line);
  const items = node.items.map((item) => scan.evaluate(item, itemOf(expected)));
  if (fills) return { value: expected, fresh: true };
  const first = items[0]?.value;
  const isSpread = node.items[0]?.kind === 'unary' && node.items[0].operator === '...';
  const item =
    itemOf(expected) ??
    (isSpread ? itemOf(first) : items.every(({ value }) => isLike(value, first)) ? first : undefined);
  const slots = mayBeResource(item) ? items.flatMap((operand) => operand.slots ?? []) : [];
  return {
    value: library('Array', item),
    slots: slots.length > 0 ? slots : undefined,
    fresh: items.length > 0 ? items[0].fresh : undefined,
  };
}

function isLike(a: Value | undefined, b: Value | undefined): boolean {
  return (
    a?.kind === b?.kind &&
    a?.kind !== 'path' &&
    (a?.kind !== 'instance' || (b?.kind === 'instance' && a.type === b.type))
  );
}
