/** Groups comments as a reader does, and tells documentation, licences and commented-out code from other prose. */
import { looksLikeCode } from './looks-like-code.ts';
import type { Range } from './scan-tokens.ts';

export type CommentKind = 'documentation' | 'licence' | 'commentedOut' | 'prose';

/** One block comment, or line comments on lines that follow each other. */
export interface CommentBlock extends Range {
  /** It follows code on its line. */
  trailing: boolean;
  /** One for each line that it touches, without markers. */
  lines: { text: string; kind: CommentKind }[];
}

/** `///` and `/**`, but no rule drawn with more of them; Doxygen's `//!` and `/*!`. */
const DOC_MARKER = /^(?:\/\/\/(?!\/)|\/\*\*(?![*/])|\/[/*]!)/;
const LICENCE_TERMS =
  /SPDX-License-Identifier|@licen[cs]e\b|all rights reserved|permission is hereby granted|licen[cs]ed (?:under|to)|general public licen[cs]e|redistribution and use in source/i;
const LICENCE_HEADER = /\bcopyright\b|©|\(c\) *\d{4}|\b(?:MIT|BSD|Apache|zlib)\b.{0,20}\blicen[cs]e|^\W*licen[cs]e:/im;

export function commentBlocks(text: string, comments: Range[]): CommentBlock[] {
  const blocks: CommentBlock[] = [];
  let inHeader = true;
  let previousEnd = 0;
  for (const group of groupComments(text, comments)) {
    inHeader &&= /^\s*(?:#.*\s*)?$/.test(text.slice(previousEnd, group.start));
    previousEnd = group.end;
    blocks.push({ lines: classify(text.slice(group.start, group.end), inHeader), ...group });
  }
  return blocks;
}

function groupComments(text: string, comments: Range[]): Omit<CommentBlock, 'lines'>[] {
  const groups: Omit<CommentBlock, 'lines'>[] = [];
  let previousStyle = '';
  for (const { start, end } of comments) {
    let before = start - 1;
    while (text[before] === ' ' || text[before] === '\t') before--;
    const trailing = before >= 0 && text[before] !== '\n';
    const style =
      text[start + 1] === '*' || trailing ? '' : DOC_MARKER.test(text.slice(start, start + 4)) ? '///' : '//';
    const last = groups.at(-1);
    if (last && style && style === previousStyle && last.end === before) last.end = end;
    else groups.push({ start, end, trailing });
    previousStyle = style;
  }
  return groups;
}

function classify(written: string, inHeader: boolean): CommentBlock['lines'] {
  const texts = withoutMarkers(written);
  const all = (kind: CommentKind): CommentBlock['lines'] => texts.map((text) => ({ text, kind }));
  if (LICENCE_TERMS.test(written) || (inHeader && LICENCE_HEADER.test(written))) return all('licence');
  if (DOC_MARKER.test(written)) return all('documentation');
  const isCode = texts.map(looksLikeCode);
  const codeLines = isCode.filter(Boolean).length;
  // Where most of a long comment is code, the rest is that code's own comments and broken lines.
  if (codeLines >= 3 && codeLines > texts.filter((text) => text.trim()).length * 0.6) return all('commentedOut');
  return texts.map((text, at) => ({ text, kind: isCode[at] ? 'commentedOut' : 'prose' }));
}

function withoutMarkers(written: string): string[] {
  if (written[1] === '/')
    return written.split('\n').map((line) => line.replace(/^\s*\/{2,}!?(?:<(?= ))? ?/, '').trimEnd());
  let end = written.endsWith('*/') ? written.length - 2 : written.length;
  while (end > 2 && written[end - 1] === '*') end--;
  return written
    .slice(2, end)
    .split('\n')
    .map((line, at) => line.replace(at === 0 ? /^[*!]*(?:<(?= ))? ?/ : /^\s*(?:\*+ ?)?/, '').trimEnd());
}
