/** Finds a built-in function: in wgsl_reflect's library, unless one of the files beside this fills a gap in it. */
import { NotCovered } from '../../not-covered.ts';
import type { Callable } from '../scope.ts';
import { asNumeric, type Value } from '../values.ts';
import { bitcast, BIT_BUILTINS } from './bits.ts';
import { derivativeBuiltin } from './derivatives.ts';
import { libraryBuiltin } from './library.ts';
import { MEMORY_BUILTINS } from './memory.ts';
import { NUMERIC_BUILTINS, pow } from './numbers.ts';
import { PACKING_BUILTINS } from './packing.ts';
import { textureBuiltin } from './textures.ts';

/** `template` is the zero of the type in angle brackets. Each call in a shader gets a function of its own. */
export function builtinFunction(name: string, template?: Value): Callable {
  if (name === 'bitcast') return ([value]) => bitcast(asNumeric(value), asNumeric(template));
  if (name === 'pow') return pow;
  const pure =
    NUMERIC_BUILTINS.get(name) ?? BIT_BUILTINS.get(name) ?? PACKING_BUILTINS.get(name) ?? libraryBuiltin(name);
  if (pure) return (args) => pure(...args.map(asNumeric));
  const found = MEMORY_BUILTINS.get(name) ?? derivativeBuiltin(name) ?? textureBuiltin(name);
  if (!found) throw new NotCovered(`The built-in function ${name} is not covered.`);
  return found;
}
