/**
 * Compares two pictures of one size. pixelmatch draws the difference and finds anti-aliasing. Its perceptual threshold
 * is not used: it cannot see a change of alpha alone, nor a small shift over a wide area.
 */
import pixelmatch from 'pixelmatch';
import type { RgbaImage } from '../../platform/image.ts';
import type { Tolerance } from '../case.ts';
import type { ImageComparison, Region } from '../results.ts';
import { measureDrift } from './drift.ts';
import { channelDistance, contrastAround, liesBetweenNeighbors } from './neighborhood.ts';

export interface ImageRules extends Required<Tolerance> {
  /** The share of the baseline's edge pixels that may move. If more do, the picture itself has moved, and all count. */
  edges: number;
}

const COLORS = {
  differing: [230, 20, 60],
  edge: [255, 190, 0],
  withinTolerance: [70, 130, 255],
} satisfies Record<string, [number, number, number]>;

/** `difference` is absent for identical pictures. */
export function compareImages(
  expected: RgbaImage,
  actual: RgbaImage,
  { edges, ...tolerance }: ImageRules,
): { comparison: ImageComparison; difference?: RgbaImage } {
  const { width, height } = expected;
  const totalPixels = width * height;
  if (Buffer.compare(expected.data, actual.data) === 0) {
    return { comparison: { totalPixels, differingPixels: 0, edgePixels: 0, maxChannel: 0, drift: 0, tolerance } };
  }

  const distances = new Uint8Array(totalPixels).map((_, pixel) => channelDistance(expected, actual, pixel));
  const tolerated = distances.map((distance) => Number(distance <= tolerance.channel));
  const difference = { width, height, data: new Uint8Array(totalPixels * 4) };
  const options = {
    threshold: 0,
    alpha: 0.25,
    ignoreMask: tolerated,
    aaColor: COLORS.edge,
    diffColor: COLORS.differing,
  };
  pixelmatch(aligned(expected.data), aligned(actual.data), difference.data, width, height, options);

  const onEdge = tolerated.map((isTolerated, pixel) => {
    if (isTolerated || edges === 0) return 0;
    const covered =
      liesBetweenNeighbors(actual, expected, pixel, tolerance.channel) &&
      liesBetweenNeighbors(expected, actual, pixel, tolerance.channel);
    // Coverage cannot change a pixel by more than the contrast of its edge.
    return Number(
      covered || (isPainted(difference, pixel, COLORS.edge) && distances[pixel] <= contrastAround(expected, pixel)),
    );
  });
  if (sum(onEdge) > 0 && sum(onEdge) > edges * countEdgePixels(expected, tolerance.channel)) onEdge.fill(0);
  const differing = tolerated.map((isTolerated, pixel) => Number(!isTolerated && !onEdge[pixel]));

  distances.forEach((distance, pixel) => {
    if (distance === 0) return;
    const color = differing[pixel] ? COLORS.differing : onEdge[pixel] ? COLORS.edge : COLORS.withinTolerance;
    difference.data.set(color, pixel * 4);
  });
  const differingPixels = sum(differing);
  const comparison = {
    totalPixels,
    differingPixels,
    edgePixels: sum(onEdge),
    maxChannel: distances.reduce((most, distance) => Math.max(most, distance)),
    drift: measureDrift(expected, actual, tolerated),
    region: boundingBox(differingPixels > 0 ? differing : distances, width),
    tolerance,
  };
  return { comparison, difference };
}

/** The colour of a picture that has only one, else undefined. */
export function onlyColor({ data }: RgbaImage): number[] | undefined {
  return Buffer.compare(data.subarray(4), data.subarray(0, -4)) === 0 ? [...data.subarray(0, 4)] : undefined;
}

/** pixelmatch reads whole pixels as 32-bit words. */
function aligned(data: Uint8Array): Uint8Array {
  return data.byteOffset % 4 === 0 ? data : new Uint8Array(data);
}

function sum(mask: Uint8Array): number {
  return mask.reduce((total, value) => total + value, 0);
}

function isPainted({ data }: RgbaImage, pixel: number, color: number[]): boolean {
  return color.every((value, channel) => data[pixel * 4 + channel] === value);
}

function countEdgePixels(image: RgbaImage, minContrast: number): number {
  let count = 0;
  for (let pixel = 0; pixel < image.width * image.height; pixel++)
    if (contrastAround(image, pixel) > minContrast) count++;
  return count;
}

function boundingBox(mask: Uint8Array, width: number): Region {
  let [left, top, right, bottom] = [Infinity, Infinity, 0, 0];
  mask.forEach((value, pixel) => {
    if (!value) return;
    left = Math.min(left, pixel % width);
    right = Math.max(right, pixel % width);
    bottom = Math.floor(pixel / width);
    top = Math.min(top, bottom);
  });
  return { x: left, y: top, width: right - left + 1, height: bottom - top + 1 };
}
