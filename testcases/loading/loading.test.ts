import { describe, expect, it } from 'vitest';
import { tempProject } from '../../cli/test-support/run-cli.ts';
import { findCaseFiles } from '../case-files.ts';
import { slugOf, whyUnsafeId } from './case-id.ts';
import { outlineOf } from './case-outline.ts';
import { faultsOfCase } from './case-schema.ts';
import { filterCases, shardCases } from './select-cases.ts';

const valid = { id: 'a', size: [4, 4] as const, render(): void {} };

describe('ids', () => {
  it.each([
    '..',
    '../a',
    'a/../../b',
    '/etc/a',
    'C:\\a',
    'a\\b',
    'a//b',
    '.git',
    'a.',
    'a ',
    '-u',
    '',
    'NUL',
    'com1.x',
    'a\nb',
    '<b>',
    'a~b',
    '长'.repeat(60),
  ])('refuses %j', (id) => expect(whyUnsafeId(id)).toBeTypeOf('string'));

  it.each(['a', 'fog/dense', '地形 #1 (50%)', 'constructor', '__proto__', 'v1.2'])('allows %j', (id) =>
    expect(whyUnsafeId(id)).toBeUndefined(),
  );

  it('have slugs that stay apart, and need no escaping', () => {
    const slugs = ['a b', 'a-b', 'A-B', 'a/b', '地', '月', '..', 'nul'].map(slugOf);
    expect(new Set(slugs).size).toBe(8);
    for (const slug of slugs) expect(slug).toMatch(/^[a-z0-9][a-z0-9.-]*$/);
  });
});

it.each([
  [{ tolerence: {} }, 'unknown key "tolerence"; did you mean "tolerance"?'],
  [{ tolerance: { pixel: 1 } }, 'tolerance: unknown key "pixel"; did you mean "pixels"?'],
  [{ tolerance: { pixels: NaN } }, 'tolerance.pixels'],
  [{ size: [0, 4] }, 'size.0: expected [width, height]'],
  [{ size: undefined }, 'size: expected [width, height]'],
  [{ id: '../x' }, 'is not a safe id'],
  [{ render: undefined }, 'give either "render" or "page"'],
  [{ page: 'a.html' }, 'give either "render" or "page"'],
  [{ frames: 2 }, 'only a case with a "page"'],
  [{ assertions: [{ name: 'x' }] }, 'assertions.0.check'],
])('says what is wrong with a case that has %j', (fields, message) => {
  expect(faultsOfCase(valid)).toEqual([]);
  expect(faultsOfCase({ ...valid, ...fields }).join()).toContain(message);
});

describe('selection', () => {
  const outlines = ['fog', 'fog-dense', 'sky/day', 'sky/night'].map((id) =>
    outlineOf({ ...valid, id }, `cases/${id.slice(0, 3)}.case.ts`),
  );
  const select = (...filters: string[]): string[] => filterCases(outlines, filters).map(({ id }) => id);

  it('takes a whole id, a part, a glob or a file', () => {
    expect(select('fog')).toEqual(['fog']);
    expect(select('night', 'fo')).toEqual(['fog', 'fog-dense', 'sky/night']);
    expect(select('sky/*y')).toEqual(['sky/day']);
    expect(select('./cases/fog.case.ts')).toEqual(['fog', 'fog-dense']);
  });

  it('refuses any filter that matches nothing', () => {
    expect(() => select('fog', 'rain')).toThrow(
      'No case matches "rain". The cases are: fog, fog-dense, sky/day, sky/night.',
    );
    expect(() => select('')).toThrow('No case matches');
  });

  it('gives each case to one shard', () => {
    expect([1, 2, 3].map((index) => shardCases([...'abcde'], { index, count: 3 }).join(''))).toEqual(['ad', 'be', 'c']);
  });
});

it('finds case files by glob, folder or exact path', async () => {
  const root = tempProject(
    Object.fromEntries(
      ['a/x.case.ts', 'a/old.case.ts', 'a/lib.ts', 'b [1]/y.mjs', 'a/node_modules/z.case.js', 'a/x.case.png'].map(
        (path) => [path, ''],
      ),
    ),
  );
  expect(await findCaseFiles(root, { cases: ['b [1]/y.mjs', '**/*.case.*', '!**/old.*'] })).toEqual([
    'a/x.case.ts',
    'b [1]/y.mjs',
  ]);
  expect(await findCaseFiles(root, { cases: ['a'] })).toEqual(['a/old.case.ts', 'a/x.case.ts']);
  expect(await findCaseFiles(root, {})).toEqual([]);
});
