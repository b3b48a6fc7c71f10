/** Pairs the draws (or passes) of two runs, so that one change does not shift all that follow it. */

export interface Alignable {
  label: string;
  /** Facts that two items share if they are the same. The more they share, the more alike they are. */
  features: string[];
}

export interface Alignment<T> {
  /** In the later run's order. */
  pairs: [before: T, after: T][];
  removed: T[];
  added: T[];
  /** The fewest of `pairs` whose moving explains the new order. */
  moved: [before: T, after: T][];
}

/** The share of their features that two items need in order to be one item changed, and not one gone and one new. */
const ALIKE = 0.3;
const ALIKE_DESPITE_LABELS = 0.6;
/** How far along the list a changed item is looked for. It bounds the work for thousands of draws. */
const REACH = 100;

export function align<T extends Alignable>(before: T[], after: T[]): Alignment<T> {
  const matcher = new Matcher(before, after);
  const exact = ({ label, features }: T): string => JSON.stringify([label, features]);
  matcher.matchEnds(exact);
  matcher.matchByKey(exact);
  matcher.matchByKey(({ features }) => JSON.stringify(features));
  // A change that touches every item, such as the camera, leaves the rest of their features to tell them apart.
  const [old, current] = [before, after].map((items) => new Set(items.flatMap(({ features }) => features)));
  const lasting = ({ label, features }: T): string | undefined => {
    const kept = features.filter((feature) => old.has(feature) && current.has(feature));
    return kept.length >= features.length * ALIKE ? JSON.stringify([label, kept]) : undefined;
  };
  matcher.matchEnds(lasting);
  matcher.matchByKey(lasting);
  matcher.matchByKey(({ label }) => label || undefined);
  matcher.matchAlike();
  return matcher.result();
}

class Matcher<T extends Alignable> {
  /** For each index in the later run, its partner's in the earlier. */
  private readonly partners = new Map<number, number>();
  private readonly taken = new Set<number>();

  constructor(
    private readonly before: T[],
    private readonly after: T[],
  ) {}

  /** Pairs what is left from both ends inwards, as far as the keys agree. */
  matchEnds(keyOf: (item: T) => string | undefined): void {
    for (const backwards of [false, true]) {
      const [olds, news] = this.unmatched().map((indices) => (backwards ? indices.reverse() : indices));
      for (let at = 0; at < Math.min(olds.length, news.length); at++) {
        const key = keyOf(this.before[olds[at]]);
        if (key === undefined || key !== keyOf(this.after[news[at]])) break;
        this.pair(olds[at], news[at]);
      }
    }
  }

  /** Pairs items in order where both runs have as many with one key. */
  matchByKey(keyOf: (item: T) => string | undefined): void {
    const [olds, news] = this.unmatched();
    const group = (indices: number[], items: T[]): Map<string | undefined, number[]> => {
      const groups = new Map<string | undefined, number[]>();
      for (const at of indices) {
        const key = keyOf(items[at]);
        if (!groups.get(key)?.push(at)) groups.set(key, [at]);
      }
      return groups;
    };
    const oldGroups = group(olds, this.before);
    for (const [key, indices] of group(news, this.after)) {
      const partners = oldGroups.get(key);
      if (key !== undefined && partners?.length === indices.length)
        indices.forEach((to, at) => this.pair(partners[at], to));
    }
  }

  /** Pairs the most alike first, and of equally alike ones the nearest. */
  matchAlike(): void {
    const [olds, news] = this.unmatched();
    const candidates = olds.flatMap((from, rank) => {
      const own = new Set(this.before[from].features);
      return news.slice(Math.max(0, rank - REACH), rank + REACH).flatMap((to) => {
        const score = likeness(this.before[from], own, this.after[to]);
        return score > 0 ? [{ from, to, score }] : [];
      });
    });
    candidates.sort((a, b) => b.score - a.score || Math.abs(a.from - a.to) - Math.abs(b.from - b.to));
    for (const { from, to } of candidates) if (!this.taken.has(from) && !this.partners.has(to)) this.pair(from, to);
  }

  result(): Alignment<T> {
    const [olds, news] = this.unmatched();
    const indices = [...this.partners].sort(([a], [b]) => a - b);
    const pairs = indices.map(([to, from]): [T, T] => [this.before[from], this.after[to]]);
    const inPlace = longestRise(indices.map(([, from]) => from));
    return {
      pairs,
      removed: olds.map((at) => this.before[at]),
      added: news.map((at) => this.after[at]),
      moved: pairs.filter((_, at) => !inPlace.has(at)),
    };
  }

  private pair(from: number, to: number): void {
    this.partners.set(to, from);
    this.taken.add(from);
  }

  private unmatched(): [number[], number[]] {
    return [
      [...this.before.keys()].filter((at) => !this.taken.has(at)),
      [...this.after.keys()].filter((at) => !this.partners.has(at)),
    ];
  }
}

/** Zero for items too unlike to be paired. A shared label counts for as much as all the features. */
function likeness(before: Alignable, features: Set<string>, after: Alignable): number {
  const shared = after.features.filter((feature) => features.has(feature)).length;
  const share = shared / Math.max(before.features.length, after.features.length, 1);
  if (before.label !== '' && before.label === after.label) return 1 + share;
  return share >= (before.label !== '' && after.label !== '' ? ALIKE_DESPITE_LABELS : ALIKE) ? share : 0;
}

/** The positions of a longest increasing subsequence, by patience sorting. */
function longestRise(values: number[]): Set<number> {
  const tops: number[] = [];
  const previous = values.map((value, at) => {
    let [low, high] = [0, tops.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (values[tops[middle]] < value) low = middle + 1;
      else high = middle;
    }
    tops[low] = at;
    return low > 0 ? tops[low - 1] : undefined;
  });
  const positions = new Set<number>();
  for (let at = tops.at(-1); at !== undefined; at = previous[at]) positions.add(at);
  return positions;
}
