import { setImmediate } from 'node:timers';

/**
 * Dawn waits for the GPU through the global `setImmediate`, so under a test's fake timers it would wait for ever. This
 * gives it the real one while `work` runs. A fake is known by its `clock`, as in Vitest, Jest and Sinon.
 */
export async function withRealImmediate<T>(work: () => Promise<T>): Promise<T> {
  const fake = globalThis.setImmediate;
  if (!('clock' in fake)) return work();
  globalThis.setImmediate = setImmediate;
  try {
    return await work();
  } finally {
    globalThis.setImmediate = fake;
  }
}
