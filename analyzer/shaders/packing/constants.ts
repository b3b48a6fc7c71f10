/** Constant expressions, as array lengths, alignments and `#if` need them. */
import { type Expression, printExpression } from '../syntax/tree.ts';

/** A scalar has one value; a vector or an array has more. */
export type Constant = { values: number[]; float: boolean } | { unknown: string };
type Known = Exclude<Constant, { unknown: string }>;

const bitwise = (operate: (a: bigint, b: bigint) => bigint) => (a: number, b: number) =>
  Number.isSafeInteger(a) && Number.isSafeInteger(b) ? Number(operate(BigInt(a), BigInt(b))) : NaN;

const OPERATORS = new Map<string, (a: number, b: number) => number | boolean>([
  ['+', (a, b) => a + b],
  ['-', (a, b) => a - b],
  ['*', (a, b) => a * b],
  ['/', (a, b) => a / b],
  ['%', (a, b) => a % b],
  ['<<', (a, b) => a * 2 ** b],
  ['>>', (a, b) => Math.floor(a / 2 ** b)],
  ['&', bitwise((a, b) => a & b)],
  ['|', bitwise((a, b) => a | b)],
  ['^', bitwise((a, b) => a ^ b)],
  ['&&', (a, b) => a !== 0 && b !== 0],
  ['||', (a, b) => a !== 0 || b !== 0],
  ['==', (a, b) => a === b],
  ['!=', (a, b) => a !== b],
  ['<', (a, b) => a < b],
  ['>', (a, b) => a > b],
  ['<=', (a, b) => a <= b],
  ['>=', (a, b) => a >= b],
]);

const FUNCTIONS = new Map<string, (...args: number[]) => number>([
  ['min', Math.min],
  ['max', Math.max],
  ['abs', Math.abs],
  ['sign', Math.sign],
  ['floor', Math.floor],
  ['ceil', Math.ceil],
  ['trunc', Math.trunc],
  ['round', (x) => (Math.abs(x % 1) === 0.5 ? 2 * Math.round(x / 2) : Math.round(x))],
  ['sqrt', Math.sqrt],
  ['pow', Math.pow],
  ['log2', Math.log2],
  ['exp2', (x) => 2 ** x],
  ['clamp', (x, low, high) => Math.min(Math.max(x, low), high)],
  ['select', (otherwise, then, condition) => (condition ? then : otherwise)],
]);

const CONSTRUCTOR = /^(?:[iu]?vec([234])[iuf]?|(?:u?int|float)([234])?|[iuf]32|bool|array)$/;
const MAX_VALUES = 4096;

/** `lookUp` gives the value of a name. */
export function evaluateConstant(node: Expression, lookUp: (name: string) => Constant): Constant {
  const unknown = (): Constant => ({ unknown: `${printExpression(node)} cannot be evaluated` });
  const evaluate = (inner: Expression): Constant => evaluateConstant(inner, lookUp);
  const using = (operands: Expression[], compute: (...known: Known[]) => Known | undefined): Constant => {
    const results = operands.slice(0, MAX_VALUES).map(evaluate);
    const result = results.find((value) => 'unknown' in value) ?? compute(...(results as Known[]));
    if (result && 'unknown' in result) return result;
    const { values = [] } = result ?? {};
    return result && values.length > 0 && values.length < MAX_VALUES && values.every(Number.isFinite)
      ? result
      : unknown();
  };

  switch (node.kind) {
    case 'literal':
      return using([], () => ({ values: [node.value], float: node.type === 'float' }));
    case 'name':
      return lookUp(node.name);
    case 'unary':
      return using([node.operand], (operand) => componentwise([operand], (x) => unary(node.operator, x)));
    case 'binary': {
      const operate = OPERATORS.get(node.operator);
      return using(
        [node.left, node.right],
        (...both) => operate && componentwise(both, (a, b) => Number(operate(a, b))),
      );
    }
    case 'conditional': {
      const condition = evaluate(node.condition);
      return 'unknown' in condition ? condition : evaluate(condition.values[0] ? node.then : node.else);
    }
    case 'cast':
      return using([node.operand], (operand) => construct(node.type.name, [operand]));
    case 'call':
      return using(node.args, (...args) => {
        if (node.callee.kind !== 'name') return undefined;
        const builtin = FUNCTIONS.get(node.callee.name);
        return builtin ? componentwise(args, builtin) : construct(printExpression(node.callee), args);
      });
    case 'member':
      return using([node.object], ({ values, float }) => ({
        values: [...node.member].map((letter) => values['xyzwrgba'.indexOf(letter) % 4]),
        float,
      }));
    case 'index':
      if (!node.index) return unknown();
      return using([node.object, node.index], ({ values, float }, index) => ({
        values: [values[index.values[0]]],
        float,
      }));
    case 'list':
      return using(node.items, (...items) => construct('array', items));
    default:
      return unknown();
  }
}

function unary(operator: string, x: number): number {
  return operator === '-' ? -x : operator === '!' ? Number(x === 0) : operator === '~' ? -x - 1 : x;
}

function componentwise(args: Known[], compute: (...values: number[]) => number): Known {
  const float = args.some((arg) => arg.float);
  const length = Math.max(0, ...args.map((arg) => arg.values.length));
  const values = Array.from({ length }, (_, index) =>
    compute(...args.map((arg) => arg.values[index] ?? arg.values[0])),
  );
  return { values: float ? values : values.map(Math.trunc), float };
}

/** A conversion, or a vector or an array of scalars. */
export function construct(type: string, args: Known[]): Known | undefined {
  const name = type.split('<')[0];
  const match = CONSTRUCTOR.exec(name);
  if (!match || (name === 'array' && args.some((arg) => arg.values.length > 1))) return undefined;
  const integer = /^[iu]|\d[iu]$|<[iu]32/.test(type);
  const float = !integer && (/^f|\df$|<f32/.test(type) || args.some((arg) => arg.float));
  const given = args.flatMap((arg) => arg.values);
  const values = given.length === 1 ? Array<number>(Number(match[1] ?? match[2] ?? 1)).fill(given[0]) : given;
  if (name === 'bool') return { values: values.map((value) => Number(value !== 0)), float: false };
  return { values: float ? values : values.map(Math.trunc), float };
}
