import { tokenize } from '../../analyzer/shaders/syntax/tokens.ts';

/** Each of these ends a `//` comment in WGSL. */
const LINE_BREAK = /[\v\f\r\u0085\u2028\u2029]/g;

/** WGSL without its comments and white space: equal for two texts exactly when their code is. */
export function codeOf(text: string): string {
  // `>>` and `>=` may close a template, where a space between their characters means nothing.
  return tokenize(text.replace(LINE_BREAK, '\n'), 'wgsl')
    .map((token) => (token.text.startsWith('>') ? [...token.text].join(' ') : token.text))
    .join(' ');
}
