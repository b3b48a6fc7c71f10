/** Which option caused each line of a generated shader. The page and its script both use it. */
import { diffArrays } from 'diff';
import type { VariantMatrix } from '../../analyzer/model/shader.ts';
import type { VariantGenerator } from '../../analyzer/options.ts';

export type Variant = VariantMatrix['variants'][number];

/** The emitted key that is nearest to `key`, of those that agree with it on the axis `fixed`. */
export function nearestVariant({ variants }: VariantMatrix, key: number[], fixed?: number): Variant | undefined {
  let best: { variant: Variant; cost: number } | undefined;
  for (const variant of variants) {
    if (fixed !== undefined && variant.key[fixed] !== key[fixed]) continue;
    const distance = variant.key.filter((value, axis) => value !== key[axis]).length;
    // A refusal is worth showing only for the very key that was asked for.
    const cost = distance > 0 && variant.refused !== undefined ? Infinity : distance;
    if (!best || cost < best.cost) best = { variant, cost };
  }
  return best?.variant;
}

/** Adds `key` to the matrix, and with it the keys that tell which option caused each of its lines. */
export async function addVariants(matrix: VariantMatrix, key: number[], emit: VariantGenerator['emit']): Promise<void> {
  const numbers = new Map(matrix.lines.map((line, index) => [line, index]));
  const numberOf = (line: string): number => {
    if (!numbers.has(line)) numbers.set(line, matrix.lines.push(line) - 1);
    return numbers.get(line)!;
  };
  for (const wanted of [key, ...key.map((_, axis) => key.with(axis, 0))]) {
    if (matrix.variants.some((variant) => variant.key.every((value, axis) => value === wanted[axis]))) continue;
    try {
      const text = await emit(
        Object.fromEntries(matrix.axes.map(({ name, values }, axis) => [name, values[wanted[axis]]])),
      );
      matrix.variants.push({
        key: wanted,
        code: text.split(/\r\n?|\n/).map(numberOf),
      });
    } catch (error) {
      matrix.variants.push({ key: wanted, code: [], refused: error instanceof Error ? error.message : String(error) });
    }
  }
}

export function optionName({ axes }: VariantMatrix, axis: number, value: number): string {
  const chosen = axes[axis].values[value];
  return chosen === true ? axes[axis].name : `${axes[axis].name} = ${chosen}`;
}

/** For each line of a variant, the options of its key that put it there. */
export function causesOfLines(matrix: VariantMatrix, variant: Variant): string[][] {
  const causes = variant.code.map((): string[] => []);
  for (const [axis, value] of variant.key.entries()) {
    if (value === 0) continue;
    for (const line of linesDueTo(matrix, variant, axis)) causes[line].push(optionName(matrix, axis, value));
  }
  const shared = sharedCauses(matrix, variant);
  return causes.map((needed, line) => (needed.length > 0 ? needed : shared[line]));
}

/** A line that two options both bring stays when either goes. It is due to each option that brings it by itself. */
function sharedCauses(matrix: VariantMatrix, { key, code }: Variant): string[][] {
  const causes = code.map((): string[] => []);
  const linesNotIn = (only?: number): Set<number> | undefined => {
    const other = matrix.variants.find((variant) =>
      variant.key.every((value, at) => value === (at === only ? key[at] : 0)),
    );
    return other && other.refused === undefined ? new Set(addedLines(other.code, code)) : undefined;
  };
  const optional = linesNotIn() ?? [];
  for (const [axis, value] of key.entries()) {
    const absent = value === 0 ? undefined : linesNotIn(axis);
    for (const line of optional) if (absent && !absent.has(line)) causes[line].push(optionName(matrix, axis, value));
  }
  return causes;
}

function addedLines(before: number[], after: number[]): number[] {
  return compareVariants(before, after).flatMap(({ change, index }) => (change === 'added' ? [index] : []));
}

function linesDueTo({ variants }: VariantMatrix, { key, code }: Variant, axis: number): number[] {
  const without = variants.filter((other) => other.key[axis] === 0 && other.refused === undefined);
  const twin = without.find((other) => other.key.every((value, at) => at === axis || value === key[at]));
  if (!twin) {
    // The key with this option at its default was refused or not emitted. A line that no such key has is still due to it.
    const common = new Set(without.flatMap((other) => other.code));
    return without.length ? code.flatMap((line, index) => (common.has(line) ? [] : [index])) : [];
  }
  return addedLines(twin.code, code);
}

/** Both listings as one. `index` is the line's place in `before` if it was removed, else in `after`. */
export function compareVariants(
  before: number[],
  after: number[],
): { change: 'added' | 'removed' | 'same'; line: number; index: number }[] {
  let [inBefore, inAfter] = [0, 0];
  return diffArrays(before, after).flatMap(({ added, removed, value }) =>
    value.map((line) => {
      const index = removed ? inBefore : inAfter;
      if (!added) inBefore++;
      if (!removed) inAfter++;
      return { change: added ? ('added' as const) : removed ? ('removed' as const) : ('same' as const), line, index };
    }),
  );
}
