/** Tells the `<` and `>` of type arguments from comparisons, by the WGSL specification's template list discovery. */
import type { Token } from './tokens.ts';

const ENDS_EXPRESSION = new Set([';', '{', ':', '=']);
const HLSL_TEMPLATE =
  /^(vector|matrix|template|RayQuery|Load\d?|Store|(RW|Append|Consume|RasterizerOrdered|Feedback)?(Texture(\dD|Cube)\w*|(Structured|Constant|Texture)?Buffer)|(Point|Line|Triangle)Stream|(In|Out)putPatch|SubpassInput\w*)$/;

/** Each shader model adds templates. One that is not listed shows itself in a declaration: `Name<Argument> name`. */
export function markHlslTemplates(tokens: Token[]): Token[] {
  const declares = (at: number): boolean =>
    tokens[at + 1]?.text === '<' && tokens[at + 3]?.text === '>' && tokens[at + 4]?.kind === 'name';
  const declared = new Set(tokens.filter((_, at) => declares(at)).map(({ text }) => text));
  return markTemplates(tokens, (name) => declared.has(name) || HLSL_TEMPLATE.test(name));
}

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
