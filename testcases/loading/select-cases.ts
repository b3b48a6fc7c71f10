/** Picks the cases that a run's filters and shard ask for. */
import picomatch from 'picomatch';
import { RenderscopeError } from '../../platform/errors.ts';
import type { Shard } from '../results.ts';
import type { CaseOutline } from './case-outline.ts';

const IDS_SHOWN = 30;

/** @throws RenderscopeError if any one filter matches nothing, since a misspelt one would pass unseen. */
export function filterCases(outlines: CaseOutline[], filters: string[]): CaseOutline[] {
  if (filters.length === 0) return outlines;
  const chosen = new Set(
    filters.flatMap((filter) => {
      const matches = matching(outlines, filter);
      if (matches.length === 0) throw noSuchCase(`No case matches "${filter}".`, outlines);
      return matches;
    }),
  );
  return outlines.filter((outline) => chosen.has(outline));
}

/** Deals the cases out in turn, so that shards are even, and the same on every machine. */
export function shardCases<T>(cases: T[], { index, count }: Shard): T[] {
  return cases.filter((_, position) => position % count === index - 1);
}

export function noSuchCase(problem: string, outlines: CaseOutline[]): RenderscopeError {
  const unloaded = outlines.filter(({ fault }) => fault?.kind === 'load');
  const ids = outlines.filter((outline) => !unloaded.includes(outline)).map(({ id }) => id);
  const more = ids.length > IDS_SHOWN ? ` and ${ids.length - IDS_SHOWN} more` : '';
  const known = ids.length ? [`The cases are: ${ids.slice(0, IDS_SHOWN).join(', ')}${more}.`] : [];
  return new RenderscopeError(problem, [...known, ...unloaded.map(({ fault }) => fault?.message)].join('\n'));
}

/** A whole id means that case alone, so that `--update` never touches another whose id merely contains it. */
function matching(outlines: CaseOutline[], filter: string): CaseOutline[] {
  if (filter === '') return [];
  const exact = outlines.filter(({ id }) => id === filter);
  if (exact.length > 0) return exact;
  const path = filter.replaceAll('\\', '/').replace(/^\.\//, '');
  const isMatch = picomatch(filter, { nonegate: true });
  return outlines.filter(({ id, file }) => id.includes(filter) || isMatch(id) || file === path);
}
