import { expect, it } from 'vitest';
import { tableLine } from './table.ts';

const samples = (...times) => times.map((milliseconds) => ({ milliseconds }));
const line = (target) =>
  tableLine({ work: 'w', peer: 'p', ours: samples(10, 40, 20), theirs: samples(60, 60, 60), target });

it('judges the ratio of the medians, and gives the range of the rounds', () => {
  expect(line({ faster: 3 })).toBe('| w | p | 20 ms | 60 ms | 3× as fast (1.5–6) | 3× faster | holds |');
  expect(line({ faster: 4 })).toContain('missed');
  expect(line({ within: 0.5 })).toContain('0.333× the time (0.167–0.667) | at most 0.5× | holds');
  expect(line({ within: 0.3 })).toContain('missed');
});
