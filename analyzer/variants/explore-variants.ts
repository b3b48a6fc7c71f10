/** Runs the shader generators named in the config, and finds what each of their options adds. */
import { messageOf, RenderscopeError } from '../../platform/errors.ts';
import type { VariantMatrix } from '../model/shader.ts';
import type { AnalysisContext, VariantGenerator } from '../options.ts';
import { chooseKeys } from './choose-keys.ts';
import { describeOptions } from './describe-options.ts';

export async function exploreVariants(context: AnalysisContext): Promise<VariantMatrix[]> {
  const matrices: VariantMatrix[] = [];
  for (const generator of context.variants ?? []) matrices.push(await explore(generator, context));
  return matrices;
}

async function explore(generator: VariantGenerator, context: AnalysisContext): Promise<VariantMatrix> {
  const { name, language = 'wgsl' } = generator;
  const axes = Object.entries(generator.axes).map(([axis, values]) => ({ name: axis, values: [...new Set(values)] }));
  const empty = axes.find(({ values }) => values.length === 0);
  if (empty) {
    throw new RenderscopeError(
      `The axis "${empty.name}" of the generator "${name}" has no values.`,
      'List at least its default.',
    );
  }

  const { keys, exhaustive } = chooseKeys(axes.map(({ values }) => values.length));
  const numbers = new Map<string, number>();
  const numberOf = (line: string): number => numbers.get(line) ?? numbers.set(line, numbers.size).size - 1;
  const variants: VariantMatrix['variants'] = [];
  for (const key of keys) {
    const emitted = await emit(generator, axes, key, context.limits.expansionChars);
    variants.push(
      'refused' in emitted
        ? { key, code: [], ...emitted }
        : { key, code: emitted.code.split(/\r\n?|\n/).map(numberOf) },
    );
  }
  if (variants.every(({ refused }) => refused !== undefined)) {
    throw new RenderscopeError(
      `The generator "${name}" refused every key: ${variants[0].refused}`,
      'Check its emit function and axes in the config.',
    );
  }
  const matrix = { name, language, axes, lines: [...numbers.keys()], exhaustive, variants };
  return { ...matrix, options: describeOptions(matrix, context) };
}

async function emit(
  generator: VariantGenerator,
  axes: VariantMatrix['axes'],
  key: number[],
  maxLength: number,
): Promise<{ code: string } | { refused: string }> {
  try {
    const code: unknown = await generator.emit(
      Object.fromEntries(axes.map(({ name, values }, axis) => [name, values[key[axis]]])),
    );
    if (typeof code !== 'string') return { refused: 'emit returned no string.' };
    return code.length <= maxLength
      ? { code }
      : { refused: `The code has over ${maxLength} characters (limits.expansionChars).` };
  } catch (error) {
    return { refused: messageOf(error) };
  }
}
