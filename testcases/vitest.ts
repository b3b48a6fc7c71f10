/** `renderscope/vitest`: importing it adds `toMatchBaseline` to Vitest's `expect`. */
import { basename, dirname, join, relative, resolve } from 'node:path';
import { expect, type MatcherState } from 'vitest';
import { RenderscopeError } from '../platform/errors.ts';
import type { Case } from './case.ts';
import { outlineOf } from './loading/case-outline.ts';
import { faultsOfCase } from './loading/case-schema.ts';
import { slugOf } from './loading/case-id.ts';
import type { CaseResult } from './results.ts';
import { observe } from './runner/observe.ts';
import { recorderFor } from './runner/recorder-for.ts';
import { DEFAULT_TIMEOUT_MS } from './settings.ts';
import { writeEvidence } from './verdict/evidence.ts';
import { judgeCase } from './verdict/judge-case.ts';

/** Paths are relative to the working folder. */
export interface BaselineOptions {
  /** Default: `__baselines__/<name of the test file>`, beside the test file. */
  baselines?: string;
  /** Where the pictures of a failure go. Default: `out/matcher`. */
  out?: string;
  /** Write the baseline. Default: whether Vitest was run with `--update`. */
  update?: boolean;
}

declare module 'vitest' {
  interface Matchers {
    /** Runs a case in this process, and gives it the verdict of `renderscope test`. Await it. */
    toMatchBaseline(options?: BaselineOptions): Promise<void>;
  }
}

async function toMatchBaseline(
  this: MatcherState,
  received: unknown,
  options: BaselineOptions = {},
): Promise<{ pass: boolean; message(): string }> {
  // Negated, it would pass for a missing baseline or a crash.
  if (this.isNot)
    throw new RenderscopeError('toMatchBaseline cannot be negated.', 'Say what must differ in an assertion.');
  const faults = faultsOfCase(received);
  if (faults.length > 0)
    throw new RenderscopeError(
      `The case is not valid: ${faults.join('; ')}\n`,
      'Every key is described in docs/testing.md.',
    );

  const definition = received as Case;
  const root = process.cwd();
  const testPath = this.testPath ?? resolve('test');
  const baselines = options.baselines ?? join(dirname(testPath), '__baselines__', basename(testPath));
  const record = await recorderFor(definition);
  const recording = await record({ root, timeout: definition.timeout ?? DEFAULT_TIMEOUT_MS });
  const observed = await observe(recording, definition, root);
  const outline = outlineOf({ ...definition, skip: false }, basename(testPath));
  const { result, evidence } = await judgeCase(
    { root, settings: { baselines } },
    outline,
    observed,
    options.update ?? isUpdating(this),
  );
  if (result.status === 'passed') return { pass: true, message: () => '' };

  const folder = join(options.out ?? 'out/matcher', slugOf(relative(root, testPath)));
  const files = await writeEvidence(folder, definition.id, evidence);
  return { pass: false, message: () => describeFailure({ ...result, files }, folder) };
}

/** Vitest has no public way to ask. */
function isUpdating({ snapshotState }: MatcherState): boolean {
  return Reflect.get(snapshotState, '_updateSnapshot') === 'all';
}

function describeFailure({ id, failures, causes, files }: CaseResult, folder: string): string {
  const pictures = (['expected', 'actual', 'difference'] as const).flatMap((kind) =>
    files[kind] ? `${kind}: ${join(folder, files[kind])}` : [],
  );
  return [
    `The case "${id}" did not pass.`,
    ...failures.map(({ message }) => message),
    ...causes.map(({ kind, message }) => `cause (${kind}): ${message}`),
    ...pictures,
  ].join('\n  ');
}

expect.extend({ toMatchBaseline });
