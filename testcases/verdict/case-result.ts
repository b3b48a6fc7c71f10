/** Fills in a case's verdict and the "actual" row of its sheet from what was found. */
import type { CaseOutline } from '../loading/case-outline.ts';
import { BASELINE_FAILURES, type CaseResult, type FailureKind, type Status } from '../results.ts';

/** With these the case ran properly, and was not as expected. Any other kind makes it an error. */
const MISMATCHES = new Set<FailureKind>([...BASELINE_FAILURES, 'assertion', 'one-color']);

export function caseResult({ id, file, sheet, size, skip }: CaseOutline, found: Partial<CaseResult> = {}): CaseResult {
  const kinds = (found.failures ?? []).map(({ kind }) => kind);
  const status: Status = kinds.some((kind) => !MISMATCHES.has(kind))
    ? 'error'
    : kinds.length > 0
      ? 'failed'
      : skip
        ? 'skipped'
        : 'passed';
  const result = {
    id,
    file,
    status,
    failures: [],
    causes: [],
    sheet,
    assertions: [],
    size,
    shaders: [],
    frames: [],
    files: {},
    ...found,
  };
  const actual =
    status === 'skipped' ? [typeof skip === 'string' ? `Skipped: ${skip}` : 'Skipped.'] : describeOutcome(result);
  return { ...result, sheet: { ...sheet, actual } };
}

function describeOutcome({ failures, baseline, image, shaders, assertions }: CaseResult): string[] {
  const held =
    assertions.length > 0
      ? [`Assertions that hold: ${assertions.filter(({ passed }) => passed).length} of ${assertions.length}.`]
      : [];
  if (failures.length > 0) return [...failures.map(({ message }) => message), ...held];
  if (baseline) return [`The baseline was ${baseline}.`, ...held];
  const cosmetic = shaders.filter(({ change }) => change === 'cosmetic');
  return [
    image?.maxChannel
      ? `The picture is within tolerance: ${image.differingPixels} pixels differ, and ${image.edgePixels} moved on edges.`
      : 'The picture is identical to its baseline.',
    ...(shaders.length > 0 && cosmetic.length === 0 ? ['The emitted shaders are unchanged.'] : []),
    ...cosmetic.map(({ name }) => `The shader "${name}" differs in comments or white space only.`),
    ...held,
  ];
}
