/** The built-in functions that wgsl_reflect's interpreter runs, and runs as Dawn does. */
import {
  CallExpr,
  type Data,
  LiteralExpr,
  ScalarData,
  Type,
  VectorData,
  WgslExec,
} from 'wgsl_reflect/wgsl_reflect.module.js';
import { NotCovered } from '../../not-covered.ts';
import { cast, componentWise, fitted, isFloat, type Numeric, unified, type Value } from '../values.ts';

export type PureBuiltin = (...args: Numeric[]) => Value;

/** These are given one component at a time, as the library does not mix scalars with vectors. */
const BY_COMPONENT = new Set(
  'acos acosh asin asinh atan atan2 atanh ceil cos degrees exp exp2 floor fma fract inverseSqrt log log2 mix radians sin sinh sqrt tan tanh trunc'.split(
    ' ',
  ),
);
const BY_VECTOR = new Set(['cross', 'distance', 'length', 'normalize', 'reflect']);

/** Arguments are evaluated before the call, so the library gets each as a literal, and takes it as it is. */
class Library extends WgslExec {
  override evalExpression(node: LiteralExpr): Data {
    return node.value;
  }

  call(name: string, args: (readonly number[])[]): number[] {
    const literals = args.map((data) => new LiteralExpr(this.dataOf(data), Type.f32));
    const result = this._callBuiltinFunction(new CallExpr(name, literals), this.context);
    if (result instanceof ScalarData || result instanceof VectorData) return [...result.data];
    throw new NotCovered(`The interpreter failed in ${name}.`);
  }

  private dataOf(data: readonly number[]): Data {
    return data.length === 1
      ? new ScalarData(data[0], this.typeInfo.f32)
      : new VectorData([...data], this.typeInfo[`vec${data.length}f`]);
  }
}

const library = new Library();

export function libraryBuiltin(name: string): PureBuiltin | undefined {
  if (!BY_COMPONENT.has(name) && !BY_VECTOR.has(name)) return undefined;
  const onScalars = (...numbers: number[]): number =>
    library.call(
      name,
      numbers.map((each) => [each]),
    )[0];
  return (...given) => {
    const args = asFloats(given);
    const data = BY_VECTOR.has(name)
      ? library.call(
          name,
          args.map((arg) => arg.data),
        )
      : componentWise(args, onScalars);
    return fitted(args[0].scalar, data);
  };
}

/** Abstract integers, as in `sqrt(2)`, become floats. */
export function asFloats(args: readonly Numeric[]): Numeric[] {
  return unified(args).map((arg) => (isFloat(arg.scalar) ? arg : cast(arg, 'abstract-float')));
}
