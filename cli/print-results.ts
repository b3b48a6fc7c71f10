import { join } from 'node:path';
import { EXIT } from '../platform/errors.ts';
import { updateCommand } from '../report/commands.ts';
import { type CaseResult, type SuiteRun, storedResults, tallyOf } from '../testcases/results.ts';
import { print, printJson, shownPath } from './output.ts';

const MAX_CAUSES = 5;
const MAX_OUTPUT_LINES = 10;
const LABELS = { passed: 'pass ', failed: 'FAIL ', error: 'ERROR', skipped: 'skip ' };
const INDENT = ' '.repeat(8);

/** Prints the verdicts, and sets the exit code by them. */
export function printResults(run: SuiteRun, json = false): void {
  if (json) printJson(storedResults(run));
  else print([...run.cases.flatMap((result) => describeCase(result, run)), '', ...describeRun(run)].join('\n'));
  process.exitCode = exitCodeOf(run);
}

function exitCodeOf({ cases }: SuiteRun): number {
  const kinds = new Set(cases.flatMap(({ failures }) => failures.map(({ kind }) => kind)));
  if (kinds.has('unavailable')) return EXIT.unavailable;
  if (kinds.has('invalid-case')) return EXIT.badInput;
  return kinds.size > 0 ? EXIT.failed : EXIT.ok;
}

function describeCase(result: CaseResult, run: SuiteRun): string[] {
  const { id, status, failures, causes, shaders, baseline, output, files, sheet } = result;
  const details = [
    ...(status === 'skipped' ? sheet.actual : []),
    ...failures.map(({ message }) => message),
    ...causes.slice(0, MAX_CAUSES).map(({ kind, message }) => `cause (${kind}): ${message}`),
    ...(causes.length > MAX_CAUSES ? [`and ${causes.length - MAX_CAUSES} more causes, in the report`] : []),
    ...shaders
      .filter(({ change }) => change === 'cosmetic')
      .map(({ name }) => `The shader "${name}" differs in comments or white space only.`),
    ...(status === 'error' && output
      ? output
          .split('\n')
          .slice(-MAX_OUTPUT_LINES)
          .map((line) => `| ${line}`)
      : []),
    ...(status === 'failed' && files.candidate ? [`to accept: ${updateCommand(id, run)}`] : []),
  ];
  const heading = `${LABELS[status]} ${id}${baseline ? ` (baseline ${baseline})` : ''}`;
  return [heading, ...details.map((detail) => INDENT + detail.trimEnd().replaceAll('\n', `\n${INDENT}`))];
}

function describeRun(run: SuiteRun): string[] {
  const { stale, pruned, shard, folder } = run;
  return [
    ...(stale.length > 0 ? [`Stale baselines, which --prune removes: ${stale.join(', ')}`] : []),
    ...(pruned.length > 0 ? [`Pruned baselines: ${pruned.join(', ')}`] : []),
    `${shard ? `Shard ${shard.index}/${shard.count}: ` : ''}${tallyOf(run)}`,
    `Report: ${shownPath(join(folder, 'index.html'))}`,
  ];
}
