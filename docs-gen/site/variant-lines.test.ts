import { expect, it } from 'vitest';
import type { VariantMatrix } from '../../analyzer/model/shader.ts';
import { addVariants, causesOfLines, nearestVariant } from './variant-lines.ts';

/** Line 1 comes with fog, line 2 with a light, and line 3 only with both. */
const matrix: VariantMatrix = {
  name: 'test',
  language: 'wgsl',
  axes: [
    { name: 'fog', values: [false, true] },
    { name: 'lights', values: [0, 1, 2] },
  ],
  lines: ['start', 'fog', 'light', 'lit fog', 'end'],
  exhaustive: false,
  variants: [
    { key: [0, 0], code: [0, 4] },
    { key: [1, 0], code: [0, 1, 4] },
    { key: [0, 1], code: [0, 2, 4] },
    { key: [1, 1], code: [0, 1, 2, 3, 4] },
    { key: [1, 2], code: [0, 1, 2, 2, 3, 4] },
  ],
  options: [],
};

it('names every option without which a line would go', () => {
  expect(causesOfLines(matrix, matrix.variants[3])).toEqual([[], ['fog'], ['lights = 1'], ['fog', 'lights = 1'], []]);
});

it('names the option even where the key without it was not emitted', () => {
  expect(causesOfLines(matrix, matrix.variants[4])[1]).toEqual(['fog']);
});

it('keeps the choice just made when it moves to the nearest key', () => {
  expect(nearestVariant(matrix, [0, 2], 1)?.key).toEqual([1, 2]);
  expect(nearestVariant(matrix, [0, 2], 0)?.key[0]).toBe(0);
});

it('emits a key that was not sampled, with those that explain it', async () => {
  const grown: VariantMatrix = { ...matrix, lines: [], variants: [] };
  await addVariants(grown, [1, 2], ({ fog, lights }) => {
    if (fog && !lights) throw new Error('Fog needs light.');
    return `start\n${fog ? 'fog\n' : ''}${'light\n'.repeat(Number(lights))}`;
  });
  const [chosen] = grown.variants;
  expect(chosen.code.map((line) => grown.lines[line])).toEqual(['start', 'fog', 'light', 'light', '']);
  expect(causesOfLines(grown, chosen)[1]).toEqual(['fog']);
  expect(nearestVariant(grown, [1, 0])?.refused).toBe('Fog needs light.');
});

it('names both options where either would bring a line', () => {
  const variants = [
    [0, 0],
    [1, 0],
    [0, 1],
    [1, 1],
  ].map((key) => ({ key, code: key.includes(1) ? [0, 2, 4] : [0, 4] }));
  expect(causesOfLines({ ...matrix, variants }, variants[3])).toEqual([[], ['fog', 'lights = 1'], []]);
});
