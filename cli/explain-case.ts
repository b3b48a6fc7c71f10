/** Runs one case under a deep capture, and replays one of its pixels. */
import { EXIT, RenderscopeError } from '../platform/errors.ts';
import type { Point } from '../replay/history.ts';
import type { ReplayLimits } from '../replay/limits.ts';
import type { Explanation } from '../report/explain/history-page.ts';
import { recordCase } from '../testcases/record-case.ts';
import type { Project } from './project.ts';

/** A negative number passes, so that its refusal can give the picture's range. */
export function parsePixel(text: string): Point {
  const [, x, y] = /^\s*(-?\d+)\s*,\s*(-?\d+)\s*$/.exec(text) ?? [];
  if (x === undefined)
    throw new RenderscopeError(`"${text}" is not a pixel.`, 'Write two whole numbers, as in 120,80.');
  return [Number(x) + 0, Number(y) + 0];
}

/** @throws RenderscopeError for an unknown case, a pixel outside its picture, or a case that fails to draw. */
export async function explainCase(
  { root, config }: Project,
  id: string,
  pixel: Point,
  limits?: Partial<ReplayLimits>,
): Promise<Explanation> {
  // The replay's modules load while the case runs in its own process.
  const [recording, { Replay }] = await Promise.all([
    recordCase({ root, settings: config }, id, { deep: true }),
    import('../replay/replay.ts'),
  ]);
  const [fault] = recording.errors;
  // WebGPU drops a command buffer that is invalid, so a replay of it would show draws that never ran.
  if (fault)
    throw new RenderscopeError(
      `The case "${id}" did not run cleanly: ${fault.message}\n`,
      'Mend the case and run the command again.',
      EXIT.failed,
    );
  return { id, image: recording.image, history: new Replay(recording, limits).explain(pixel) };
}
