/** Keeps the summary of a crowded pass small, by telling each run of draws with one pipeline as one. */
import { hashOf } from '../../analyzer/capture/hash.ts';
import type { Input } from './summarise-inputs.ts';
import type { SummaryDraw } from './summary.ts';

/** At about 700 bytes a draw, a pass that is listed draw by draw stays under a megabyte. */
export const MAX_LISTED_DRAWS = 1200;

export interface DescribedDraw extends Omit<SummaryDraw, 'inputs'> {
  inputs: Map<string, Input>;
}

export function foldDraws(draws: DescribedDraw[]): DescribedDraw[] {
  if (draws.length <= MAX_LISTED_DRAWS) return draws;
  const runs: DescribedDraw[][] = [];
  const keyOf = ({ pipeline, state }: DescribedDraw): string => JSON.stringify([pipeline, state]);
  for (const draw of draws) {
    const run = runs.at(-1);
    if (run && keyOf(run[0]) === keyOf(draw)) run.push(draw);
    else runs.push([draw]);
  }
  return runs.map((run) => (run.length === 1 ? run[0] : fold(run)));
}

function fold(run: DescribedDraw[]): DescribedDraw {
  const [first] = run;
  const calls = run.map(({ call }) => call);
  const call = new Set(calls).size === 1 ? first.call : `${first.call.split('(')[0]}(various, ${digest(calls)})`;
  const inputs = [...first.inputs].map(
    ([name, input]) =>
      [
        name,
        foldInputs(
          input,
          run.map(({ inputs }) => inputs.get(name)),
        ),
      ] as const,
  );
  return { ...first, count: run.length, call, inputs: new Map(inputs) };
}

/** What every draw shares stays as it is. The rest becomes a hash, and one for each field. */
function foldInputs(first: Input, all: (Input | undefined)[]): Input {
  const contents = all.map((input) => JSON.stringify([input?.hash, input?.state]));
  if (new Set(contents).size === 1) return first;
  const paths = first.kind === 'uniform' ? Object.keys(first.values ?? {}) : [];
  const fieldHashes = paths.map((path) => [path, digest(all.map((input) => input?.values?.[path]))]);
  return { kind: first.kind, hash: digest(contents), fieldHashes: Object.fromEntries(fieldHashes) };
}

function digest(value: unknown): string {
  return hashOf(JSON.stringify(value));
}
