/** Says which comment speaks of which code. */
import type { CommentBlock } from './comment-blocks.ts';
import type { Range } from './scan-tokens.ts';

/** Comments addressed to tools, and rules drawn across the page. */
const NO_PROSE =
  /^\s*(?:eslint-|eslint |@ts-|prettier-ignore|istanbul |c8 |[@#]__PURE__|clang-format |NOLINT|ReSharper |renderscope-|<reference |>>include|[-=*#/_~+]{4,}\s*$)/;
const FILE_TAG = /^\s*[@\\](?:file|fileoverview|module|packageDocumentation)\b/m;

export class AttachedComments {
  private readonly above = new Map<number, CommentBlock>();
  private readonly after = new Map<number, CommentBlock>();
  /** What the file says of itself at its top. */
  readonly fileDoc: string | undefined;

  constructor(text: string, blocks: CommentBlock[]) {
    let end = 0;
    let inHeader = true;
    for (const [at, block] of blocks.entries()) {
      inHeader &&= /^\s*(?:#(?:!|pragma once).*\s*)?$/.test(text.slice(end, block.start));
      end = block.end;
      if (block.trailing) {
        this.noteTrailing(text, block);
        continue;
      }
      const { code, apart } = codeBelow(text, blocks, at);
      const prose = inHeader && this.fileDoc === undefined ? proseOf(block) : undefined;
      const isDoc = block.lines[0].kind === 'documentation';
      const opensFile = /^(?:import\b|using\b|#|['"]use |export (?:\*|\{|type \{)|\/[/*])/.test(
        text.slice(code, code + 14),
      );
      if (prose && (FILE_TAG.test(prose) || opensFile || (apart && !isDoc))) this.fileDoc = prose;
      else if ((isDoc || !apart) && !this.above.has(code)) this.above.set(code, block);
    }
  }

  /** The comment above the code from `start` to `end`, or else the one after it on its last line. */
  of(start: number, end: number): string | undefined {
    return proseOf(this.above.get(start)) ?? proseOf(this.after.get(end));
  }

  /** Where a parser does not see these stretches, a comment above one speaks of the code after it. They are in order. */
  skipOver(hidden: Range[]): void {
    for (const { start, end } of hidden) {
      const block = this.above.get(start);
      if (block && !this.above.has(end)) this.above.set(end, block);
    }
  }

  /** A list's separator belongs to no item, so the comment is noted on either side of it. */
  private noteTrailing(text: string, block: CommentBlock): void {
    let end = block.start;
    while (text[end - 1] === ' ' || text[end - 1] === '\t') end--;
    this.after.set(end, block);
    if (text[end - 1] === ',' || text[end - 1] === ';') this.after.set(end - 1, block);
  }
}

/** Where the next code or comment starts, past one comment for tools, and whether an empty line comes first. */
function codeBelow(text: string, blocks: CommentBlock[], at: number): { code: number; apart: boolean } {
  const gapAfter = ({ end }: CommentBlock): { code: number; apart: boolean } => {
    const space = /\s*/y;
    space.lastIndex = end;
    const gap = space.exec(text)?.[0] ?? '';
    return { code: end + gap.length, apart: gap.indexOf('\n') !== gap.lastIndexOf('\n') };
  };
  const gap = gapAfter(blocks[at]);
  const next = blocks.at(at + 1);
  return !gap.apart && next?.start === gap.code && proseOf(next) === undefined ? gapAfter(next) : gap;
}

function proseOf(block: CommentBlock | undefined): string | undefined {
  if (!block) return undefined;
  const lines = block.lines.filter(
    ({ text, kind }) => (kind === 'prose' || kind === 'documentation') && !NO_PROSE.test(text),
  );
  const prose = lines.map(({ text }) => text).join('\n');
  return /\p{L}/u.test(prose) ? prose.trim() : undefined;
}
