import type { Sample } from './measure.ts';
import { type Comparison, median, type Missing, peakBytes } from './row.ts';

export const TABLE_HEAD =
  '| Work | Peer | Ours | Peer’s | Ratio (range) | Target | Verdict |\n|---|---|---|---|---|---|---|';

/** One line of a Markdown table. The ratio is of the medians; its range is over the rounds, each against its own peer. */
export function tableLine(result: Comparison | Missing): string {
  if ('missing' in result) return `| ${result.work} | | | | | | not run: ${result.missing} |`;
  const { work, peer, ours, theirs, target, checks = [] } = result;
  const slower = target !== undefined && 'within' in target;
  const ratioOf = (our: number, their: number): number => (slower ? our / their : their / our);
  const ratio = ratioOf(medianTime(ours), medianTime(theirs));
  const ratios = ours.map(({ milliseconds }, round) =>
    ratioOf(milliseconds, theirs[round % theirs.length].milliseconds),
  );
  const range = `${figure(Math.min(...ratios))}–${figure(Math.max(...ratios))}`;
  const goal =
    target === undefined ? '' : 'within' in target ? `at most ${target.within}×` : `${target.faster}× faster`;
  const met =
    target === undefined
      ? []
      : [('within' in target ? ratio <= target.within : ratio >= target.faster) ? 'holds' : '**missed**'];
  const verdict = [...met, ...checks.map(({ claim, holds }) => `${claim}: ${holds ? 'yes' : '**no**'}`)].join('; ');
  return `| ${[work, peer, cost(ours), cost(theirs), `${figure(ratio)}× ${slower ? 'the time' : 'as fast'} (${range})`, goal, verdict].join(' | ')} |`;
}

function medianTime(samples: Sample[]): number {
  return median(samples.map(({ milliseconds }) => milliseconds));
}

function cost(samples: Sample[]): string {
  const time = medianTime(samples);
  const peak = peakBytes(samples);
  return `${time < 1000 ? `${figure(time)} ms` : `${figure(time / 1000)} s`}${peak ? `, ${Math.round(peak / 2 ** 20)} MB` : ''}`;
}

function figure(value: number): string {
  return String(Number(value.toPrecision(3)));
}
