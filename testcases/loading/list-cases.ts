/** Finds a suite's cases. Their files are loaded in another process, since one may hang or exit as it loads. */
import { RenderscopeError } from '../../platform/errors.ts';
import { findCaseFiles } from '../case-files.ts';
import { runWorker } from '../runner/run-worker.ts';
import { DEFAULT_TIMEOUT_MS, type Suite } from '../settings.ts';
import { folderKey } from './case-id.ts';
import { type CaseOutline, faultyOutline } from './case-outline.ts';

/** A short time-out for rendering must not fail a file that is slow to compile. */
const MIN_LOAD_MS = 15_000;

export function loadTimeout({ settings }: Suite): number {
  return Math.max(settings.timeout ?? DEFAULT_TIMEOUT_MS, MIN_LOAD_MS);
}

/** Every case, in the order of the files. No two have the same id. */
export async function listCases(suite: Suite): Promise<CaseOutline[]> {
  const pending = await findCaseFiles(suite.root, suite.settings);
  if (pending.length === 0) throw noCaseFiles(suite);
  const outlines: CaseOutline[] = [];
  while (pending.length > 0) {
    const { failure } = await runWorker(
      { kind: 'list', root: suite.root, files: pending },
      loadTimeout(suite),
      (message, worker) => {
        if (message.kind !== 'listed') return;
        outlines.push(...message.outlines);
        pending.shift();
        if (pending.length === 0) worker.finish();
        else worker.allow(loadTimeout(suite));
      },
    );
    const file = pending.shift();
    if (failure && file)
      outlines.push(faultyOutline(file, file, { kind: 'load', message: `${file} did not load: ${failure.message}` }));
  }
  return refuseDuplicates(outlines);
}

/** Cases that share an id would share a baseline, so none of them runs: one error stands for them all. */
function refuseDuplicates(outlines: CaseOutline[]): CaseOutline[] {
  const groups = new Map<string, CaseOutline[]>();
  for (const outline of outlines) {
    const key = folderKey(outline.id);
    groups.set(key, [...(groups.get(key) ?? []), outline]);
  }
  return [...groups.values()].map((group) => {
    if (group.length === 1) return group[0];
    const places = group.map(({ id, file }) => `"${id}" in ${file}`).join(' and ');
    const message = `Duplicate id: ${places}. Give each case its own; upper and lower case count as the same.`;
    return faultyOutline(group[0].id, group[0].file, { kind: 'invalid-case', message });
  });
}

function noCaseFiles({ root, settings: { cases } }: Suite): RenderscopeError {
  return cases?.length
    ? new RenderscopeError(`No case file matches ${cases.join(', ')} in ${root}.`, 'Check "cases" in the config.')
    : new RenderscopeError(
        'There are no cases to run.',
        'Name their files under "cases" in the config, or run "renderscope init".',
      );
}
