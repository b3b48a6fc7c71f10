import { expect, it } from 'vitest';
import { tempProject } from '../cli/test-support/run-cli.ts';
import { sampleCase, sampleResults } from '../report/test-support/sample-results.ts';
import { mergeResults } from './merge-results.ts';
import type { SuiteRun } from './results.ts';
import { readResults } from './stored-results.ts';

function shard(index: number, ids: string, count = 2, selected = 'abc'): SuiteRun {
  const results = sampleResults(
    [...ids].map((id) => sampleCase(id)),
    { shard: { index, count, selected: [...selected] } },
  );
  return { ...results, folder: `shard-${index}` };
}

it('restores the order of one run, with an empty shard among them', () => {
  expect(mergeResults([shard(3, '', 3, 'ab'), shard(2, 'b', 3, 'ab'), shard(1, 'a', 3, 'ab')])).toEqual(
    sampleResults([sampleCase('a'), sampleCase('b')]),
  );
});

it.each([
  ['Shard 2/2 is missing', [shard(1, 'ac')]],
  ['Duplicate shard: 1/2', [shard(1, 'ac'), shard(1, 'ac'), shard(2, 'b')]],
  ['not shards of one run', [shard(1, 'ac'), shard(2, 'b', 3)]],
  ['not shards of one run', [shard(1, 'ac'), shard(2, 'b', 2, 'abcd')]],
  ['No shard has a result for the case "c"', [shard(1, 'a'), shard(2, 'b')]],
])('refuses with "%s"', (message, shards) => {
  expect(() => mergeResults(shards)).toThrow(message);
});

it.each([
  ['has format version 2', '{ "formatVersion": 2 }'],
  ['is damaged', '{ "formatV'],
  [
    '"cases.0.files.actual" is not valid',
    JSON.stringify(sampleResults([sampleCase('a', { files: { actual: 'cases/../../secret' } })])),
  ],
])('refuses a results file with "%s"', async (message, text) => {
  await expect(readResults(tempProject({ 'results.json': text }))).rejects.toThrow(message);
});
