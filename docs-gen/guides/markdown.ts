/** Parses a guide, and finds what it refers to. */
import { posix } from 'node:path';
import markdownIt, { type Token } from 'markdown-it';

/** HTML is recognised only so that comments can be dropped: `render-guide.ts` shows the rest as text. */
export const markdown = markdownIt({ html: true, linkify: false });

/** The language of a fenced block whose lines are embeds. */
export const EMBED_FENCE = 'renderscope';

export interface Embed {
  kind: string;
  name: string;
  line: number;
}

export type Destination =
  | { kind: 'web'; url: string }
  | { kind: 'symbol'; name: string }
  /** `path` is from the project's root. */
  | { kind: 'file'; path: string; anchor: string };

export function parseGuide(text: string): Token[] {
  // Front matter is for other generators. Blank lines in its place keep the line numbers.
  const body = text.replace(/^---\n\w[\w-]*:[^]*?\n---\n/, (matter) => matter.replace(/[^\n]/g, ''));
  return markdown.parse(body, {});
}

export function embedsOf(fence: Token): Embed[] {
  if (fence.type !== 'fence' || fence.info.trim() !== EMBED_FENCE) return [];
  return fence.content.split('\n').flatMap((text, index) => {
    const [, kind, name] = /^(\S*)\s*(.*)$/s.exec(text.trim())!;
    return kind ? [{ kind, name, line: (fence.map?.[0] ?? 0) + 2 + index }] : [];
  });
}

export function destinationOf(token: Token, guidePath: string): Destination {
  const url = String(token.attrGet(token.type === 'image' ? 'src' : 'href') ?? '');
  if (url.startsWith('symbol:')) return { kind: 'symbol', name: decoded(url.slice('symbol:'.length)) };
  if (/^([a-z][a-z0-9+.-]*:|\/\/)/i.test(url)) return { kind: 'web', url };
  const [, written, anchor = ''] = /^([^#?]*)[^#]*(?:#(.*))?$/s.exec(url)!;
  const file = decoded(written);
  const path = file === '' ? guidePath : posix.join(file.startsWith('/') ? '.' : posix.dirname(guidePath), file);
  return { kind: 'file', path, anchor: decoded(anchor) };
}

function decoded(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}

/** Every link and image, with its line. */
export function* referencesOf(
  tokens: Token[],
  guidePath: string,
): Generator<{ to: Destination; image: boolean; line: number }> {
  let line = 1;
  for (const block of tokens) {
    if (block.map) line = block.map[0] + 1;
    for (const token of block.children ?? []) {
      if (token.type === 'softbreak' || token.type === 'hardbreak') line++;
      if (token.type !== 'link_open' && token.type !== 'image') continue;
      yield { to: destinationOf(token, guidePath), image: token.type === 'image', line };
    }
  }
}

export function plainText(inline: Token): string {
  return (inline.children ?? [])
    .map((token) => (token.type === 'softbreak' ? ' ' : token.type === 'html_inline' ? '' : token.content))
    .join('');
}

/** Each heading with the anchor that GitHub would give it, so that a guide's links work in both places. */
export function headingsOf(tokens: Token[]): { token: Token; text: string; anchor: string }[] {
  // The page around a guide has these ids already.
  const taken = new Set(['main', 'menu', 'menu-button', 'search-button', 'theme-button']);
  return tokens.flatMap((token, index) => {
    if (token.type !== 'heading_open') return [];
    const text = plainText(tokens[index + 1]);
    const stem =
      text
        .toLowerCase()
        .replace(/[^\p{L}\p{N}_ -]/gu, '')
        .replaceAll(' ', '-') || 'section';
    let anchor = stem;
    for (let count = 1; taken.has(anchor); count++) anchor = `${stem}-${count}`;
    taken.add(anchor);
    return [{ token, text, anchor }];
  });
}
