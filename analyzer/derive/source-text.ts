import type { Span } from '../facts/syntax.ts';
import type { FileSymbol } from './symbols/symbols.ts';

const MAX_CHARACTERS = 100;

/** A stretch of code as written, on one line and shortened. */
export function asWritten({ text }: FileSymbol, { start, end }: Span): string {
  const stop = Math.min(end, start + 4 * MAX_CHARACTERS);
  const slice = text.slice(start, text[stop - 1] === ';' ? stop - 1 : stop);
  return shortened(/[\n\t]| {2}/.test(slice) ? slice.replace(/\s+/g, ' ').trim() : slice, stop < end);
}

export function shortened(line: string, isCut = false): string {
  if (line.length <= MAX_CHARACTERS && !isCut) return line;
  // Half of a surrogate pair is no character.
  return `${line.slice(0, MAX_CHARACTERS - 1).replace(/[\ud800-\udbff]$/, '')}…`;
}
