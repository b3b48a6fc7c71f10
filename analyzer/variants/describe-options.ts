/** What each option of a generator changes in the emitted code. */
import type { LayoutField } from '../model/layout.ts';
import type { VariantMatrix } from '../model/shader.ts';
import type { AnalysisContext } from '../options.ts';
import { reflectCode } from '../shaders/reflect-wgsl.ts';

type Matrix = Omit<VariantMatrix, 'options'>;
type Variant = Matrix['variants'][number];

/**
 * Each option is measured in the plainest key where it changes anything, against that key with the axis at its default.
 * So an option that needs another, or is refused without it, still shows what it adds.
 */
export function describeOptions(matrix: Matrix, context: AnalysisContext): VariantMatrix['options'] {
  const optionsSet = ({ key }: Variant): number => key.filter((value) => value > 0).length;
  const emitted = matrix.variants
    .filter(({ refused }) => refused === undefined)
    .sort((a, b) => optionsSet(a) - optionsSet(b));
  const byKey = new Map(emitted.map((variant) => [variant.key.join(), variant]));
  const declared = new Map<Variant, Declared>();
  const declaredBy = (variant: Variant): Declared => {
    if (!declared.has(variant)) declared.set(variant, declarationsOf(variant, matrix, context));
    return declared.get(variant)!;
  };

  return matrix.axes.flatMap(({ name, values }, axis) =>
    values.slice(1).map((value, index) => {
      const option = { axis: name, value, linesAdded: 0, linesRemoved: 0, bindings: [], uniforms: [] };
      for (const variant of emitted.filter(({ key }) => key[axis] === index + 1)) {
        const without = byKey.get(variant.key.with(axis, 0).join());
        if (!without || without.code.join() === variant.code.join()) continue;
        const [before, after] = [declaredBy(without), declaredBy(variant)];
        return {
          ...option,
          linesAdded: surplus(variant.code, without.code),
          linesRemoved: surplus(without.code, variant.code),
          bindings: [...after.bindings].filter((binding) => !before.bindings.has(binding)),
          uniforms: [...after.uniforms].filter(
            (uniform) => !before.uniforms.has(uniform) || (after.read.has(uniform) && !before.read.has(uniform)),
          ),
        };
      }
      return option;
    }),
  );
}

/** How many lines of `code` are not in `other`. A line that only moved does not count. */
function surplus(code: number[], other: number[]): number {
  const left = new Map<number, number>();
  for (const line of other) left.set(line, (left.get(line) ?? 0) + 1);
  return code.filter((line) => left.set(line, (left.get(line) ?? 0) - 1).get(line)! < 0).length;
}

interface Declared {
  bindings: Set<string>;
  uniforms: Set<string>;
  /** The uniforms that an entry point reads. Generators often declare one block for all keys. */
  read: Set<string>;
}

function declarationsOf({ code }: Variant, { lines, language }: Matrix, context: AnalysisContext): Declared {
  const { bindings, layouts, entryPoints } = reflectCode(code.map((line) => lines[line]).join('\n'), language, context);
  const uniforms = bindings.filter(({ kind }) => kind === 'uniform');
  const fieldsOf = (id: string): LayoutField[] => layouts.find((layout) => layout.id === id)?.fields ?? [];
  const all = uniforms.flatMap(({ name, layout }) => (layout ? fieldsOf(layout).map((field) => field.name) : [name]));
  const read = entryPoints
    .flatMap(({ constants }) => constants)
    .filter(({ layout }) => uniforms.some((uniform) => uniform.layout === layout));
  return {
    bindings: new Set(bindings.map(({ name }) => name)),
    uniforms: new Set(all),
    read: new Set(read.map(({ field }) => field)),
  };
}
