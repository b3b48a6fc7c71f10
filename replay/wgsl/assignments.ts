/** Declarations and assignments: the statements that give a variable a value. */
import { type Expression, printExpression, type Variable } from '../../analyzer/shaders/syntax/tree.ts';
import { load, store } from './access.ts';
import { type Evaluate, prepareExpression, prepareReference } from './expressions.ts';
import { binaryOperator } from './operators.ts';
import { type Frame, noteWrite, type Scope } from './scope.ts';
import { requireZero, zeroOf } from './types.ts';
import { asNumeric, concrete, numeric, type Value } from './values.ts';

type Effect = (frame: Frame) => void;

const ONE = numeric('abstract-int', [1]);

/** Shows a value beside its line, in a run that is traced. */
export function reporter(name: string, line: number, scope: Scope): (frame: Frame, value: Value) => void {
  return ({ invocation }, value) => invocation.surroundings.trace?.step(line, scope.owner.name, name, value);
}

/** A `const` with no declared type stays abstract. */
export function constantValue({ type, initializer }: Variable, scope: Scope): Value {
  const value = initializer ? scope.constant(initializer) : requireZero(type, scope);
  return type ? concrete(value, zeroOf(type, scope)) : value;
}

export function prepareDeclaration(variable: Variable, scope: Scope): Effect {
  const { name, line, type, initializer, qualifiers } = variable;
  const report = reporter(name, line, scope);
  if (qualifiers[0] === 'const') {
    const value = constantValue(variable, scope);
    scope.declareConstant(name, value);
    return (frame) => report(frame, value);
  }
  const zero = zeroOf(type, scope);
  // The initializer is prepared first, since in `let x = x + 1` it means the outer `x`.
  const initial: Evaluate = initializer
    ? prepareExpression(initializer, scope)
    : () => zero ?? requireZero(type, scope);
  const slot = scope.declare(name);
  return (frame) => report(frame, (frame.slots[slot] = concrete(initial(frame), zero)));
}

/** An assignment, an increment or a call. */
export function prepareEffect(node: Expression, scope: Scope): Effect {
  if (node.kind === 'update') return prepareAssignment(node.target, node.operator[0], () => ONE, scope);
  if (node.kind !== 'assign') return prepareExpression(node, scope);
  const value = prepareExpression(node.value, scope);
  if (node.target.kind === 'name' && node.target.name === '_') return value;
  return prepareAssignment(node.target, node.operator.slice(0, -1), value, scope);
}

function prepareAssignment(target: Expression, operator: string, evaluate: Evaluate, scope: Scope): Effect {
  const reference = prepareReference(target, scope);
  const operate = operator === '' ? undefined : binaryOperator(operator);
  const report = reporter(printExpression(target), target.line, scope);
  return (frame) => {
    const pointer = reference(frame);
    const old = load(pointer);
    const given = evaluate(frame);
    const value = operate ? operate(asNumeric(old), asNumeric(given)) : concrete(given, old);
    if (pointer.buffer === undefined) store(pointer, value);
    else noteWrite(pointer.buffer, frame.invocation);
    report(frame, value);
  };
}
