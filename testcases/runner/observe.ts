/** Turns a recording into all that a verdict needs, in the process that holds the case's assertions. */
import type { Capture } from '../../analyzer/capture/format.ts';
import type { Recording } from '../capture/recording.ts';
import { CAUGHT_ERROR_NOTE, type ProgramError } from '../capture/trace.ts';
import type { Assertion, Case, Observation } from '../case.ts';
import { summariseCapture } from '../causes/summarise-capture.ts';
import type { CaptureSummary } from '../causes/summary.ts';
import type { AssertionResult } from '../results.ts';
import { describeThrown } from './describe-thrown.ts';

export interface Observed extends Recording {
  summary: CaptureSummary;
  /** Empty where the recording has errors. */
  assertions: AssertionResult[];
}

export async function observe(
  recording: Recording,
  { assertions, allowCaughtErrors }: Pick<Case, 'assertions' | 'allowCaughtErrors'>,
  root: string,
  keepContents = false,
): Promise<Observed> {
  const results: AssertionResult[] = [];
  const errors = recording.errors.length > 0 || allowCaughtErrors ? recording.errors : caughtErrors(recording.capture);
  if (errors.length === 0) {
    for (const assertion of assertions ?? []) results.push(await check(assertion, observationOf(recording), root));
  }
  return {
    ...recording,
    errors,
    capture: keepContents ? recording.capture : withoutContents(recording.capture),
    summary: summariseCapture(recording.capture),
    assertions: results,
  };
}

/** Engines catch a pipeline's error, log it and leave its draws out, which must not become a baseline. */
function caughtErrors({ notes }: Capture): ProgramError[] {
  return notes
    .filter((note) => note.startsWith(CAUGHT_ERROR_NOTE))
    .map((note) => ({ kind: 'validation', message: `${note}\nIf that is meant, set allowCaughtErrors: true.` }));
}

/** A light copy with no buffer or texture bytes. Shaders, state and decoded uniforms remain. */
function withoutContents(capture: Capture): Capture {
  return { ...capture, deep: false, blobs: new Map() };
}

async function check(assertion: Assertion, observation: Observation, root: string): Promise<AssertionResult> {
  const { name } = assertion;
  try {
    const answer: unknown = await assertion.check(observation);
    // A failed `match` gives null and an empty count gives 0. Neither may pass.
    if (!answer && answer !== undefined)
      return { name, passed: false, detail: `it returned ${answer === '' ? '""' : String(answer)}` };
    return { name, passed: true, detail: typeof answer === 'string' ? answer : undefined };
  } catch (error) {
    return { name, passed: false, detail: describeThrown(error, root) };
  }
}

/** Each assertion has its own copy, so that none can change what is compared with the baseline. */
function observationOf({ image: { width, height, data: original }, capture }: Recording): Observation {
  const data = new Uint8Array(original);
  return {
    image: { width, height, data },
    pixel(x, y) {
      if (!(x >= 0 && x < width && y >= 0 && y < height)) {
        throw new RangeError(`Pixel ${x},${y} is outside the ${width}×${height} picture.`);
      }
      const at = (Math.floor(y) * width + Math.floor(x)) * 4;
      return [data[at], data[at + 1], data[at + 2], data[at + 3]];
    },
    shaders: capture.shaders.map(({ label, code }) => ({ label, code })),
  };
}
