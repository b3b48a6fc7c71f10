import { expect, it } from 'vitest';
import { violationsOf } from '../derive/test-support/violations-of.ts';
import { incohesiveClass } from './incohesive-class.ts';

function classWith(extra: string): Record<string, string> {
  const group = (name: string, a: string, b: string): string =>
    [1, 2, 3, 4].map((at) => `void ${name}${at}() { ${a} += ${b}; }`).join(' ');
  return { 'a.cs': `class Two { int x, y, u, v; ${group('Move', 'x', 'y')} ${group('Map', 'u', 'v')} ${extra} }` };
}

it('names the groups that share nothing, whatever a constructor or Dispose touches', async () => {
  const [found, ...others] = await violationsOf(
    incohesiveClass,
    classWith('Two() { x = u; } void Dispose() { y = v; }'),
  );
  expect(others).toEqual([]);
  expect(found.message).toBe(
    'Two falls into 2 groups that share nothing: Move1, Move2, Move3 and 1 more (on x, y); Map1, Map2, Map3 and 1 more (on u, v).',
  );
});

it.each(['void Both() { x = u; }', 'void Both() { Move1(); Map1(); }'])(
  'is quiet once %s joins them',
  async (extra) => {
    expect(await violationsOf(incohesiveClass, classWith(extra))).toEqual([]);
  },
);
