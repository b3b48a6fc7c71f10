/** Where each kind of literal ends. One that is never closed ends with its line, if it may not span lines. */
import { lineEnd } from './line-index.ts';

/** The end of a line that a backslash may continue. */
export function splicedLineEnd(text: string, start: number): number {
  let end = lineEnd(text, start);
  while (end < text.length && text[end - 1] === '\\') end = lineEnd(text, end + 1);
  return end;
}

/** A literal with backslash escapes, closed by the character at `start`. */
export function quotedEnd(text: string, start: number): number {
  const quote = text[start];
  for (let at = start + 1; at < text.length; at++) {
    const char = text[at];
    if (char === quote) return at + 1;
    if (char === '\n') return at;
    if (char === '\\') at++;
  }
  return text.length;
}

export function cppLiteralEnd(text: string, start: number): number {
  if (text[start] === '#') return start + matchAt(/[^>\n]*>?/y, text, start).length;
  const before = text.slice(Math.max(0, start - 24), start);
  if (text[start] === "'") {
    // A digit separator, or an apostrophe in the prose of an `#error`, opens nothing.
    if (/(?<![\w'])\d[\w.']*$/.test(before)) return start;
    const end = quotedEnd(text, start);
    return end - start > 1 && end - start <= 12 && text[end - 1] === "'" ? end : start;
  }
  const opening = /\b(?:u8|[uUL])?R$/.test(before) ? matchAt(/"[^\s()\\]{0,16}\(/y, text, start) : '';
  return opening ? endOf(`)${opening.slice(1, -1)}"`, text, start + opening.length) : quotedEnd(text, start);
}

/** Interpolations nest by recursion; deeper ones than any program has are read as text. */
const INTERPOLATION_DEPTH = 32;

export function csharpLiteralEnd(text: string, start: number, depth = 0): number {
  // These directives take free prose.
  if (text[start] === '#') return start + matchAt(/(?:[^\n/]|\/(?!\/))*/y, text, start).length;
  if (text[start] === "'") return quotedEnd(text, start);
  const prefix = matchAt(/[@$]*/y, text, start);
  const open = start + prefix.length;
  const verbatim = prefix.includes('@');
  const fence = verbatim ? '' : matchAt(/"{3,}/y, text, open);
  if (fence) return endOf(fence, text, open + fence.length);

  const interpolated = prefix.includes('$') && depth < INTERPOLATION_DEPTH;
  for (let at = open + 1; at < text.length; at++) {
    const char = text[at];
    if (char === '"') {
      if (!verbatim || text[at + 1] !== '"') return at + 1;
      at++;
    } else if (char === '{' && interpolated) {
      at = text[at + 1] === '{' ? at + 1 : interpolationEnd(text, at, depth) - 1;
    } else if (!verbatim) {
      if (char === '\n') return at;
      if (char === '\\') at++;
    }
  }
  return text.length;
}

function interpolationEnd(text: string, start: number, depth: number): number {
  let open = 0;
  for (let at = start; at < text.length; at++) {
    const char = text[at];
    if ('{(['.includes(char)) open++;
    else if ('})]'.includes(char) && --open === 0) return at + 1;
    // After a colon comes a format, which may hold apostrophes and slashes.
    else if (char === ':' && open === 1) return at + matchAt(/[^}"\n]*\}?/y, text, at).length;
    else if (char === ';' && open === 1) return at;
    else if (matchAt(/'|[@$]{0,2}"/y, text, at)) at = csharpLiteralEnd(text, at, depth + 1) - 1;
  }
  return text.length;
}

function matchAt(sticky: RegExp, text: string, at: number): string {
  sticky.lastIndex = at;
  return sticky.exec(text)?.[0] ?? '';
}

function endOf(closing: string, text: string, from: number): number {
  const at = text.indexOf(closing, from);
  return at < 0 ? text.length : at + closing.length;
}
