/** Finds the comments of a file, and the literals in which comment markers are only text. */
import type { Language } from '../model/source.ts';
import { lineEnd } from './line-index.ts';
import { cppLiteralEnd, csharpLiteralEnd, quotedEnd, splicedLineEnd } from './literal-ends.ts';

export interface Range {
  start: number;
  end: number;
}

/** Both lists are in order, and no two ranges overlap. */
export interface Tokens {
  comments: Range[];
  literals: Range[];
}

/** Where a slash or a backquote starts a literal depends on the grammar: see `scanBetweenLiterals`. */
export type ScannedLanguage = Exclude<Language, 'typescript' | 'javascript'>;

interface Lexicon {
  /** What may start a comment or a literal. */
  openers: RegExp;
  lineCommentEnd(text: string, start: number): number;
  blockCommentEnd(text: string, start: number): number;
  /** `start` itself, where no literal starts there after all. */
  literalEnd(text: string, start: number): number;
}

const PLAIN: Lexicon = { openers: /\/[/*]/g, lineCommentEnd: lineEnd, blockCommentEnd, literalEnd: quotedEnd };
const SPLICED: Lexicon = { ...PLAIN, openers: /\/[/*]|"/g, lineCommentEnd: splicedLineEnd };

const LEXICONS: Record<ScannedLanguage, Lexicon> = {
  wgsl: { ...PLAIN, blockCommentEnd: nestedCommentEnd },
  hlsl: SPLICED,
  glsl: SPLICED,
  cpp: { ...SPLICED, openers: /\/[/*]|["']|#[ \t]*(?:include|import)[ \t]*</g, literalEnd: cppLiteralEnd },
  csharp: {
    ...PLAIN,
    openers: /\/[/*]|["']|(?:@\$?|\${1,16}@?)"|#[ \t]*(?:region|endregion|error|warning)\b/g,
    literalEnd: csharpLiteralEnd,
  },
};

export function scanTokens(text: string, language: ScannedLanguage): Tokens {
  return scan(text, LEXICONS[language]);
}

/** For a language whose literals a parser has found. `literals` are in order. */
export function scanBetweenLiterals(text: string, literals: Range[]): Tokens {
  const comments: Range[] = [];
  const openers = /\/[/*]/g;
  openers.lastIndex = text.startsWith('#!') ? lineEnd(text, 0) : 0;
  let next = 0;
  for (let match = openers.exec(text); match; match = openers.exec(text)) {
    const start = match.index;
    while (next < literals.length && literals[next].end <= start) next++;
    if (next < literals.length && literals[next].start <= start + 1) {
      openers.lastIndex = literals[next].end;
    } else {
      openers.lastIndex = match[0] === '//' ? lineEnd(text, start) : blockCommentEnd(text, start);
      comments.push({ start, end: openers.lastIndex });
    }
  }
  return { comments, literals };
}

function scan(text: string, lexicon: Lexicon): Tokens {
  const tokens: Tokens = { comments: [], literals: [] };
  const openers = new RegExp(lexicon.openers);
  for (let match = openers.exec(text); match; match = openers.exec(text)) {
    const start = match.index;
    const isComment = match[0][0] === '/';
    const findEnd = !isComment ? 'literalEnd' : match[0] === '//' ? 'lineCommentEnd' : 'blockCommentEnd';
    const end = Math.min(lexicon[findEnd](text, start), text.length);
    if (end === start) continue;
    (isComment ? tokens.comments : tokens.literals).push({ start, end });
    openers.lastIndex = end;
  }
  return tokens;
}

function blockCommentEnd(text: string, start: number): number {
  const close = text.indexOf('*/', start + 2);
  return close < 0 ? text.length : close + 2;
}

function nestedCommentEnd(text: string, start: number): number {
  const markers = /\/\*|\*\//g;
  markers.lastIndex = start + 2;
  for (let depth = 1, match = markers.exec(text); match; match = markers.exec(text)) {
    depth += match[0] === '/*' ? 1 : -1;
    if (depth === 0) return markers.lastIndex;
  }
  return text.length;
}
