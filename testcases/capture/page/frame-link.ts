/** Lets a page drive a frame of its own origin. */
import { sleep } from './real-time.ts';
import type { Scope } from './scope.ts';

/** A frame that has not loaded by then is taken as it is. */
const LOAD_PATIENCE_MS = 15_000;

/** Runs in the frame. When its document goes, its promises never settle, so the link gives up on them. */
export function linkFrame(scope: Scope): Scope {
  let isGone = false;
  const gone = new Promise<undefined>((resolve) => {
    addEventListener('pagehide', ({ isTrusted }) => {
      isGone ||= isTrusted;
      if (isGone) resolve(undefined);
    });
  });
  const loaded =
    document.readyState === 'complete'
      ? Promise.resolve()
      : Promise.race([new Promise((resolve) => addEventListener('load', resolve)), sleep(LOAD_PATIENCE_MS)]);
  // The frame's own `Promise` stops working with it.
  const { Promise: Outer } = window.top as Window & typeof globalThis;
  const whileThere = <Answer>(work: () => Promise<Answer>): Promise<Answer | undefined> =>
    isGone ? Outer.resolve(undefined) : Outer.race([work(), gone]);
  return {
    settle: (paint, time) => whileThere(() => loaded.then(() => scope.settle(paint, time))),
    advance: (step) => whileThere(() => scope.advance(step)),
    finish: (maxPixels) => whileThere(() => scope.finish(maxPixels)),
  };
}

/** Says which frames of this document are out of reach. */
export function foreignFrames(): string[] {
  return [...(globalThis.document?.querySelectorAll('iframe') ?? [])]
    .filter(({ contentDocument }) => !contentDocument)
    .map(
      ({ src }) =>
        `The frame ${src || 'with no address'} is sandboxed or has another origin, so it is not recorded. Record its own page instead.`,
    );
}
