import { expect, it } from 'vitest';
import { reportComments } from '../comments/report-comments.ts';
import type { Model } from '../model/model.ts';
import { DEFAULT_LIMITS } from '../options.ts';
import { commentRatio } from './comment-ratio.ts';
import type { Violation } from './rule.ts';

function check(files: Record<string, string>, minCommentPercent?: number): Violation[] {
  const shaderFiles = Object.entries(files).map(([path, text]) => ({ path, text, language: 'wgsl' as const }));
  const context = { root: '/', limits: DEFAULT_LIMITS, minCommentPercent };
  const comments = reportComments({ hostComments: [], shaderFiles, host: { types: [], functions: [] } }, context);
  return [...commentRatio.check({ comments } as Model, {})];
}

const FILES = { 'a.wgsl': '// One.\na;', 'b.wgsl': 'b;\nb;\nb;' };

it('stays quiet at the minimum, and where there is no code', () => {
  expect([check(FILES), check({ 'a.wgsl': '' }), check({})]).toEqual([[], [], []]);
});

it('names the ratio, the minimum and the file that lacks the most', () => {
  expect(check(FILES, 25)).toEqual([{ file: 'b.wgsl', line: 1, message: expect.stringMatching(/20\.0%.*25\.0%/) }]);
});

it("stands in the project's own file, not a third party's", () => {
  expect(check({ ...FILES, 'vendor/c.wgsl': 'c;\n'.repeat(9) })).toMatchObject([{ file: 'b.wgsl' }]);
});
