import type { Expression } from '../../facts/syntax.ts';
import { operandsOf } from '../../facts/walk.ts';
import type { Scan } from './scan.ts';
import { instanceOf } from './values.ts';

/** Where `x instanceof T` has come out as `outcome`, declares in the present scope what `x` then is. */
export function narrow(scan: Scan, test: Expression, outcome: boolean): void {
  if (test.kind === 'unary' && test.operator === '!') return narrow(scan, test.operand, !outcome);
  if (test.kind !== 'binary') return;
  if (test.operator === (outcome ? '&&' : '||')) return operandsOf(test).forEach((part) => narrow(scan, part, outcome));
  const { operator, left, right } = test;
  if (!outcome || operator !== 'instanceof' || left.kind !== 'name' || right.kind !== 'name') return;
  const local = scan.scope.find(left.name);
  const type = local && scan.project.names.typeOf({ name: right.name }, scan.function);
  if (type) scan.scope.declare(left.name, { ...local, value: instanceOf(type) });
}
