import { RenderscopeError } from '../../platform/errors.ts';
import { withTemporaryFolder } from '../cleanup/temporary.ts';
import type { CaseOutline } from '../loading/case-outline.ts';
import { loadTimeout } from '../loading/list-cases.ts';
import { DEFAULT_TIMEOUT_MS, type Suite } from '../settings.ts';
import type { Observed } from './observe.ts';
import type { RecordJob } from './protocol.ts';
import { runWorker, type WorkerEnd } from './run-worker.ts';

/** It has one of `observed`, `refusal` and `failure`. */
export interface CaseRun extends WorkerEnd {
  observed?: Observed;
  refusal?: RenderscopeError;
}

/** Records one case in a process of its own. */
export async function runCase(
  suite: Suite,
  { id, file, page, ...outline }: CaseOutline,
  contents?: RecordJob['contents'],
): Promise<CaseRun> {
  const { root, settings } = suite;
  const timeout = outline.timeout ?? settings.timeout ?? DEFAULT_TIMEOUT_MS;
  const job: RecordJob = { kind: 'record', root, file, id, timeout, limits: settings.limits, contents };
  const answer: Pick<CaseRun, 'observed' | 'refusal'> = {};
  const start = (env?: NodeJS.ProcessEnv): Promise<WorkerEnd> =>
    runWorker(
      job,
      loadTimeout(suite),
      (message, worker) => {
        // The recorder times a page itself, once its browser has started, so for a page this is only a backstop.
        if (message.kind === 'started') return worker.allow(page ? timeout + loadTimeout(suite) : timeout);
        if (message.kind === 'observed') answer.observed = message.observed;
        if (message.kind === 'refused')
          answer.refusal = new RenderscopeError(message.problem, message.remedy, message.exitCode);
        worker.finish();
      },
      env,
    );
  if (!page) return { ...(await start()), ...answer };
  // A browser whose worker is killed ends too, but later, and leaves its profile in the temporary folder.
  return withTemporaryFolder(async (folder, stillInUse) => {
    const end = await start({ ...process.env, TMPDIR: folder, TEMP: folder, TMP: folder });
    if (end.failure) stillInUse();
    return { ...end, ...answer };
  });
}
