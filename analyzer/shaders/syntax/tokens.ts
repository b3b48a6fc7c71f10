/** One tokenizer for WGSL, HLSL and GLSL. It accepts any text: what belongs to no language becomes a symbol. */
import { lineEnd } from '../../comments/line-index.ts';
import { splicedLineEnd } from '../../comments/literal-ends.ts';
import type { ShaderLanguage } from '../../model/source.ts';

export interface Token {
  /** `template` is a `<` or `>` that encloses type arguments; only `markTemplates` gives it. */
  kind: 'name' | 'number' | 'string' | 'symbol' | 'template' | 'end';
  text: string;
  line: number;
  /** White space or a comment stands before it. */
  spaced: boolean;
  /** It begins a line, and that line continues no other. */
  first: boolean;
  /** The comments on the lines just above it, without their markers. */
  comment?: string;
  /** The comment after it on its own line. */
  trailing?: string;
}

const NAME = /[\p{XID_Start}_]\p{XID_Continue}*/uy;
/** What text templates leave in shader files: `${count}`, `#{COUNT}`, `{{count}}`, `$count`, `%count%`, a line `{MAIN}`. */
const PLACEHOLDER =
  /[$#]\{[^{}\n]{0,200}\}|\{\{ ?[A-Za-z_][\w.]* ?\}\}|\$\w+|(?<![\w)\]])%%?[A-Za-z_][\w-]*%%?(?![\w(])|(?=\{)(?<=(?:^|[;{}])\s{0,80})\{[A-Z][A-Z\d_]+\}(?=[ \t]*\n(?!\s*\}\s*;))/y;
/** `{FORMAT}` is one too in WGSL, which has no initializer lists. */
const WGSL_PLACEHOLDER = new RegExp(`${PLACEHOLDER.source}|\\{[A-Za-z_]\\w*\\}`, 'y');
const NUMBER = /0[xX][\da-fA-F]*(?:\.[\da-fA-F]*)?(?:[pP][+-]?\d+)?\w*|(?:\d+\.?\d*|\.\d+)(?:[eE][+-]?\d+|#INF)?\w*/y;
const STRING = /"(?:[^"\\\n]|\\[^]){0,4000}"/y;
const SYMBOL = /<<=|>>=|\.\.\.|\+\+|--|->|&&|\|\||\^\^|<<|>>|::|##|[-+*/%&|^<>=!]=|[^]/uy;
const CONTINUATION = /\\[ \t\r]*\n/y;
/** How far into a text `#version` is looked for. */
const VERSION_CHARS = 4000;
const HOLE = /__hole_\d+__|^[#{].*\}$|^\$|^%.+%$/;

/** Whether a name stands, wholly or in part, for text that is not known. */
export function isHole(name: string): boolean {
  return HOLE.test(name);
}

/** The tokens of `code`, without comments and white space. Its first line has the number `firstLine`. */
export function tokenize(code: string, language: ShaderLanguage, firstLine = 1): Token[] {
  const tokens: Token[] = [];
  const placeholder = language === 'wgsl' ? WGSL_PLACEHOLDER : PLACEHOLDER;
  let at = 0;
  let line = firstLine;
  let spaced = false;
  let first = true;
  let above: { text: string; endLine: number } | undefined;

  const match = (pattern: RegExp): string | undefined => {
    pattern.lastIndex = at;
    return pattern.test(code) ? code.slice(at, pattern.lastIndex) : undefined;
  };
  const push = (kind: Token['kind'], text: string | undefined): boolean => {
    if (text === undefined) return false;
    const comment = above && above.endLine >= line - 1 ? above.text : undefined;
    tokens.push({ kind, text, line, spaced, first, comment, trailing: undefined });
    at += text.length;
    spaced = first = false;
    above = undefined;
    return true;
  };
  const readComment = (end: number): void => {
    const written = code.slice(at, end);
    const text = commentText(written);
    const earlier = above && above.endLine >= line - 1 ? `${above.text} ` : '';
    line += written.split('\n').length - 1;
    if (first) above = { text: (earlier + text).trim(), endLine: line };
    else tokens[tokens.length - 1].trailing = text;
    at = end;
    spaced = true;
  };

  while (at < code.length) {
    const char = code[at];
    if (char <= ' ' || (char > '~' && /[\s\u0085\u200e\u200f]/.test(char))) {
      if (char === '\n') line++;
      first ||= char === '\n';
      spaced = true;
      at++;
    } else if (char === '/' && code[at + 1] === '/') {
      const end = lineEnd(code, at);
      readComment(code[end - 1] === '\\' && splicesComments(code, language) ? splicedLineEnd(code, at) : end);
    } else if (char === '/' && code[at + 1] === '*') {
      const end = blockCommentEnd(code, at, language === 'wgsl');
      if (end >= 0) readComment(end);
      else if (push('symbol', '/*')) break;
    } else if (char === '\\' && match(CONTINUATION)) {
      at = CONTINUATION.lastIndex;
      line++;
      spaced = true;
    } else if (!push('name', match(NAME) ?? match(placeholder)) && !push('number', match(NUMBER))) {
      const string = match(STRING);
      if (string === undefined) push('symbol', match(SYMBOL));
      else if (push('string', string)) line += string.split('\n').length - 1;
    }
  }
  return tokens;
}

/** Tokens as one line of text, spaced as they were written. */
export function spell(tokens: Token[]): string {
  return tokens.map((token, index) => (index > 0 && token.spaced ? ` ${token.text}` : token.text)).join('');
}

/** Whether a backslash at the end of a `//` comment carries it on. GLSL has that from 4.20 and ES 3.00. */
function splicesComments(code: string, language: ShaderLanguage): boolean {
  return language === 'hlsl' || /#\s*version\s+(4[2-9]0|3\d0\s+es)/.test(code.slice(0, VERSION_CHARS));
}

/** The index after the comment that starts at `start`, or -1 where it never ends. */
function blockCommentEnd(code: string, start: number, nests: boolean): number {
  const marks = nests ? /\/\*|\*\//g : /\*\//g;
  marks.lastIndex = start + 2;
  for (let depth = 1, mark = marks.exec(code); mark; mark = marks.exec(code)) {
    depth += mark[0] === '/*' ? 1 : -1;
    if (depth === 0) return marks.lastIndex;
  }
  return -1;
}

function commentText(written: string): string {
  const body = written.startsWith('//') ? written : written.slice(2, -2);
  return body
    .split('\n')
    .map((line) => line.replace(/^[\s/*!]+|[-=*/]{4,}/g, '').trim())
    .filter((line) => line !== '')
    .join(' ');
}
