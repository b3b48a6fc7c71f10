import { mkdir } from 'node:fs/promises';
import { availableParallelism } from 'node:os';
import { basename, resolve } from 'node:path';
import { EXIT, RenderscopeError, UnavailableError } from '../platform/errors.ts';
import type { CaseOutline } from './loading/case-outline.ts';
import { listCases } from './loading/list-cases.ts';
import { filterCases, shardCases } from './loading/select-cases.ts';
import { type CaseResult, type Failure, RESULTS_FORMAT_VERSION, type Shard, type SuiteRun } from './results.ts';
import { type CaseRun, runCase } from './runner/run-case.ts';
import { loadVitest, runOnVitest } from './runner/vitest-pool.ts';
import type { Suite } from './settings.ts';
import { caseResult } from './verdict/case-result.ts';

/** Each worker holds a device, and a software adapter already draws on every core. */
const MAX_DEFAULT_WORKERS = 8;

export interface RunOptions {
  filters?: string[];
  update?: boolean;
  prune?: boolean;
  shard?: Shard;
  /** How many cases run at once. */
  workers?: number;
  /** Where pictures and captures go. */
  outDir: string;
  onProgress?(message: string): void;
}

/** @throws UnavailableError where no case could run for want of a GPU or a browser. */
export async function runSuite(options: Suite & RunOptions): Promise<SuiteRun> {
  const { root, filters = [], shard, prune, onProgress } = options;
  if (prune && (filters.length > 0 || shard)) {
    throw new RenderscopeError(
      '--prune cannot be used with a filter or with --shard.',
      'Prune in a run of the whole suite.',
    );
  }
  const [all] = await Promise.all([listCases(options), loadVitest()]);
  const selected = filterCases(all, filters);
  const outlines = shard ? shardCases(selected, shard) : selected;
  await mkdir(options.outDir, { recursive: true });

  const cases: CaseResult[] = [];
  const unavailable: RenderscopeError[] = [];
  let finished = 0;
  const tasks = outlines.map((outline, index) => async (): Promise<void> => {
    const started = performance.now();
    const run = outline.fault || outline.skip ? undefined : await runCase(options, outline);
    if (run?.refusal?.exitCode === EXIT.unavailable) unavailable.push(run.refusal);
    const result = await resultOf(outline, run, options);
    cases[index] = { ...result, output: run?.output || undefined, durationMs: Math.round(performance.now() - started) };
    onProgress?.(`${++finished}/${outlines.length} ${outline.id}: ${result.status}`);
  });
  await runOnVitest(tasks, options.workers ?? Math.min(availableParallelism(), MAX_DEFAULT_WORKERS));
  if (unavailable.length > 0 && unavailable.length === outlines.filter(({ fault, skip }) => !fault && !skip).length) {
    throw new UnavailableError(unavailable[0].problem, unavailable[0].remedy);
  }
  return {
    formatVersion: RESULTS_FORMAT_VERSION,
    name: basename(root),
    cases,
    ...(await settleStale(all, options)),
    filters,
    shard: shard && { ...shard, selected: selected.map(({ id }) => id) },
    folder: resolve(options.outDir),
  };
}

async function resultOf(
  outline: CaseOutline,
  run: CaseRun | undefined,
  options: Suite & RunOptions,
): Promise<CaseResult> {
  if (!run?.observed) {
    const failure = outline.fault ?? run?.failure ?? (run?.refusal && refusalFailure(run.refusal, options.root));
    return caseResult(outline, { failures: failure ? [failure] : [] });
  }
  // Loaded here, these do not delay the first workers.
  const [{ judgeCase }, { writeEvidence }] = await Promise.all([
    import('./verdict/judge-case.ts'),
    import('./verdict/evidence.ts'),
  ]);
  const { result, evidence } = await judgeCase(options, outline, run.observed, options.update ?? false);
  return { ...result, files: await writeEvidence(options.outDir, outline.id, evidence) };
}

function refusalFailure({ exitCode, message }: RenderscopeError, root: string): Failure {
  return {
    kind: exitCode === EXIT.unavailable ? 'unavailable' : 'refused',
    message: message.replaceAll(root, basename(root)),
  };
}

async function settleStale(
  all: CaseOutline[],
  options: Suite & RunOptions,
): Promise<Pick<SuiteRun, 'stale' | 'pruned'>> {
  // A case that cannot be read may own any baseline.
  if (all.some(({ fault }) => fault)) {
    if (options.prune) options.onProgress?.('Nothing is pruned while a case is invalid or its file does not load');
    return { stale: [], pruned: [] };
  }
  const { BaselineStore } = await import('./baseline/baseline-store.ts');
  const store = new BaselineStore(options);
  const stale = store.stale(all.map(({ id }) => id));
  if (!options.prune) return { stale, pruned: [] };
  for (const name of stale) store.remove(name);
  return { stale: [], pruned: stale };
}
