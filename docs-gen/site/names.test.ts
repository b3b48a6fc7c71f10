import fc from 'fast-check';
import { expect, it } from 'vitest';
import { anchorMaker, fileNames } from './names.ts';

const label = fc.oneof(
  fc.string({ unit: 'binary', maxLength: 200 }),
  fc.constantFrom('Foo', 'foo', 'foo-2', 'NUL', '', '..'),
);

it('gives each id a file name of its own, whatever the order', () => {
  fc.assert(
    fc.property(fc.array(label), (labels) => {
      const items = labels.map((text, index) => ({ id: String(index), label: text }));
      const names = fileNames(items);
      expect(new Set(names.values()).size).toBe(items.length);
      for (const name of names.values()) expect(name).toMatch(/^(?!nul$)[a-z0-9_-]{1,90}$/);
      expect(fileNames(items.toReversed())).toEqual(names);
    }),
    { seed: 6 },
  );
});

it('never gives out an anchor twice', () => {
  expect(['draw', 'draw-2', 'draw', 'operator+', '绘制'].map(anchorMaker('m-'))).toEqual([
    'm-draw',
    'm-draw-2',
    'm-draw-3',
    'm-operator',
    'm-绘制',
  ]);
});
