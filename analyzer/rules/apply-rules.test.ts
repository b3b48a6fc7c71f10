import { expect, it } from 'vitest';
import { analyzeFiles } from '../test-support/analyze-files.ts';

const overlap = (before = '', after = '') => ({
  'a.hlsl': `cbuffer A {\n  float4 a : packoffset(c0);\n  ${before}\n  float b : packoffset(c0.y); ${after}\n};`,
});
const severities = async (files, settings) =>
  (await analyzeFiles(files, settings)).findings
    .filter(({ rule }) => rule === 'overlapping-registers')
    .map(({ severity }) => severity);

it('lets the config change a severity or switch a rule off', async () => {
  expect(await severities(overlap())).toEqual(['error']);
  expect(await severities(overlap(), { rules: { 'overlapping-registers': { severity: 'note' } } })).toEqual(['note']);
  expect(await severities(overlap(), { rules: { 'overlapping-registers': 'off' } })).toEqual([]);
});

it.each([
  ['// renderscope-disable-next-line overlapping-registers -- a union', '', 0],
  ['', '/* renderscope-disable-line */', 0],
  ['// renderscope-disable-file wasted-padding, overlapping-registers', '', 0],
  ['// renderscope-disable-next-line wasted-padding', '', 1],
  ['// renderscope-disable-line', '', 1],
  ['// never write renderscope-disable-file', '', 1],
])('with "%s" before and "%s" after, reports %i', async (before, after, count) => {
  expect(await severities(overlap(before, after))).toHaveLength(count);
});

it('refuses a misspelt rule or threshold', async () => {
  await expect(severities(overlap(), { rules: { 'wasted-pading': 'off' } })).rejects.toThrow(
    'Did you mean "wasted-padding"?',
  );
  await expect(severities(overlap(), { rules: { 'host-syntax': { severty: 1 } } })).rejects.toThrow(
    'Did you mean "severity"?',
  );
});
