/** Numeric built-ins that the library lacks, gets wrong, or has for floats alone. */
import { dot } from '../../arithmetic.ts';
import { roundToEven, roundToHalf } from '../../textures/small-floats.ts';
import { determinant, transpose } from '../matrices.ts';
import { binaryOperator } from '../operators.ts';
import type { Callable } from '../scope.ts';
import { aggregate, asNumeric, componentWise, fitted, type Numeric, numeric, unified, type Value } from '../values.ts';
import { asFloats, type PureBuiltin } from './library.ts';

function each(operation: (...numbers: number[]) => number, convert = unified): PureBuiltin {
  return (...given) => {
    const args = convert(given);
    return fitted(args[0].scalar, componentWise(args, operation));
  };
}

function onFloats(builtin: PureBuiltin): PureBuiltin {
  return (...args) => builtin(...asFloats(args));
}

/** Where one operand is NaN, WGSL gives the other. */
const min = (a: number, b: number): number => (b < a || Number.isNaN(a) ? b : a);
const max = (a: number, b: number): number => (b > a || Number.isNaN(a) ? b : a);
const saturate = (value: number): number => min(max(value, 0), 1);

function smoothstep(low: number, high: number, value: number): number {
  const share = saturate((value - low) / (high - low));
  return share * share * (3 - 2 * share);
}

const power = each((base, exponent) => Math.abs(base) ** exponent, asFloats);

export const pow: Callable = (args, { surroundings, line }) => {
  const [base, exponent] = args.map(asNumeric);
  if (base.data.some((value) => value < 0))
    surroundings.caveat(
      'pow is given a negative base, for which a GPU may give anything. Here the sign is dropped.',
      line,
    );
  return power(base, exponent);
};

const multiply = binaryOperator('*');

function dotProduct(a: Numeric, b: Numeric): Value {
  const { scalar, data } = multiply(a, b);
  return fitted(scalar, [data.reduce((sum, product) => sum + product)]);
}

function select(ifFalse: Numeric, ifTrue: Numeric, condition: Numeric): Value {
  const choices = unified([ifFalse, ifTrue]);
  return numeric(
    choices[0].scalar,
    componentWise([...choices, condition], (no, yes, holds) => (holds ? yes : no)),
  );
}

function refract(incident: Numeric, normal: Numeric, { data: [ratio] }: Numeric): Value {
  const cosine = dot(incident.data, normal.data);
  const k = 1 - ratio ** 2 * (1 - cosine ** 2);
  const bend = (i: number, n: number): number => (k < 0 ? 0 : ratio * i - (ratio * cosine + Math.sqrt(k)) * n);
  return fitted(incident.scalar, componentWise([incident, normal], bend));
}

function faceForward({ scalar, data }: Numeric, incident: Numeric, reference: Numeric): Value {
  return numeric(scalar, dot(incident.data, reference.data) < 0 ? data : data.map((value) => -value));
}

function modf({ scalar, data }: Numeric): Value {
  const whole = data.map(Math.trunc);
  return aggregate(
    [
      fitted(
        scalar,
        data.map((value, at) => value - whole[at]),
      ),
      fitted(scalar, whole),
    ],
    ['fract', 'whole'],
  );
}

function frexp({ scalar, data }: Numeric): Value {
  const exponents = data.map((value) => (value === 0 ? 0 : Math.floor(Math.log2(Math.abs(value))) + 1));
  return aggregate(
    [
      fitted(
        scalar,
        data.map((value, at) => value / 2 ** exponents[at]),
      ),
      fitted('i32', exponents),
    ],
    ['fract', 'exp'],
  );
}

function ldexp(fraction: Numeric, exponent: Numeric): Value {
  return fitted(
    asFloats([fraction])[0].scalar,
    componentWise([fraction, exponent], (value, power) => value * 2 ** power),
  );
}

export const NUMERIC_BUILTINS = new Map<string, PureBuiltin>([
  ['all', ({ data }) => numeric('bool', [Number(data.every(Boolean))])],
  ['any', ({ data }) => numeric('bool', [Number(data.some(Boolean))])],
  ['select', select],
  ['abs', each(Math.abs)],
  ['sign', each(Math.sign)],
  ['min', each(min)],
  ['max', each(max)],
  ['clamp', each((value, low, high) => min(max(value, low), high))],
  ['saturate', each(saturate, asFloats)],
  ['smoothstep', each(smoothstep, asFloats)],
  ['dot', dotProduct],
  ['cosh', each(Math.cosh, asFloats)],
  ['round', each(roundToEven, asFloats)],
  ['step', each((edge, value) => Number(edge <= value), asFloats)],
  ['quantizeToF16', each(roundToHalf, asFloats)],
  ['refract', onFloats(refract)],
  ['faceForward', onFloats(faceForward)],
  ['modf', onFloats(modf)],
  ['frexp', onFloats(frexp)],
  ['ldexp', ldexp],
  ['transpose', transpose],
  ['determinant', determinant],
]);
