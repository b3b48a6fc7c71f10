import fc from 'fast-check';
import { expect, it } from 'vitest';
import { jsonPieces } from './json-pieces.ts';

it('joins to what JSON.stringify gives', () => {
  const property = fc.property(fc.jsonValue(), fc.nat(650), (item, length) => {
    const value = {
      absent: undefined,
      item,
      inner: { list: Array.from({ length }, (_, at) => at % 3 || item) },
      none: {},
    };
    expect([...jsonPieces(value)].join('')).toBe(JSON.stringify(value));
  });
  fc.assert(property, { seed: 3, numRuns: 60 });
});

it('cuts a long list', () => {
  const pieces = [...jsonPieces({ list: Array.from({ length: 10_000 }, () => 0) })];
  expect(Math.max(...pieces.map(({ length }) => length))).toBeLessThan(1000);
});
