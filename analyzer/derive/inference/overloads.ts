/** Picks among overloads by the number of arguments, then by the types that are known. */
import type { Expression, Parameter } from '../../facts/syntax.ts';
import type { FunctionSymbol } from '../symbols/symbols.ts';
import { isCollection, PRIMITIVES } from './library-types.ts';
import type { Project } from './scan.ts';
import type { Argument } from './uses.ts';
import type { Value } from './values.ts';

/** A script ignores the count; elsewhere no overload may fit, as when the one meant is a library's. */
export function byArity(overloads: FunctionSymbol[], args: Expression[]): FunctionSymbol[] {
  if (overloads[0]?.file.family === 'script') return overloads.slice(-1);
  return overloads.filter(({ facts: { parameters } }) => {
    const required = parameters.filter((parameter) => !parameter.default && !parameter.rest).length;
    return args.length >= required && (args.length <= parameters.length || parameters.some(({ rest }) => rest));
  });
}

/** Those that fit best: several where the known types do not decide. */
export function byTypes(overloads: FunctionSymbol[], args: Argument[], project: Project): FunctionSymbol[] {
  if (overloads.length < 2) return overloads;
  const scores = overloads.map((overload) => {
    const wanted = project.parametersOf(overload);
    return args.reduce((sum, arg, at) => sum + fit(arg, wanted[at], overload.facts.parameters[at]), 0);
  });
  const best = scores.reduce((a, b) => Math.max(a, b));
  return overloads.filter((_, at) => scores[at] === best);
}

const MISFIT = -100;

function fit({ node, operand: { value } }: Argument, wanted: Value | undefined, parameter?: Parameter): number {
  if (node.kind === 'unary' && /^(ref|out)$/.test(node.operator) && !parameter?.byReference) return MISFIT;
  if (node.kind === 'null') return wanted && isScalar(wanted) && !parameter?.type?.pointer ? MISFIT : 0;
  if (!value || !wanted) return 0;
  if (value.kind === 'instance' && wanted.kind === 'instance') {
    if (value.type === wanted.type) return 3;
    return value.type.lineage.includes(wanted.type) ? 2 : MISFIT;
  }
  if (value.kind === 'library' && wanted.kind === 'library') {
    if (isCollection(value) && isCollection(wanted)) return value.name === wanted.name ? 3 : 1;
    if (value.name === wanted.name) return 3;
    if (isNumber(value.name) && isNumber(wanted.name))
      return INTEGER.test(value.name) === INTEGER.test(wanted.name) ? 2 : 1;
    return PRIMITIVES.has(value.name) || PRIMITIVES.has(wanted.name) ? -2 : -1;
  }
  return value.kind === 'instance' || value.kind === 'library' ? -2 : 0;
}

const INTEGER = /int|long|short|byte|size_t|unsigned|DWORD/i;

function isNumber(name: string): boolean {
  return PRIMITIVES.has(name) && (INTEGER.test(name) || /float|double|single|decimal/i.test(name));
}

function isScalar(value: Value): boolean {
  return value.kind === 'library' && (isNumber(value.name) || value.name === 'bool');
}
