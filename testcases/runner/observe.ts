/** Turns a recording into all that a verdict needs, in the process that holds the case's assertions. */
import { withoutContents } from '../../analyzer/capture/capture-file.ts';
import type { Recording } from '../capture/recording.ts';
import type { Assertion, Observation } from '../case.ts';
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
  assertions: Assertion[] | undefined,
  root: string,
  keepContents = false,
): Promise<Observed> {
  const results: AssertionResult[] = [];
  if (recording.errors.length === 0) {
    for (const assertion of assertions ?? []) results.push(await check(assertion, observationOf(recording), root));
  }
  return {
    ...recording,
    capture: keepContents ? recording.capture : withoutContents(recording.capture),
    summary: summariseCapture(recording.capture),
    assertions: results,
  };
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
