import type { LineCounts } from '../model/comments.ts';
import type { CommentBlock, CommentKind } from './comment-blocks.ts';
import type { LineIndex } from './line-index.ts';
import type { Tokens } from './scan-tokens.ts';

export type FileLineCounts = LineCounts & { path: string };

/** A line with any code is code. An empty line inside a literal is code too, and one inside a comment is comment. */
export function countLines(text: string, tokens: Tokens, blocks: CommentBlock[], index: LineIndex): LineCounts {
  const total = text === '' ? 0 : index.lineOf(text.length - 1);
  const kinds = new Array<CommentKind | 'code' | undefined>(total + 1).fill(undefined);
  for (const block of blocks) {
    const first = index.lineOf(block.start);
    block.lines.forEach(({ kind }, at) => (kinds[first + at] = kind));
  }
  for (const { start, end } of tokens.literals) kinds.fill('code', index.lineOf(start), index.lineOf(end - 1) + 1);

  const restOfLine = /\S[^\n]*/g;
  let next = 0;
  for (let match = restOfLine.exec(text); match; match = restOfLine.exec(text)) {
    while (next < blocks.length && blocks[next].end <= match.index) next++;
    if (blocks[next]?.start === match.index) {
      restOfLine.lastIndex = blocks[next].end;
    } else {
      kinds[index.lineOf(match.index)] = 'code';
      // A block comment that opens on this line may run past it.
      for (; next < blocks.length && blocks[next].start < restOfLine.lastIndex; next++)
        restOfLine.lastIndex = Math.max(restOfLine.lastIndex, blocks[next].end);
    }
  }

  const counts = { code: 0, blank: 0, prose: 0, documentation: 0, licence: 0, commentedOut: 0 };
  for (let line = 1; line <= total; line++) counts[kinds[line] ?? 'blank']++;
  return withRatio({ ...counts, comment: total - counts.code - counts.blank });
}

export function sumCounts(all: LineCounts[]): LineCounts {
  const sum = { code: 0, comment: 0, blank: 0, documentation: 0, licence: 0, commentedOut: 0 };
  for (const key of Object.keys(sum) as (keyof typeof sum)[]) for (const counts of all) sum[key] += counts[key];
  return withRatio(sum);
}

function withRatio(counts: Omit<LineCounts, 'ratio'>): LineCounts {
  const { code, comment, blank, documentation, licence, commentedOut } = counts;
  const ratio = comment === 0 ? 0 : comment / (comment + code);
  return { code, comment, blank, ratio, documentation, licence, commentedOut };
}
