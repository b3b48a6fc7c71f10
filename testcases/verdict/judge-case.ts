/** Gives a recorded case its verdict, and updates its baseline when asked to. */
import { frameGraphs } from '../../analyzer/capture/frame-graphs.ts';
import { asExpectedError, EXIT, RenderscopeError } from '../../platform/errors.ts';
import { decodeImage, encodePng, type RgbaImage } from '../../platform/image.ts';
import { type Baseline, DamagedBaselineError, IMAGE_FILE } from '../baseline/baseline-files.ts';
import { BaselineStore } from '../baseline/baseline-store.ts';
import type { CaseOutline } from '../loading/case-outline.ts';
import type { CaseResult, Failure } from '../results.ts';
import type { Observed } from '../runner/observe.ts';
import type { Suite } from '../settings.ts';
import { uncompared } from '../shader-diff/compare-shaders.ts';
import { withPlainBreaks } from '../shader-diff/line-breaks.ts';
import type { Evidence } from './evidence.ts';
import { caseResult } from './case-result.ts';
import { onlyColor } from './compare-images.ts';
import { compareWithBaseline, type Differences, type Rendering } from './compare-with-baseline.ts';

export interface Judgement {
  result: CaseResult;
  evidence: Evidence;
}

export async function judgeCase(
  suite: Suite,
  outline: CaseOutline,
  observed: Observed,
  update: boolean,
): Promise<Judgement> {
  const { id } = outline;
  const { capture, image, adapter, summary, assertions, errors } = observed;
  const shaders = capture.shaders.map(({ id: name, label, code }) => ({ name, label, code: withPlainBreaks(code) }));
  const store = new BaselineStore(suite);
  const loaded = errors.length === 0 && image.width > 0 ? await loadBaseline(store, id, suite) : undefined;
  const png = image.width > 0 ? await pngOf(image, loaded?.baseline) : undefined;
  const facts = {
    adapter,
    assertions,
    shaders: shaders.map((shader) => uncompared(shader, 'new')),
    frames: frameGraphs({ name: id, capture }).slice(-1),
    ...(png && { size: [image.width, image.height] as [number, number] }),
  };
  const conclude = (details: Partial<CaseResult>, evidence: Partial<Evidence> = {}): Judgement => ({
    result: caseResult(outline, { ...facts, ...details }),
    evidence: { capture, actual: png, ...evidence },
  });
  if (!loaded || !png) {
    return conclude({
      failures: errors.map(({ kind, message }) => ({ kind: kind === 'page-error' ? 'throw' : kind, message })),
    });
  }

  const objections = objectionsTo(outline, observed);
  const candidate: Baseline | undefined = objections.length === 0 ? { png, adapter, shaders, summary } : undefined;
  const { baseline, fault, replaceable } = loaded;
  const differences =
    baseline &&
    compareWithBaseline(baseline, { image, adapter, shaders, summary }, [suite.settings.tolerance, outline.tolerance]);
  const compared = {
    baselineAdapter: baseline?.adapter,
    image: differences?.image,
    shaders: differences?.shaders ?? facts.shaders,
  };
  const pictures = { expected: baseline?.png, difference: differences?.difference };
  const replacement = replaceable && (!differences || isOutdated(differences)) ? candidate : undefined;

  if (update && replacement) {
    const failures = await store.write(id, replacement).then(() => [], writeFailure);
    const written = fault?.kind === 'missing-baseline' ? 'created' : 'updated';
    return conclude({ ...compared, failures, baseline: failures.length === 0 ? written : undefined }, pictures);
  }
  // Advice to run --update would mislead where it would refuse the case.
  const baselineFailures =
    differences?.failures ?? (fault && (candidate || fault.kind !== 'missing-baseline') ? [fault] : []);
  const failures = [...objections, ...baselineFailures];
  return conclude(
    { ...compared, failures, causes: failures.length > 0 ? (differences?.causes ?? []) : [] },
    { ...pictures, candidate: replacement },
  );
}

/** The baseline's own file where it has the same pixels, which spares an encoding and a needless change in a commit. */
async function pngOf(image: RgbaImage, baseline: LoadedBaseline['baseline']): Promise<Uint8Array> {
  const isSame = baseline?.image.width === image.width && Buffer.compare(baseline.image.data, image.data) === 0;
  return isSame ? baseline.png : encodePng(image);
}

/** What is wrong whatever the baseline says, and so keeps the picture from becoming one. */
function objectionsTo({ allowOneColor }: CaseOutline, { image, assertions }: Observed): Failure[] {
  const failures = assertions
    .filter(({ passed }) => !passed)
    .map(({ name, detail }): Failure => ({ kind: 'assertion', message: `The assertion "${name}" failed: ${detail}` }));
  const color = allowOneColor ? undefined : onlyColor(image);
  if (!color) return failures;
  const message = `The picture is all one colour, rgba(${color.join(', ')}), as if nothing was drawn. If that is meant, set allowOneColor: true.`;
  return [{ kind: 'one-color', message }, ...failures];
}

/** Pixels that stray within the tolerance are no reason to rewrite a baseline. */
function isOutdated({ failures, causes, shaders }: Differences): boolean {
  return failures.length > 0 || causes.length > 0 || shaders.some(({ change }) => change !== 'none');
}

/** It has either `baseline` or `fault`. */
interface LoadedBaseline {
  baseline?: Baseline & Rendering;
  fault?: Failure;
  replaceable: boolean;
}

async function loadBaseline(store: BaselineStore, id: string, { settings }: Suite): Promise<LoadedBaseline> {
  let stored: Baseline | undefined;
  try {
    stored = await store.read(id);
    if (!stored) {
      const message = `There is no baseline at ${store.shownPath(id)}. Look at the picture, and accept it with --update.`;
      return { fault: { kind: 'missing-baseline', message }, replaceable: true };
    }
    const image = await decodeImage(stored.png, `${store.shownPath(id)}/${IMAGE_FILE}`, settings.limits?.imagePixels);
    return { baseline: { ...stored, image }, replaceable: true };
  } catch (error) {
    if (!(error instanceof RenderscopeError) || error.exitCode === EXIT.unavailable) throw error;
    const replaceable = stored !== undefined || error instanceof DamagedBaselineError;
    return { fault: { kind: 'bad-baseline', message: error.message }, replaceable };
  }
}

function writeFailure(error: unknown): Failure[] {
  const expected = asExpectedError(error);
  if (!expected) throw error;
  return [{ kind: 'bad-baseline', message: `The baseline was not written. ${expected.message}` }];
}
