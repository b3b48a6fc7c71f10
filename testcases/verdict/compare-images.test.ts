import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import type { RgbaImage } from '../../platform/image.ts';
import { compareImages, onlyColor } from './compare-images.ts';
import { imageRules } from './image-rules.ts';

const OWN_ADAPTER = imageRules({ sameAdapter: true, sameCalls: false });
const OTHER_ADAPTER = imageRules({ sameAdapter: false, sameCalls: true });
const OTHER_ADAPTER_AND_CALLS = imageRules({ sameAdapter: false, sameCalls: false });

function paint(size: number, colorAt: (x: number, y: number) => number | number[]): RgbaImage {
  const data = new Uint8Array(size * size * 4);
  for (let pixel = 0; pixel < size * size; pixel++) {
    const color = colorAt(pixel % size, Math.floor(pixel / size));
    data.set(typeof color === 'number' ? [color, color, color, 255] : color, pixel * 4);
  }
  return { width: size, height: size, data };
}

/** A white disc, whose coverage is sampled at `samples` places in each pixel. */
function disc(samples: number[][], centerX = 32): (x: number, y: number) => number {
  return (x, y) =>
    (255 * samples.filter(([dx, dy]) => Math.hypot(x + dx - centerX, y + dy - 32) < 20).length) / samples.length;
}
const CENTER = [[0.5, 0.5]];

describe.each([
  ['its own adapter', OWN_ADAPTER],
  ['another adapter', OTHER_ADAPTER],
])('on %s', (_, rules) => {
  const compare = (a: RgbaImage, b: RgbaImage) => compareImages(a, b, rules).comparison;

  it('sees a change of alpha alone', () => {
    const clear = paint(4, () => [255, 255, 255, 0]);
    expect(
      compare(
        paint(4, () => 255),
        clear,
      ),
    ).toMatchObject({ differingPixels: 16, totalPixels: 16, maxChannel: 255 });
  });

  it('tells grey 100 from grey 140', () => {
    expect(
      compare(
        paint(16, () => 100),
        paint(16, () => 140),
      ).differingPixels,
    ).toBe(256);
  });

  it('sees a shift of 2 in a sixteenth of the picture, though no pixel differs', () => {
    const { differingPixels, drift } = compare(
      paint(192, () => 100),
      paint(192, (x, y) => (x >= 7 && x < 55 && y >= 7 && y < 55 ? 102 : 100)),
    );
    expect([differingPixels, drift]).toEqual([0, 2]);
    expect(drift).toBeGreaterThan(rules.drift);
  });

  it('lets rounding noise cancel', () => {
    expect(
      compare(
        paint(64, () => 100),
        paint(64, (x, y) => ((x + y) % 2 ? 101 : 99)),
      ),
    ).toMatchObject({ differingPixels: 0, drift: 0 });
  });

  it('finds one new pixel, and says where', () => {
    const spotted = paint(64, (x, y) => (x === 30 && y === 33 ? 230 : disc(CENTER)(x, y)));
    expect(compare(paint(64, disc(CENTER)), spotted)).toMatchObject({
      differingPixels: 1,
      region: { x: 30, y: 33, width: 1, height: 1 },
    });
  });

  it('does not take a new colour on an edge for coverage', () => {
    const grey = (x: number, y: number): number => 80 + disc(CENTER)(x, y) / 4;
    expect(
      compare(
        paint(64, grey),
        paint(64, (x, y) => (x === 12 && y === 32 ? [255, 0, 0, 255] : grey(x, y))),
      ).differingPixels,
    ).toBe(1);
  });

  it('does not take a picture that has moved as a whole for coverage', () => {
    expect(
      compare(
        paint(32, (x) => (x % 2) * 255),
        paint(32, (x) => ((x + 1) % 2) * 255),
      ).differingPixels,
    ).toBe(1024);
  });
});

describe('edges', () => {
  const rotatedGrid = [
    [0.375, 0.125],
    [0.875, 0.375],
    [0.125, 0.625],
    [0.625, 0.875],
  ];
  const mirrored = rotatedGrid.map(([x, y]) => [x, 1 - y]);

  it.each([
    ['sub-pixel precision', disc(CENTER), disc([[0.56, 0.44]])],
    ['sample positions', disc(rotatedGrid), disc(mirrored)],
  ])('that differ by %s are forgiven between adapters, and count when the program changed', (_, before, after) => {
    const [expected, actual] = [paint(64, before), paint(64, after)];
    const forgiven = compareImages(expected, actual, OTHER_ADAPTER).comparison;
    expect(forgiven).toMatchObject({ differingPixels: 0, drift: 0 });
    expect(forgiven.edgePixels).toBeGreaterThan(0);
    expect(compareImages(expected, actual, OWN_ADAPTER).comparison.differingPixels).toBe(forgiven.edgePixels);
  });

  it('count when the program moved a shape by one pixel, even on another adapter', () => {
    // Each of the disc's 40 rows loses one pixel and gains one.
    const { comparison } = compareImages(paint(64, disc(CENTER)), paint(64, disc(CENTER, 33)), OTHER_ADAPTER_AND_CALLS);
    expect(comparison.differingPixels).toBe(80);
  });
});

it("puts the case's tolerance over the config's, key by key", () => {
  const rules = imageRules(
    { sameAdapter: true, sameCalls: false },
    { channel: 9, pixels: 0.5 },
    { channel: 0, pixels: undefined },
  );
  expect(rules).toMatchObject({ channel: 0, pixels: 0.5, drift: OWN_ADAPTER.drift });
});

it('counts and marks exactly the changed pixels at zero tolerance', () => {
  const bytes = fc.uint8Array({ minLength: 100, maxLength: 100, max: 1 });
  fc.assert(
    fc.property(bytes, bytes, (a, b) => {
      const [expected, actual] = [a, b].map((data) => ({ width: 5, height: 5, data }));
      const { comparison, difference } = compareImages(expected, actual, { channel: 0, pixels: 0, drift: 0, edges: 0 });
      const changed = Array.from(
        { length: 25 },
        (_, at) => a.slice(at * 4, at * 4 + 4).join() !== b.slice(at * 4, at * 4 + 4).join(),
      );
      expect(comparison.differingPixels).toBe(changed.filter(Boolean).length);
      expect(changed.map((_, at) => difference?.data[at * 4 + 1] === 20)).toEqual(changed);
    }),
    { seed: 5 },
  );
});

it('knows a picture of one colour', () => {
  expect(onlyColor(paint(3, () => [1, 2, 3, 4]))).toEqual([1, 2, 3, 4]);
  expect(onlyColor(paint(3, (x, y) => [1, 2, 3, x + y === 4 ? 5 : 4]))).toBeUndefined();
});
