/** Types, each as its zero value, and their constructors. */
import type { Expression, Name, Struct, Variable } from '../../analyzer/shaders/syntax/tree.ts';
import { NotCovered } from '../not-covered.ts';
import type { Scope } from './scope.ts';
import {
  aggregate,
  asNumeric,
  cast,
  commonScalar,
  concrete,
  numeric,
  type Scalar,
  unified,
  type Value,
} from './values.ts';

const SCALARS = new Set(['bool', 'i32', 'u32', 'f32', 'f16']);
const SUFFIXES = new Map<string, Scalar>([
  ['i', 'i32'],
  ['u', 'u32'],
  ['f', 'f32'],
  ['h', 'f16'],
]);
const SHAPE = /^(?:vec|mat([234])x)([234])([iufh]?)$/;

export function scalarOfSuffix(suffix: string): Scalar | undefined {
  return SUFFIXES.get(suffix);
}

/** Undefined for what has no zero value: a pointer, a texture, a sampler, or a name that is no type. */
export function zeroOf(type: Expression | undefined, scope: Scope): Value | undefined {
  if (type?.kind !== 'name') return undefined;
  const declared = scope.module.declaration(type.name);
  if (declared?.kind === 'alias') return zeroOf(declared.type, scope.module.scope);
  if (declared?.kind === 'struct') return zeroStruct(declared, scope.module.scope);
  if (SCALARS.has(type.name)) return numeric(type.name as Scalar, [0]);
  const element = zeroOf(type.args[0], scope);
  if (type.name === 'atomic') return element;
  if (type.name === 'array' && element) {
    const length = type.args[1] ? asNumeric(scope.constant(type.args[1])).data[0] : 0;
    return { kind: 'aggregate', names: undefined, length, at: () => element };
  }
  const [, columns = '1', rows, suffix] = SHAPE.exec(type.name) ?? [];
  if (!rows) return undefined;
  const inferred = columns === '1' ? 'abstract-int' : 'abstract-float';
  const scalar = scalarOfSuffix(suffix) ?? (element ? asNumeric(element).scalar : inferred);
  return numeric(scalar, new Array<number>(Number(columns) * Number(rows)).fill(0), Number(columns));
}

export function membersOf({ members }: Struct): Variable[] {
  return members.filter((member) => member.kind === 'variable');
}

function zeroStruct(struct: Struct, scope: Scope): Value {
  const members = membersOf(struct);
  return aggregate(
    members.map(({ type }) => requireZero(type, scope)),
    members.map(({ name }) => name),
  );
}

export function requireZero(type: Name | undefined, scope: Scope): Value {
  const zero = zeroOf(type, scope);
  if (!zero) throw new NotCovered(`The type "${type?.name}" is not covered.`);
  return zero;
}

/** Undefined where the name is no type. */
export function constructorOf(type: Name, scope: Scope): ((args: Value[]) => Value) | undefined {
  if (type.name === 'array' && type.args.length === 0 && !scope.module.declaration('array')) return inferredArray;
  const zero = zeroOf(type, scope);
  if (zero?.kind === 'aggregate') {
    return (args) =>
      args.length === 0
        ? zero
        : aggregate(
            args.map((arg, at) => concrete(arg, zero.at(at))),
            zero.names,
          );
  }
  if (zero?.kind !== 'numeric') return undefined;
  const isInferred = zero.scalar.startsWith('abstract');
  return (args) => {
    if (args.length === 0) return zero;
    const parts = args.map(asNumeric);
    const scalar = isInferred
      ? parts.reduce((common, part) => commonScalar(common, part.scalar), zero.scalar)
      : zero.scalar;
    const data: number[] = [];
    for (const part of parts) data.push(...cast(part, scalar).data);
    return numeric(scalar, data.length === 1 ? zero.data.map(() => data[0]) : data, zero.columns);
  };
}

function inferredArray(args: Value[]): Value {
  return aggregate(args[0]?.kind === 'numeric' ? unified(args.map(asNumeric)) : args);
}
