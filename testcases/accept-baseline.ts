import { join } from 'node:path';
import { RenderscopeError } from '../platform/errors.ts';
import { DamagedBaselineError, readBaselineFiles } from './baseline/baseline-files.ts';
import { BaselineStore } from './baseline/baseline-store.ts';
import { whyUnsafeId } from './loading/case-id.ts';
import type { Suite } from './settings.ts';
import { readResults } from './stored-results.ts';

/** Makes a case's baseline the very picture and shaders that a report shows. The case is not run again. */
export async function acceptBaseline(options: Suite & { reportFolder: string; id: string }): Promise<void> {
  const { reportFolder, id } = options;
  const result = (await readResults(reportFolder)).cases.find((candidate) => candidate.id === id);
  if (!result || whyUnsafeId(id)) {
    throw new RenderscopeError(
      `The report has no case ${JSON.stringify(id)}.`,
      'Run the cases again, and reload the report.',
    );
  }
  const { candidate } = result.files;
  if (!candidate) {
    throw new RenderscopeError(
      `The case "${id}" has no new baseline to accept.`,
      result.failures.length > 0 ? `Mend this first: ${result.failures[0].message}` : 'Nothing needs doing.',
    );
  }
  const store = new BaselineStore(options);
  // Reading refuses a baseline that a newer release wrote.
  await store.read(id).catch((error: unknown) => {
    if (!(error instanceof DamagedBaselineError)) throw error;
  });
  await store.write(id, readBaselineFiles(join(reportFolder, candidate), candidate));
}
