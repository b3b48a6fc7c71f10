/** Arithmetic on plain arrays of numbers. */

export function clamp(value: number, low: number, high: number): number {
  return Math.min(Math.max(value, low), high);
}

export function dot(a: readonly number[], b: readonly number[]): number {
  return a.reduce((sum, value, at) => sum + value * b[at], 0);
}

/** The sum of vectors, each times its weight. */
export function weightedSum(vectors: readonly (readonly number[])[], weights: readonly number[]): number[] {
  return vectors[0].map((_, at) => vectors.reduce((sum, vector, each) => sum + vector[at] * weights[each], 0));
}

export function mean(vectors: readonly (readonly number[])[]): number[] {
  return weightedSum(
    vectors,
    vectors.map(() => 1 / vectors.length),
  );
}

/** 0, 1, … `count - 1`. */
export function range(count: number): number[] {
  return Array.from({ length: count }, (_, at) => at);
}
