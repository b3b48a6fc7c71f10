/** What a run of the cases found. This is `results.json` in a report, and what `test --json` prints. */
import type { FrameGraph } from '../analyzer/model/frame.ts';
import type { AdapterSummary } from '../platform/gpu.ts';
import type { Tolerance } from './case.ts';

export const RESULTS_FORMAT_VERSION = 1;
export const RESULTS_FILE = 'results.json';

/** A case `failed` when it ran and was not as expected; it is an `error` when it could not be judged. */
export const STATUSES = ['failed', 'error', 'passed', 'skipped'] as const;
export type Status = (typeof STATUSES)[number];

/** Failures that a new baseline would mend. */
export const BASELINE_FAILURES = ['missing-baseline', 'size', 'pixels', 'drift', 'shader'] as const;

export type FailureKind =
  | (typeof BASELINE_FAILURES)[number]
  | 'assertion'
  | 'one-color'
  | 'invalid-case'
  | 'load'
  | 'throw'
  | 'validation'
  | 'device-lost'
  | 'crash'
  | 'timeout'
  | 'limit'
  | 'no-picture'
  | 'refused'
  | 'unavailable'
  | 'bad-baseline';

export interface Failure {
  kind: FailureKind;
  message: string;
}

/** Something that differs between the baseline's capture and this one. */
export interface Cause {
  kind: 'shader' | 'uniform' | 'state' | 'texture' | 'geometry' | 'draws';
  message: string;
}

/** What the case says of itself, and what happened. */
export interface Sheet {
  item: string;
  title: string;
  priority: string;
  preconditions: string[];
  input: string[];
  steps: string[];
  expected: string[];
  actual: string[];
}

export interface AssertionResult {
  name: string;
  passed: boolean;
  /** What it measured, or why it failed. */
  detail?: string;
}

export interface Region {
  x: number;
  y: number;
  width: number;
  height: number;
}

/** How two pictures of one size compare. */
export interface ImageComparison {
  totalPixels: number;
  /** Pixels that count against the tolerance. */
  differingPixels: number;
  /** Pixels on edges that another adapter may cover differently, and that were forgiven. */
  edgePixels: number;
  /** The largest change of any channel, of 255. */
  maxChannel: number;
  /** The largest mean shift of a channel over a wide area, of 255. */
  drift: number;
  /** The smallest box around the differences. */
  region?: Region;
  tolerance: Required<Tolerance>;
}

export interface DiffLine {
  kind: 'same' | 'added' | 'removed';
  text: string;
  oldLine?: number;
  newLine?: number;
}

/** A change of meaning in a shader. */
export interface ShaderChange {
  subject: 'function' | 'binding' | 'struct' | 'field' | 'offset' | 'declaration';
  change: 'added' | 'removed' | 'changed';
  name: string;
  message: string;
}

export interface ShaderDiff {
  /** `cosmetic` is a change of comments or white space alone. */
  change: 'none' | 'cosmetic' | 'code';
  /** Runs of changed lines, each with a few lines around it. */
  hunks: DiffLine[][];
  meaning: ShaderChange[];
}

export interface ShaderResult {
  /** Its label, made unique in the case. */
  name: string;
  /** The emitted text; the baseline's, for one that was removed. */
  code: string;
  /** `new` where there is no baseline to compare with. */
  change: ShaderDiff['change'] | 'added' | 'removed' | 'new';
  hunks: DiffLine[][];
  meaning: ShaderChange[];
}

/** Paths from the results' folder, with `/`. They need no escaping in a URL. */
export interface CaseFiles {
  actual?: string;
  expected?: string;
  difference?: string;
  /** The capture as JSON, without the contents of textures and large buffers. */
  capture?: string;
  /** A folder with the baseline that this run would write. Absent where the case may not become a baseline. */
  candidate?: string;
}

export interface CaseResult {
  id: string;
  /** The case file, from the config's folder. */
  file: string;
  status: Status;
  failures: Failure[];
  /** For a failed case, the most likely first. */
  causes: Cause[];
  sheet: Sheet;
  assertions: AssertionResult[];
  size?: [width: number, height: number];
  adapter?: AdapterSummary;
  baselineAdapter?: AdapterSummary;
  image?: ImageComparison;
  shaders: ShaderResult[];
  frames: FrameGraph[];
  files: CaseFiles;
  /** What `--update` did. */
  baseline?: 'created' | 'updated';
  /** What the case printed. Like the duration, it is left out of a reproducible report. */
  output?: string;
  durationMs?: number;
}

/** `index` counts from 1. */
export interface Shard {
  index: number;
  count: number;
}

export interface SuiteResults {
  formatVersion: number;
  /** The project's name. */
  name: string;
  /** In the order of their files, and within a file as written. */
  cases: CaseResult[];
  /** Baselines that no case owns. */
  stale: string[];
  /** Baselines that `--prune` removed. */
  pruned: string[];
  filters: string[];
  /** `selected` has the ids that all the shards share out, in order. */
  shard?: Shard & { selected: string[] };
  /** The `--config` that commands shown in a report need, if any. */
  configArgument?: string;
}

/** Results, with the absolute path of the folder that holds their files. The path is never stored. */
export interface SuiteRun extends SuiteResults {
  folder: string;
}

/** The results as they are stored and printed. */
export function storedResults({ folder: _folder, ...results }: SuiteRun): SuiteResults {
  return results;
}

/** The run without what differs between two runs of the same code. */
export function reproducible(run: SuiteRun): SuiteRun {
  return { ...run, cases: run.cases.map(({ durationMs: _durationMs, output: _output, ...result }) => result) };
}

export function countByStatus({ cases }: SuiteResults): Record<Status, number> {
  const counts = { failed: 0, error: 0, passed: 0, skipped: 0 };
  for (const { status } of cases) counts[status]++;
  return counts;
}

/** Such as `1 failed, 2 errors, 5 passed`. */
export function tallyOf(results: SuiteResults): string {
  const counts = Object.entries(countByStatus(results)).filter(([, count]) => count > 0);
  return (
    counts.map(([status, count]) => `${count} ${status}${status === 'error' && count > 1 ? 's' : ''}`).join(', ') ||
    'no cases'
  );
}
