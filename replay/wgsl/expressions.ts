/** Turns an expression into a function that evaluates it. */
import type { Expression, Literal, Name } from '../../analyzer/shaders/syntax/tree.ts';
import { NotCovered } from '../not-covered.ts';
import { indexStep, load, memberStep, partOf } from './access.ts';
import { builtinFunction } from './builtins/builtins.ts';
import { binaryOperator, unaryOperator } from './operators.ts';
import { isRunTime } from './run-time.ts';
import { checkUnwritten, type Frame, type Scope } from './scope.ts';
import { constructorOf, scalarOfSuffix, zeroOf } from './types.ts';
import { asNumeric, concrete, fitted, numeric, type Pointer, type Step, type Value } from './values.ts';

export type Evaluate = (frame: Frame) => Value;
type Of<Kind> = Extract<Expression, { kind: Kind }>;

/** What a call of a function with no result gives. */
const NOTHING = numeric('bool', []);

export function prepareExpression(node: Expression, scope: Scope): Evaluate {
  switch (node.kind) {
    case 'literal': {
      const value = literalValue(node);
      return () => value;
    }
    case 'name':
      return prepareName(node, scope);
    case 'member':
    case 'index': {
      const [object, step] = [prepareExpression(node.object, scope), prepareStep(node, scope)];
      const part: Evaluate = (frame) => {
        const found = object(frame);
        const owner = found.kind === 'pointer' ? loaded(found, frame) : found;
        return noted(partOf(owner, step(owner, frame)), frame);
      };
      return node.kind === 'index' && isRunTime(node.index, scope) ? madeConcrete(part) : part;
    }
    case 'unary':
      return prepareUnary(node, scope);
    case 'binary':
      return prepareBinary(node, scope);
    case 'call':
      return prepareCall(node, scope);
    default:
      throw new NotCovered(`An expression of the kind "${node.kind}" is not covered.`);
  }
}

function madeConcrete(evaluate: Evaluate): Evaluate {
  return (frame) => concrete(evaluate(frame));
}

export function prepareCondition(node: Expression, scope: Scope): (frame: Frame) => boolean {
  const evaluate = prepareExpression(node, scope);
  return (frame) => asNumeric(evaluate(frame)).data[0] !== 0;
}

/** Where an expression lies in memory: the target of an assignment, or the operand of `&`. */
export function prepareReference(node: Expression, scope: Scope): (frame: Frame) => Pointer {
  if (node.kind === 'unary') return prepareReference(node.operand, scope);
  if (node.kind === 'member' || node.kind === 'index') {
    const [object, step] = [prepareReference(node.object, scope), prepareStep(node, scope)];
    return (frame) => {
      const owner = object(frame);
      return { ...owner, path: [...owner.path, step(load(owner), frame)] };
    };
  }
  if (node.kind === 'call' && node.callee.kind === 'name')
    throw new NotCovered(`The built-in function ${node.callee.name} is not covered.`);
  const meaning = node.kind === 'name' ? scope.find(node.name) : undefined;
  const pointer = (cells: Value[], slot: number): Pointer => ({ kind: 'pointer', cells, slot, path: [] });
  switch (meaning?.kind) {
    case 'local':
      return ({ slots }) => {
        const held = slots[meaning.slot];
        return held.kind === 'pointer' ? held : pointer(slots, meaning.slot);
      };
    case 'private':
      return ({ invocation: { privates } }) => {
        privates[meaning.slot] ??= meaning.initial;
        return pointer(privates, meaning.slot);
      };
    case 'resource':
      return ({ invocation }) => ({
        ...pointer([invocation.surroundings.resource(meaning.name)], 0),
        buffer: meaning.name,
      });
    default:
      throw new NotCovered('This expression names no variable.');
  }
}

function literalValue({ type, suffix, value }: Literal): Value {
  const scalar = type === 'bool' ? 'bool' : type === 'int' ? 'abstract-int' : 'abstract-float';
  return fitted(scalarOfSuffix(suffix) ?? scalar, [value]);
}

function prepareName({ name }: Name, scope: Scope): Evaluate {
  const meaning = scope.find(name);
  switch (meaning.kind) {
    case 'constant':
      return () => meaning.value;
    case 'local':
      return ({ slots }) => slots[meaning.slot];
    case 'private':
      return ({ invocation }) => invocation.privates[meaning.slot] ?? meaning.initial;
    case 'resource':
      return (frame) => {
        checkUnwritten(name, frame.invocation);
        return noted(frame.invocation.surroundings.resource(name), frame);
      };
  }
}

function loaded(pointer: Pointer, frame: Frame): Value {
  checkUnwritten(pointer.buffer, frame.invocation);
  return noted(load(pointer), frame);
}

function noted(value: Value, { invocation }: Frame): Value {
  if (value.kind === 'numeric' && value.source !== undefined)
    invocation.surroundings.trace?.bufferRead(value.source, value);
  return value;
}

function prepareStep(node: Of<'member' | 'index'>, scope: Scope): (owner: Value, frame: Frame) => Step {
  if (node.kind === 'member') return memberStep(node.member);
  if (!node.index) throw new NotCovered('An index is missing.');
  const index = prepareExpression(node.index, scope);
  return (owner, frame) => indexStep(owner, index(frame));
}

function prepareUnary({ operator, operand }: Of<'unary'>, scope: Scope): Evaluate {
  if (operator === '&' || operator === '*') {
    const reference = prepareReference(operand, scope);
    return operator === '&' ? reference : (frame) => loaded(reference(frame), frame);
  }
  const [operate, evaluate] = [unaryOperator(operator), prepareExpression(operand, scope)];
  return (frame) => operate(asNumeric(evaluate(frame)));
}

function prepareBinary(node: Of<'binary'>, scope: Scope): Evaluate {
  const [given, right] = [prepareExpression(node.left, scope), prepareExpression(node.right, scope)];
  const left = /<<|>>/.test(node.operator) && isRunTime(node.right, scope) ? madeConcrete(given) : given;
  if (node.operator === '&&' || node.operator === '||') {
    const decisive = node.operator === '||' ? 1 : 0;
    return (frame) => {
      const first = asNumeric(left(frame));
      return first.data[0] === decisive ? first : right(frame);
    };
  }
  const operate = binaryOperator(node.operator);
  return (frame) => operate(asNumeric(left(frame)), asNumeric(right(frame)));
}

function prepareCall(node: Of<'call'>, scope: Scope): Evaluate {
  const { callee } = node;
  if (callee.kind !== 'name') throw new NotCovered('This call names no function.');
  const args = node.args.map((arg) => prepareExpression(arg, scope));
  const call =
    scope.module.declaration(callee.name)?.kind === 'function'
      ? scope.module.callable(callee.name)
      : (constructorOf(callee, scope) ?? builtinFunction(callee.name, zeroOf(callee.args[0], scope)));
  const evaluate: Evaluate = (frame) =>
    call(
      args.map((arg) => arg(frame)),
      frame.invocation,
    ) ?? NOTHING;
  // These alone have an argument whose type says nothing of the result's.
  return /^(select|ldexp)$/.test(callee.name) && isRunTime(node, scope) ? madeConcrete(evaluate) : evaluate;
}
