/** The shaders that a web page keeps in `<script>` elements which the browser does not run. */
import { createRequire } from 'node:module';
import type * as Parse5 from 'parse5';
import { guessShaderLanguage } from '../shaders/guess-language.ts';
import { stageNamedIn } from '../shaders/stage-names.ts';
import type { EmbeddedShader } from './embedded-shaders.ts';

type Element = Parse5.DefaultTreeAdapterTypes.Element;

const SCRIPT_TYPE = /<script\b[^>]{0,500}?\btype\s*=\s*["']?([^\s"'>]*)/gi;
const NO_SHADER =
  /^(|module|importmap|speculationrules)$|\/(x-)?(java|ecma|type)script|json|babel|jsx|html|template|math/i;

export function isPage(path: string): boolean {
  return /\.html?$/i.test(path);
}

export function pageShaders(html: string): EmbeddedShader[] {
  if ([...html.matchAll(SCRIPT_TYPE)].every(([, type]) => NO_SHADER.test(type))) return [];
  return scriptsOf(html).flatMap((script, at) => shaderOf(script, html, at + 1) ?? []);
}

function scriptsOf(html: string): Element[] {
  // Few projects have such a page, and the others should not wait for the parser to load.
  const { parse } = createRequire(import.meta.url)('parse5') as typeof Parse5;
  const scripts: Element[] = [];
  const pending = parse(html, { sourceCodeLocationInfo: true }).childNodes.toReversed();
  for (let node = pending.pop(); node; node = pending.pop()) {
    if (!('tagName' in node)) continue;
    if (node.tagName === 'script') scripts.push(node);
    else for (const child of node.childNodes.toReversed()) pending.push(child);
  }
  return scripts;
}

function shaderOf({ attrs, childNodes }: Element, html: string, number: number): EmbeddedShader | undefined {
  const [type, id] = ['type', 'id'].map((wanted) => attrs.find(({ name }) => name === wanted)?.value ?? '');
  const place = childNodes[0]?.sourceCodeLocation;
  if (!place || NO_SHADER.test(type)) return undefined;
  const written = html.slice(place.startOffset, place.endOffset);
  // XHTML and old pages wrap a script's text.
  const start = place.startOffset + (/^\s*(<!\[CDATA\[|<!--)/.exec(written)?.[0].length ?? 0);
  const end =
    start > place.startOffset && /(\]\]|--)>$/.test(written.trimEnd())
      ? place.startOffset + written.trimEnd().length - ']]>'.length
      : place.endOffset;
  const code = html.slice(start, end);
  const declared = /wgsl/i.test(type) ? 'wgsl' : /shader|glsl/i.test(type) ? 'glsl' : undefined;
  const language = guessShaderLanguage(code) ?? (/[;{]/.test(code) ? declared : undefined);
  if (!language) return undefined;
  // The type is often copied from another element, so the code and the id are trusted first.
  const stage = /\bgl_(Position|Frag)/.test(code) ? undefined : (stageNamedIn(id) ?? stageNamedIn(type));
  const hints = stage && language === 'glsl' && { entryHints: [{ name: 'main', stage }] };
  return { label: id || `script ${number}`, language, parts: [{ start, end }], ...hints };
}
