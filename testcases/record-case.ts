import { EXIT, RenderscopeError } from '../platform/errors.ts';
import type { Recording } from './capture/recording.ts';
import { listCases } from './loading/list-cases.ts';
import { noSuchCase } from './loading/select-cases.ts';
import { runCase } from './runner/run-case.ts';
import type { Suite } from './settings.ts';

/**
 * Runs one case in a process of its own, with no baseline and no verdict. Faults that the recorder saw are in `errors`.
 * @throws RenderscopeError for an unknown id, no GPU, or a case that is invalid, crashes or times out.
 */
export async function recordCase(suite: Suite, id: string, options: { deep?: boolean } = {}): Promise<Recording> {
  const outlines = await listCases(suite);
  const outline = outlines.find((candidate) => candidate.id === id);
  if (!outline) throw noSuchCase(`There is no case "${id}".`, outlines);
  if (outline.fault)
    throw new RenderscopeError(`${outline.fault.message}\n`, 'Mend the case and run the command again.');

  const { observed, refusal, failure } = await runCase(suite, outline, options.deep ? 'deep' : 'uploaded');
  if (observed) return observed;
  throw (
    refusal ??
    new RenderscopeError(
      `The case "${id}" did not finish: ${failure?.message}\n`,
      'Mend the case and run the command again.',
      EXIT.failed,
    )
  );
}
