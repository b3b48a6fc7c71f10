import { expect, test } from 'vitest';
import { asShown, differenceOf } from './canvas-alpha.ts';

test('a canvas drops alpha or divides by it, and a plain texture keeps it', () => {
  const stored = [51, 10, 0, 51];
  expect([asShown(stored), asShown(stored, 'opaque'), asShown(stored, 'premultiplied')]).toEqual([
    stored,
    [51, 10, 0, 255],
    [255, 50, 0, 51],
  ]);
  expect(asShown([9, 0, 0, 0], 'premultiplied')).toEqual([0, 0, 0, 0]);
});

test('one step in a premultiplied texture counts as one, though it shows as five', () => {
  const [a, b] = [
    [50, 0, 0, 51],
    [55, 0, 0, 51],
  ];
  expect([differenceOf(a, b, 'premultiplied'), differenceOf(a, b)]).toEqual([1, 5]);
});
