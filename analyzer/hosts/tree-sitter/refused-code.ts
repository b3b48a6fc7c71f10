/** Says where a grammar gave up. That proves no fault in the code, but the models lack what stands there. */
import type { Problem } from '../../model/source.ts';
import type { HostFile } from '../host-file.ts';
import type { Node } from './parser.ts';

const OPENING = 'The parser cannot read';
const QUOTED_CHARS = 40;
/** A macro is written in capitals, or like one of a compiler's own words. */
const MACRO = /\b(?:[A-Z][A-Z\d]*_[A-Z\d_]*|[A-Z]{3,}\d*|__\w+)\b/;

export function isRefusedCode({ kind, message }: Problem): boolean {
  return kind === 'syntax' && message.startsWith(OPENING);
}

/** One problem for a file. A file with a real syntax error has been reported, and C++'s macros are not expected to parse. */
export function reportRefusedCode(file: HostFile, refused: Node[], skeleton: string): void {
  if (file.facts.problems.length > 0) return;
  const { lines, text } = file;
  const innermost = refused.filter(({ end }, at) => !(refused[at + 1]?.start < end));
  const [first, ...others] =
    file.facts.language === 'cpp' ? innermost.filter((node) => !MACRO.test(statementOf(node, skeleton))) : innermost;
  if (!first) return;
  const written = text.slice(first.start, first.end).replace(/\s+/g, ' ');
  const quote = written.length > QUOTED_CHARS ? `${written.slice(0, QUOTED_CHARS)}…` : written;
  const more = new Set([first, ...others].map(({ start }) => lines.lineOf(start))).size - 1;
  const rest = more === 0 ? '' : `, nor code on ${more} more ${more === 1 ? 'line' : 'lines'}`;
  file.report('syntax', first.start, `${OPENING} "${quote}"${rest}. The rest of the file was read.`);
}

const CONTEXT_CHARS = 300;

/** The stretch, from the end of the statement before it to the end of its own. */
function statementOf({ start, end }: Node, skeleton: string): string {
  const before = skeleton
    .slice(Math.max(0, start - CONTEXT_CHARS), start)
    .split(/[;{}]/)
    .at(-1);
  const [after] = skeleton.slice(end, end + CONTEXT_CHARS).split(/[;{}]/);
  return `${before}${skeleton.slice(start, Math.min(end, start + CONTEXT_CHARS))}${after}`;
}
