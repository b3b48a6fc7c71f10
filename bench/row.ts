import type { Sample } from './measure.ts';

export interface BenchSettings {
  /** A large C# or C++ renderer, for the site. */
  site?: string;
  /** A TypeScript project of 50,000 lines or more. */
  typescript?: string;
  rounds: number;
  /** A new empty folder, removed at the end. */
  scratch(): string;
}

/** `faster`: the peer takes at least this many times as long. `within`: we take at most this many times as long. */
export type Target = { faster: number } | { within: number };

export interface Comparison {
  work: string;
  peer: string;
  ours: Sample[];
  theirs: Sample[];
  /** Absent for a ratio that is only stated. */
  target?: Target;
  /** Other conditions of the row. */
  checks?: { claim: string; holds: boolean }[];
}

/** A row that cannot run here, and what it lacks. */
export interface Missing {
  work: string;
  missing: string;
}

export type Row = (settings: BenchSettings) => Promise<(Comparison | Missing)[]>;

export function median(values: number[]): number {
  const sorted = values.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

export function peakBytes(samples: Sample[]): number {
  return Math.max(...samples.map((sample) => sample.peakBytes ?? 0));
}
