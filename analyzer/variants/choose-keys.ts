/** Which keys of a generator to emit. A key has, for each axis, an index into its values; 0 is the default. */

/** Up to this many keys, all are emitted. */
export const MAX_EXHAUSTIVE_KEYS = 512;
/** Pairs of options are added only up to this many keys. */
export const MAX_KEYS = 4096;

/**
 * All keys where they are few. Otherwise the default key, each single option, each pair of options, and a chain that
 * sets one more axis at each step. In either set, a key with its last option back at the default is there too.
 */
export function chooseKeys(sizes: number[]): { keys: number[][]; exhaustive: boolean } {
  const total = sizes.reduce((product, size) => product * size, 1);
  if (total <= MAX_EXHAUSTIVE_KEYS) {
    const extend = (keys: number[][], size: number): number[][] =>
      keys.flatMap((key) => Array.from({ length: size }, (_, value) => [...key, value]));
    return { keys: sizes.reduce(extend, [[]]), exhaustive: true };
  }

  const base = sizes.map(() => 0);
  const options = sizes.flatMap((size, axis) =>
    Array.from({ length: size - 1 }, (_, index) => ({ axis, value: index + 1 })),
  );
  const keys = new Map<string, number[]>();
  const add = (key: number[]): unknown => keys.set(key.join(), key);
  add(base);
  for (const { axis, value } of options) add(base.with(axis, value));
  for (const first of options) {
    for (const second of options) {
      if (second.axis > first.axis && keys.size < MAX_KEYS)
        add(base.with(first.axis, first.value).with(second.axis, second.value));
    }
  }
  sizes.forEach((_, last) => add(sizes.map((size, axis) => (axis <= last ? size - 1 : 0))));
  return { keys: [...keys.values()], exhaustive: keys.size === total };
}
