/** The time for which a wait is still polled flat out, so that a run of short read-backs loses nothing. */
const EAGER_MS = 1;

/**
 * Dawn waits for the GPU by calling `setImmediate` again and again, which takes a whole core from a software adapter
 * and from the other cases. This makes a long wait look once a millisecond. It replaces a global, so it is only for a
 * process of our own.
 */
export function calmDawnPolling(): void {
  const { setImmediate, setTimeout, performance } = globalThis;
  let waitingSince: number | undefined;
  let queued = 0;
  const poll = (callback: () => void): void => {
    queued--;
    callback();
    if (queued === 0) waitingSince = undefined;
  };
  globalThis.setImmediate = new Proxy(setImmediate, {
    apply(original, self, args: unknown[]) {
      if (!isNativeCallback(args[0])) return Reflect.apply(original, self, args);
      queued++;
      waitingSince ??= performance.now();
      return performance.now() - waitingSince < EAGER_MS ? original(poll, args[0]) : setTimeout(poll, 1, args[0]);
    },
  });
}

/** A promise's `resolve` is native and nameless too, but takes an argument. */
function isNativeCallback(value: unknown): value is () => void {
  return (
    typeof value === 'function' && value.name === '' && value.length === 0 && String(value).includes('[native code]')
  );
}
