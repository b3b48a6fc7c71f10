/** What a lambda does counts as done by the function around it. */
import type { ExpressionOf } from '../../facts/syntax.ts';
import { type Scan, Scope } from './scan.ts';
import { copyInto, newSlot } from './slots.ts';
import type { Operand, Value } from './values.ts';

/** `first` is what its first parameter will be given, where that is known. */
export function evaluateLambda(scan: Scan, node: ExpressionOf<'lambda'>, first?: Operand): Operand {
  const { scope, returns } = scan;
  scan.scope = new Scope(scope);
  scan.returns = { slot: newSlot({ kind: 'local', name: '' }), operands: [] };
  const parameters = node.parameters.map(({ name, type, default: fallback }, at) => {
    const slot = newSlot({ kind: 'local', name });
    const given = at === 0 ? first : undefined;
    copyInto([slot], given?.slots);
    const defaultValue = fallback && scan.evaluate(fallback).value;
    scan.scope.declare(name, { value: scan.typed(type, node.line) ?? given?.value ?? defaultValue, slots: [slot] });
    return slot;
  });
  scan.run(node.body);
  const { slot, operands } = scan.returns;
  Object.assign(scan, { scope, returns });
  const result = {
    value: agreedValue(operands),
    slots: [slot],
    fresh: operands.length === 1 ? operands[0].fresh : undefined,
  };
  return { value: { kind: 'lambda', parameters, result } };
}

/** The type of alternatives, unless two of them are known to differ. */
export function agreedValue(operands: Operand[]): Value | undefined {
  const values = operands.flatMap(({ value }) => (value && value.kind !== 'path' ? value : []));
  return values.every((value) => sameType(value, values[0])) ? values[0] : undefined;
}

export function sameType(a: Value, b: Value): boolean {
  if (a.kind === 'instance' && b.kind === 'instance') return a.type === b.type;
  return a.kind === 'library' && b.kind === 'library'
    ? a.name === b.name
    : a === b || (a.kind === 'object' && b.kind === 'object');
}
