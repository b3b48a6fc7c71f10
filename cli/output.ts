/** Results go to stdout; progress goes to stderr, so that `--json` can be piped. */
import { isAbsolute, relative } from 'node:path';
import { jsonPieces } from './json-pieces.ts';

/** JSON shorter than this leaves in one write, so that a reader who takes the first chunk has all of it. */
const WRITE_CHARS = 65_536;

export function print(text: string): void {
  process.stdout.write(`${inert(text)}\n`);
}

/** Indented at a terminal, compact in a pipe. */
export function printJson(value: unknown): void {
  let pending = '';
  for (const piece of process.stdout.isTTY ? [JSON.stringify(value, null, 2)] : jsonPieces(value)) {
    pending += piece;
    if (pending.length < WRITE_CHARS) continue;
    process.stdout.write(pending);
    pending = '';
  }
  process.stdout.write(`${pending}\n`);
}

export function progress(message: string): void {
  process.stderr.write(`[${process.uptime().toFixed(1).padStart(5)} s] ${inert(message)}\n`);
}

/** A path as the user would type it from the current folder. */
export function shownPath(path: string): string {
  const way = relative(process.cwd(), path);
  return way.startsWith('..') || isAbsolute(way) ? path : way || '.';
}

/** Names and comments from users' files must not steer the terminal. */
function inert(text: string): string {
  return text.replace(/[^\P{Cc}\n\t]/gu, '\ufffd');
}

/** `1 file`, `2 files`. */
export function counted(count: number, noun: string): string {
  return `${count.toLocaleString('en')} ${noun}${count === 1 ? '' : 's'}`;
}
