/** WGSL's operators. Integers wrap around, and dividing one by zero is defined. */
import { NotCovered } from '../not-covered.ts';
import { matrixProduct } from './matrices.ts';
import { cast, commonScalar, FIT, fitted, isFloat, type Numeric, numeric, type Scalar } from './values.ts';

type Operation = (a: number, b: number, scalar: Scalar) => number;

/** An abstract integer has 64 bits, which JavaScript's own bit operators would cut to 32. */
function bitwise(narrow: Operation, wide: (a: bigint, b: bigint) => bigint): Operation {
  return (a, b, scalar) => (scalar === 'abstract-int' ? Number(wide(BigInt(a), BigInt(b))) : narrow(a, b, scalar));
}

const ARITHMETIC = new Map<string, Operation>([
  ['+', (a, b) => a + b],
  ['-', (a, b) => a - b],
  ['*', (a, b, scalar) => (scalar === 'i32' || scalar === 'u32' ? Math.imul(a, b) : a * b)],
  ['/', (a, b, scalar) => (b === 0 && !isFloat(scalar) ? a : a / b)],
  ['%', (a, b, scalar) => (b === 0 && !isFloat(scalar) ? 0 : a % b)],
  [
    '&',
    bitwise(
      (a, b) => a & b,
      (a, b) => a & b,
    ),
  ],
  [
    '|',
    bitwise(
      (a, b) => a | b,
      (a, b) => a | b,
    ),
  ],
  [
    '^',
    bitwise(
      (a, b) => a ^ b,
      (a, b) => a ^ b,
    ),
  ],
  [
    '<<',
    bitwise(
      (a, b) => a << b,
      (a, b) => a << (b & 63n),
    ),
  ],
  [
    '>>',
    bitwise(
      (a, b, scalar) => (scalar === 'u32' ? a >>> b : a >> b),
      (a, b) => a >> (b & 63n),
    ),
  ],
]);

const COMPARISONS = new Map<string, Operation>([
  ['==', (a, b) => Number(a === b)],
  ['!=', (a, b) => Number(a !== b)],
  ['<', (a, b) => Number(a < b)],
  ['<=', (a, b) => Number(a <= b)],
  ['>', (a, b) => Number(a > b)],
  ['>=', (a, b) => Number(a >= b)],
]);

export function binaryOperator(operator: string): (left: Numeric, right: Numeric) => Numeric {
  const operation = ARITHMETIC.get(operator) ?? COMPARISONS.get(operator);
  if (!operation) throw new NotCovered(`The operator ${operator} is not covered.`);
  const [isComparison, isProduct] = [COMPARISONS.has(operator), operator === '*'];
  // The count of a shift has a type of its own.
  if (operator === '<<' || operator === '>>') return (left, right) => combine(operation, left, right, left.scalar);
  return (left, right) => {
    const scalar = commonScalar(left.scalar, right.scalar);
    const [a, b] = [cast(left, scalar), cast(right, scalar)];
    if (isProduct && a.columns + b.columns > 2 && a.data.length > 1 && b.data.length > 1) return matrixProduct(a, b);
    return combine(operation, a, b, isComparison ? 'bool' : scalar);
  };
}

function combine(operation: Operation, left: Numeric, right: Numeric, result: Scalar): Numeric {
  const [a, b, fit] = [left.data, right.data, FIT[result]];
  const data: number[] = [];
  for (let at = 0; at < a.length || at < b.length; at++) {
    data.push(fit(operation(a[a.length === 1 ? 0 : at], b[b.length === 1 ? 0 : at], left.scalar)));
  }
  return numeric(result, data, Math.max(left.columns, right.columns));
}

const UNARY = new Map<string, (value: number) => number>([
  ['-', (value) => -value],
  ['!', (value) => 1 - value],
  ['~', (value) => -value - 1],
]);

export function unaryOperator(operator: string): (operand: Numeric) => Numeric {
  const operation = UNARY.get(operator);
  if (!operation) throw new NotCovered(`The operator ${operator} is not covered.`);
  return ({ scalar, data, columns }) => fitted(scalar, data.map(operation), columns);
}
