/** Says how a run of a case differs from its baseline, and why. */
import type { AdapterSummary } from '../../platform/gpu.ts';
import type { RgbaImage } from '../../platform/image.ts';
import type { Baseline } from '../baseline/baseline-files.ts';
import type { Tolerance } from '../case.ts';
import { findCauses } from '../causes/find-causes.ts';
import type { Cause, Failure, ImageComparison, ShaderResult } from '../results.ts';
import { compareShaders } from '../shader-diff/compare-shaders.ts';
import { describeDiff } from '../shader-diff/diff-shader.ts';
import { compareImages } from './compare-images.ts';
import { imageRules } from './image-rules.ts';

const CHANGES_TOLD = 2;

/** A baseline, or what would become one, with its picture decoded. */
export interface Rendering extends Omit<Baseline, 'png'> {
  image: RgbaImage;
}

export interface Differences {
  failures: Failure[];
  causes: Cause[];
  shaders: ShaderResult[];
  /** Absent where the sizes differ. */
  image?: ImageComparison;
  difference?: RgbaImage;
}

/** Of `tolerances`, a later one overrides an earlier. */
export function compareWithBaseline(
  expected: Rendering,
  actual: Rendering,
  tolerances: (Tolerance | undefined)[],
): Differences {
  const causes = findCauses(expected, actual);
  const shaders = compareShaders(expected.shaders, actual.shaders);
  const shaderFailures = shaders.flatMap(shaderFailure);
  if (sizeOf(expected.image) !== sizeOf(actual.image)) {
    const message = `The picture is ${sizeOf(actual.image)}, and its baseline is ${sizeOf(expected.image)}.`;
    return { failures: [{ kind: 'size', message }, ...shaderFailures], causes, shaders };
  }
  const circumstances = {
    sameAdapter: isSameAdapter(expected.adapter, actual.adapter),
    sameCalls: causes.length === 0,
  };
  const { comparison, difference } = compareImages(
    expected.image,
    actual.image,
    imageRules(circumstances, ...tolerances),
  );
  return {
    failures: [...imageFailures(comparison), ...shaderFailures],
    causes,
    shaders,
    image: comparison,
    difference,
  };
}

/** The description is left out: it holds a driver's version, and a browser withholds it. */
function isSameAdapter(a: AdapterSummary, b: AdapterSummary): boolean {
  return a.vendor === b.vendor && a.architecture === b.architecture && a.device === b.device;
}

function sizeOf({ width, height }: RgbaImage): string {
  return `${width}x${height}`;
}

function imageFailures({
  differingPixels,
  totalPixels,
  maxChannel,
  drift,
  region,
  tolerance,
}: ImageComparison): Failure[] {
  if (differingPixels / totalPixels > tolerance.pixels) {
    const share = Number(((100 * differingPixels) / totalPixels).toPrecision(3));
    const where = region ? `, within ${region.width}x${region.height} at ${region.x},${region.y}` : '';
    return [
      {
        kind: 'pixels',
        message: `${differingPixels} of ${totalPixels} pixels differ (${share}%), by up to ${maxChannel} of 255${where}.`,
      },
    ];
  }
  if (drift > tolerance.drift) {
    return [
      {
        kind: 'drift',
        message: `A wide area has shifted by ${drift} of 255 on average, and tolerance.drift is ${tolerance.drift}.`,
      },
    ];
  }
  return [];
}

function shaderFailure(shader: ShaderResult): Failure[] {
  const failure = (what: string): Failure[] => [{ kind: 'shader', message: `The shader "${shader.name}" ${what}` }];
  if (shader.change === 'added') return failure('is not in the baseline.');
  if (shader.change === 'removed') return failure('is no longer emitted.');
  if (shader.change !== 'code') return [];
  // The causes quote the lines, so this says what they mean.
  const told = shader.meaning.slice(0, CHANGES_TOLD).map(({ message }) => `${message}.`);
  const rest = shader.meaning.length - told.length;
  return failure(
    told.length > 0
      ? `changed. ${told.join(' ')}${rest > 0 ? ` And ${rest} more.` : ''}`
      : `changed: ${describeDiff(shader)}`,
  );
}
