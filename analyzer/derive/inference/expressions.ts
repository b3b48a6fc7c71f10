/** Finds what each expression is, noting on the way all that it calls, reads and writes. */
import type { Expression, ExpressionOf } from '../../facts/syntax.ts';
import { childrenOf, operandsOf } from '../../facts/walk.ts';
import { evaluateArray, evaluateAssignment, evaluateObject } from './assignments.ts';
import { evaluateCall, evaluateNew } from './calls.ts';
import { agreedValue, evaluateLambda } from './lambdas.ts';
import { contentOf, isCollection, itemOf } from './library-types.ts';
import { narrow } from './narrowing.ts';
import { read, resolve } from './references.ts';
import { type Scan, Scope } from './scan.ts';
import { instanceOf, library, type Operand, typeNameOf, UNKNOWN, type Value } from './values.ts';

const STRING = library('string');
const BOOL = library('bool');
const INT = library('int');
const DOUBLE = library('double');

export function evaluateExpression(scan: Scan, node: Expression, expected: Value | undefined): Operand {
  const { owner, facts, file } = scan.function;
  switch (node.kind) {
    case 'name':
    case 'member':
      return read(scan, node, resolve(scan, node));
    case 'call':
      return evaluateCall(scan, node);
    case 'new':
      return evaluateNew(scan, node, expected);
    case 'assign':
      return evaluateAssignment(scan, node);
    case 'string':
      return { value: STRING };
    case 'number':
      return { value: node.integer ? INT : DOUBLE };
    case 'boolean':
      return { value: BOOL };
    case 'this':
      return owner
        ? { value: facts.static && file.family === 'script' ? { kind: 'type', type: owner } : instanceOf(owner) }
        : UNKNOWN;
    case 'super':
      return owner?.bases[0] ? { value: instanceOf(owner.bases[0]) } : UNKNOWN;
    case 'index':
      return evaluateIndex(scan, node);
    case 'unary':
      return evaluateUnary(scan, node, expected);
    case 'binary':
      return evaluateChain(scan, node, expected);
    case 'conditional':
      return evaluateConditional(scan, node, expected);
    case 'object':
      return evaluateObject(scan, node, expected);
    case 'array':
      return evaluateArray(scan, node, expected);
    case 'lambda':
      return evaluateLambda(scan, node);
    case 'cast': {
      const value = node.type.name === 'const' ? undefined : scan.typed(node.type, node.line);
      const operand = scan.evaluate(node.operand, value ?? expected);
      return value ? { ...operand, value } : operand;
    }
    case 'type':
      scan.typed(node.type, node.line);
      return UNKNOWN;
    default:
      for (const child of childrenOf(node)) scan.evaluate(child as Expression);
      return node.kind === 'template' && !node.tag ? { value: STRING } : UNKNOWN;
  }
}

function evaluateIndex(scan: Scan, node: ExpressionOf<'index'>): Operand {
  const { value, slots, field } = scan.evaluate(node.object);
  scan.evaluate(node.index);
  if (field) scan.uses.fields.push({ node: node.object, field, access: 'look-up' });
  if (value?.kind === 'library' && value.name === 'pair' && node.index.kind === 'number') {
    return { value: contentOf(value, String(node.index.value)), slots };
  }
  if (isCollection(value)) return { value: itemOf(value), slots };
  // A C++ pointer is indexed as an array. Any other type has an indexer, of which nothing is known.
  const isPointer =
    scan.function.file.family === 'cpp' && !(value?.kind === 'instance' && value.type.methods.has('operator[]'));
  return { value: isPointer ? value : undefined, slots };
}

function evaluateUnary(
  scan: Scan,
  { operator, operand: inner }: ExpressionOf<'unary'>,
  expected: Value | undefined,
): Operand {
  const operand = scan.evaluate(inner, expected);
  if (operator === '!') return { value: BOOL };
  if (/^(typeof|delete|void|yield)$/.test(operator)) return UNKNOWN;
  if (operator === 'out' || operator === 'ref') {
    if (operand.field) scan.uses.fields.push({ node: inner, field: operand.field, access: 'change' });
    if (operand.fresh) operand.fresh = undefined;
  }
  return operand;
}

function evaluateChain(scan: Scan, chain: ExpressionOf<'binary'>, expected: Value | undefined): Operand {
  // A long chain leans left whatever its operators are, so its left edge is walked and not recursed into.
  const rights: Expression[] = [];
  let left: Expression = chain;
  if (/^(\?\?|\|\|)$/.test(chain.operator))
    return either(operandsOf(chain).map((node) => scan.evaluate(node, expected)));
  for (; left.kind === 'binary'; left = left.left) rights.push(left.right);
  const operands = [left, ...rights.reverse()].map((node) => scan.evaluate(node));
  if (!/^[-+*/%|&]$/.test(chain.operator))
    return /^(&&|,)$/.test(chain.operator) ? (operands.at(-1) ?? UNKNOWN) : UNKNOWN;
  const isText = operands.some(({ value }) => typeNameOf(value) === 'string');
  return { value: isText ? STRING : operands.every(({ value }) => value) ? agreedValue(operands) : undefined };
}

function evaluateConditional(
  scan: Scan,
  conditional: ExpressionOf<'conditional'>,
  expected: Value | undefined,
): Operand {
  const operands: Operand[] = [];
  let node: Expression = conditional;
  for (; node.kind === 'conditional'; node = node.else) {
    scan.evaluate(node.test);
    const { scope } = scan;
    scan.scope = new Scope(scope);
    narrow(scan, node.test, true);
    operands.push(scan.evaluate(node.then, expected));
    scan.scope = scope;
  }
  return either([...operands, scan.evaluate(node, expected)]);
}

function either(operands: Operand[]): Operand {
  const slots = operands.flatMap((operand) => operand.slots ?? []);
  const present = operands.filter((operand) => operand !== UNKNOWN);
  const fresh = present.every((operand) => operand.fresh) ? present[0]?.fresh : undefined;
  return { value: agreedValue(operands), slots: slots.length > 0 ? slots : undefined, fresh };
}
