/**
 * Derivatives. A GPU shades a 2×2 quad of pixels in lockstep, and a derivative is the difference between neighbours.
 * Here the four run in turn, each seeing what the others last offered, until a round changes nothing.
 */
import { NotCovered } from '../not-covered.ts';

export interface Gradient {
  dx: number[];
  dy: number[];
}

/** `site` stands for the call in the shader. A coarse derivative is the same for the whole quad. */
export type Derivatives = (site: object, value: readonly number[], fine: boolean) => Gradient;

/** What one pixel gave to each call, each time that it got there. */
type Offers = Map<object, (readonly number[])[]>;

/** Each round settles one more derivative that depends on another. */
const MAX_ROUNDS = 64;

/** Lanes are 0 and 1 in the quad's top row, 2 and 3 below. Gives the result of `wanted`. */
export function runQuad<Result>(
  wanted: number,
  shade: (lane: number, derivatives: Derivatives) => Result,
  onDivergence: () => void,
): Result {
  const offers = [0, 1, 2, 3].map((): Offers => new Map());
  for (let round = 0; round < MAX_ROUNDS; round++) {
    let changed = false;
    const attempt = (lane: number): Attempt<Result> => {
      const made = attemptLane(lane, offers, shade);
      changed ||= !sameOffers(made.offers, offers[lane]);
      offers[lane] = made.offers;
      return made;
    };
    const own = attempt(wanted);
    const others = own.offers.size === 0 ? [] : [1, 2, 3].map((flip) => attempt(wanted ^ flip));
    if (changed) continue;
    // A failure counts only now: in earlier rounds it may have come from a derivative that was not yet known.
    if ('error' in own) throw own.error;
    if (own.diverged) {
      for (const other of others) if ('error' in other) throw other.error;
      onDivergence();
    }
    return own.result;
  }
  throw new NotCovered(`More than ${MAX_ROUNDS} derivatives depend on each other in turn.`);
}

type Attempt<Result> = { offers: Offers; diverged: boolean } & ({ result: Result } | { error: NotCovered });

function attemptLane<Result>(
  lane: number,
  known: Offers[],
  shade: (lane: number, derivatives: Derivatives) => Result,
): Attempt<Result> {
  const offers: Offers = new Map();
  let diverged = false;
  const derivatives: Derivatives = (site, value, fine) => {
    const own = offers.get(site) ?? [];
    const visit = own.push(value) - 1;
    offers.set(site, own);
    const difference = (from: number, to: number): number[] => {
      const [a, b] = [from, to].map((each) => (each === lane ? value : known[each].get(site)?.[visit]));
      diverged ||= !a || !b;
      return value.map((_, at) => (a && b ? Math.fround(b[at] - a[at]) : 0));
    };
    const [row, column] = fine ? [lane & 2, lane & 1] : [0, 0];
    return { dx: difference(row, row + 1), dy: difference(column, column + 2) };
  };
  try {
    const result = shade(lane, derivatives);
    return { offers, diverged, result };
  } catch (error) {
    if (!(error instanceof NotCovered)) throw error;
    return { offers, diverged, error };
  }
}

function sameOffers(a: Offers, b: Offers): boolean {
  return a.size === b.size && [...a].every(([site, values]) => String(values) === String(b.get(site)));
}
