/** Highlights listings when they come into view, and makes their margins lead somewhere. */
import hljs from 'highlight.js/lib/core';
import bash from 'highlight.js/lib/languages/bash';
import cpp from 'highlight.js/lib/languages/cpp';
import csharp from 'highlight.js/lib/languages/csharp';
import glsl from 'highlight.js/lib/languages/glsl';
import javascript from 'highlight.js/lib/languages/javascript';
import json from 'highlight.js/lib/languages/json';
import typescript from 'highlight.js/lib/languages/typescript';
import { all, make, whenNear, word } from './page.ts';
import { hlsl, wgsl } from './shader-grammars.ts';

/** Past this many characters, or this many in one line, highlighting would hold the page up for seconds. */
const MAX_TEXT = 1_500_000;
const MAX_LINE = 5000;

for (const [name, grammar] of Object.entries({ bash, cpp, csharp, glsl, hlsl, javascript, json, typescript, wgsl })) {
  hljs.registerLanguage(name, grammar);
}

export function enableCode(): void {
  whenNear(all('pre.code'), (listing) => {
    highlight(listing);
    if (listing.closest('.source-page')) markDeclarations();
  });
  addEventListener('click', followLineNumber);
}

export function highlight(listing: HTMLElement): void {
  const language = listing.dataset.language ?? '';
  const lines = all(':scope > code > span', listing);
  const texts = lines.map((line) => line.textContent);
  const text = texts.join('');
  if (hljs.getLanguage(language) && text.length <= MAX_TEXT && texts.every(({ length }) => length <= MAX_LINE)) {
    // The highlighter escapes the text, and adds only its own spans.
    const marked = byLine(hljs.highlight(text, { language, ignoreIllegals: true }).value);
    for (const [index, line] of lines.entries()) if (marked[index].includes('<')) line.innerHTML = `${marked[index]}\n`;
  }
  listing.dataset.state = 'highlighted';
}

/** A comment or string may span lines. Its spans are closed at each line's end, and opened again on the next. */
function byLine(html: string): string[] {
  const open: string[] = [];
  return html.split('\n').map((line) => {
    const before = open.join('');
    for (const [tag] of line.matchAll(/<\/?span[^>]*>/g)) {
      if (tag === '</span>') open.pop();
      else open.push(tag);
    }
    return before + line + '</span>'.repeat(open.length);
  });
}

/** A diagram's node leads to a source line. These lead on from there, to the reference and to what was found. */
function markDeclarations(): void {
  const lineOf = ({ dataset }: HTMLElement): HTMLElement | null => document.getElementById(`L${dataset.line}`);
  for (const link of all<HTMLAnchorElement>('.declared a')) {
    const mark = make('a', {
      className: 'mark',
      href: link.href,
      ariaLabel: `${word('reference')}: ${link.textContent}`,
    });
    mark.dataset.text = word('reference');
    if (!lineOf(link)?.querySelector('.mark')) lineOf(link)?.prepend(mark);
  }
  for (const finding of all('.findings li')) {
    const line = lineOf(finding);
    if (line)
      line.dataset.finding = [line.dataset.finding, finding.querySelector('.message')!.textContent]
        .filter(Boolean)
        .join('\n');
  }
}

function followLineNumber({ target, offsetX }: MouseEvent): void {
  if (!(target instanceof HTMLElement) || !target.matches('pre.code > code > span[id]')) return;
  if (offsetX > parseFloat(getComputedStyle(target).paddingLeft)) return;
  location.href = target.dataset.origin ?? `#${target.id}`;
}
