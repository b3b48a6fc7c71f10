/** What is known of the state at one point of a function. */

/**
 * The states that each object may be in, by the object's name (`this`, `tile`). One that is not listed may be in any.
 * Undefined is a point that is never reached.
 */
export type Knowledge = ReadonlyMap<string, readonly string[]> | undefined;

export const NOTHING_KNOWN: Knowledge = new Map();

export function withStates(known: Knowledge, subject: string, states: readonly string[] | undefined): Knowledge {
  if (!known) return undefined;
  const next = new Map(known);
  if (states) next.set(subject, states);
  else next.delete(subject);
  return next;
}

/** Where ways meet, only what is known on all of them stays known. */
export function join(...ways: Knowledge[]): Knowledge {
  const [first, ...others] = new Set(ways.filter((way) => way !== undefined));
  if (others.length === 0) return first;
  const joined = new Map<string, readonly string[]>();
  for (const [subject, states] of first) {
    if (!others.every((other) => other.has(subject))) continue;
    joined.set(subject, [...new Set([...states, ...others.flatMap((other) => other.get(subject) ?? [])])]);
  }
  return joined;
}

/** A test that contradicts what is known shows that something else changed the state, so the test wins. */
export function narrowed(known: Knowledge, subject: string, allowed: readonly string[]): Knowledge {
  if (allowed.length === 0) return undefined;
  const both = known?.get(subject)?.filter((state) => allowed.includes(state)) ?? [];
  return withStates(known, subject, both.length > 0 ? both : allowed);
}

/** Narrows by what was known earlier, for the objects whose state may not have changed since. */
export function agreeing(known: Knowledge, earlier: Knowledge): Knowledge {
  let result = known;
  for (const [subject, states] of earlier ?? []) {
    if (known?.get(subject)?.some((state) => states.includes(state)) ?? true)
      result = narrowed(result, subject, states);
  }
  return result;
}
