import fc from 'fast-check';
import { expect, it } from 'vitest';
import { align, type Alignable } from './align.ts';

const item = (value: number, camera = 'near'): Alignable => ({
  label: '',
  features: ['shader', 'draw(3)', camera, `value ${value}`],
});
/** Few distinct values, so that many items are twins. */
const lists = fc.array(fc.nat(5), { minLength: 1, maxLength: 30 });
const run = (property: Parameters<typeof fc.assert>[0]): unknown => fc.assert(property, { seed: 5, numRuns: 300 });

it('finds one removal and nothing else, also when every item has changed in some other way', () => {
  run(
    fc.property(lists, fc.nat(), fc.constantFrom('near', 'far'), (values, place, camera) => {
      const at = place % values.length;
      const { pairs, removed, added, moved } = align(
        values.map((value) => item(value)),
        values.toSpliced(at, 1).map((value) => item(value, camera)),
      );
      expect([removed, added, moved]).toEqual([[item(values[at])], [], []]);
      expect(pairs.filter(([a, b]) => a.features[3] !== b.features[3])).toEqual([]);
    }),
  );
});

it('explains one move by one item', () => {
  run(
    fc.property(fc.integer({ min: 2, max: 30 }), fc.nat(), fc.nat(), (length, from, to) => {
      const before = Array.from({ length }, (_, value) => item(value));
      const after = before.toSpliced(from % length, 1).toSpliced(to % length, 0, before[from % length]);
      expect(align(before, after)).toMatchObject({
        removed: [],
        added: [],
        moved: { length: from % length === to % length ? 0 : 1 },
      });
    }),
  );
});

it('pairs in place where one item has changed', () => {
  run(
    fc.property(lists, fc.nat(), fc.nat(6), (values, place, value) => {
      const [before, after] = [values, values.with(place % values.length, value)].map((list) =>
        list.map((each) => item(each)),
      );
      expect(align(before, after).pairs.every(([a, b]) => before.indexOf(a) === after.indexOf(b))).toBe(true);
    }),
  );
});

it('does not pair items that have little in common', () => {
  const other = { label: '', features: ['other shader', 'draw(6)', 'near', 'texture'] };
  expect(align([item(1)], [other])).toMatchObject({ pairs: [], removed: [item(1)], added: [other] });
});
