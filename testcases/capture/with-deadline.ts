// Not the globals, which a test may have faked.
import { clearTimeout, setTimeout } from 'node:timers';

export const TIMED_OUT = Symbol('timed out');

/** The longest delay that a timer can hold, in milliseconds. */
const MAX_DELAY = 2 ** 31 - 1;

/** The outcome of `work`, or TIMED_OUT once `milliseconds` have passed. The work itself is not stopped. */
export async function withDeadline<T>(work: Promise<T>, milliseconds?: number): Promise<T | typeof TIMED_OUT> {
  if (milliseconds === undefined) return work;
  let timer: NodeJS.Timeout | undefined;
  const deadline = new Promise<typeof TIMED_OUT>((resolve) => {
    timer = setTimeout(resolve, Math.min(milliseconds, MAX_DELAY), TIMED_OUT);
  });
  try {
    return await Promise.race([work, deadline]);
  } finally {
    clearTimeout(timer);
  }
}
