/** Tells the `<` and `>` of type arguments from comparisons, by the WGSL specification's template list discovery. */
import type { Token } from './tokens.ts';

const ENDS_EXPRESSION = new Set([';', '{', ':', '=']);

/** A copy of `tokens` in which such brackets have the kind `template`; `>>` and `>=` are split where they close one. */
export function markTemplates(tokens: Token[], takesArguments: (name: string) => boolean): Token[] {
  const marked: Token[] = [];
  const pending: { index: number; depth: number }[] = [];
  let depth = 0;
  const dropPending = (): void => {
    while (pending.length > 0 && pending[pending.length - 1].depth >= depth) pending.pop();
  };

  for (let token of tokens) {
    while (token.text.startsWith('>') && pending.at(-1)?.depth === depth) {
      const { index } = pending.pop()!;
      marked[index] = { ...marked[index], kind: 'template' };
      marked.push({ ...token, kind: 'template', text: '>' });
      token = { ...token, text: token.text.slice(1), spaced: false };
    }
    const { text } = token;
    const previous = marked.at(-1);
    if (text === '') continue;
    if (text === '<' && previous?.kind === 'name' && takesArguments(previous.text)) {
      pending.push({ index: marked.length, depth });
    } else if (text === '(' || text === '[') {
      depth++;
    } else if (text === ')' || text === ']') {
      dropPending();
      depth = Math.max(0, depth - 1);
    } else if (text === '&&' || text === '||') {
      dropPending();
    } else if (ENDS_EXPRESSION.has(text)) {
      pending.length = depth = 0;
    }
    marked.push(token);
  }
  return marked;
}
