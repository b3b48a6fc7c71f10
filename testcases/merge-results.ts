/** Joins the results of shards into those that one run would have given. */
import { isDeepStrictEqual } from 'node:util';
import { RenderscopeError } from '../platform/errors.ts';
import type { CaseResult, SuiteResults, SuiteRun } from './results.ts';

/** @throws RenderscopeError unless `runs` are all the shards of one suite, each once. */
export function mergeResults(runs: SuiteRun[]): SuiteResults {
  const [{ folder: _folder, shard, ...first }] = runs;
  checkShards(runs);
  const byId = new Map(runs.flatMap(({ cases }) => cases.map((result) => [result.id, result] as const)));
  const resultOf = (id: string): CaseResult => {
    const result = byId.get(id);
    if (!result) throw new RenderscopeError(`No shard has a result for the case "${id}".`, 'Run the shards again.');
    return result;
  };
  return {
    ...first,
    cases: shard?.selected.map(resultOf) ?? first.cases,
    stale: [...new Set(runs.flatMap(({ stale }) => stale))].sort(),
  };
}

function checkShards(runs: SuiteRun[]): void {
  const { count, selected } = shardOf(runs[0]);
  const folders = new Map<number, string>();
  for (const run of runs) {
    const shard = shardOf(run);
    if (shard.count !== count || !isDeepStrictEqual(shard.selected, selected)) {
      throw new RenderscopeError(
        `${run.folder} (shard ${shard.index}/${shard.count}) and ${runs[0].folder} are not shards of one run.`,
        'Give every shard the same cases, the same filters and the same count.',
      );
    }
    const earlier = folders.get(shard.index);
    if (earlier) {
      throw new RenderscopeError(
        `Duplicate shard: ${shard.index}/${count} is in both ${earlier} and ${run.folder}.`,
        'Name each shard once.',
      );
    }
    folders.set(shard.index, run.folder);
  }
  for (let index = 1; index <= count; index++) {
    if (!folders.has(index))
      throw new RenderscopeError(`Shard ${index}/${count} is missing.`, `Name the folders of all ${count} shards.`);
  }
}

function shardOf({ shard, cases }: SuiteRun): NonNullable<SuiteRun['shard']> {
  return shard ?? { index: 1, count: 1, selected: cases.map(({ id }) => id) };
}
