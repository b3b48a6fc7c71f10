/** Strings that remember where each piece was written, and that may have unknown and conditional pieces. */
import { itemsOf, type Item, type Literal, type Piece, type Site, type Text, type Value } from './values.ts';

export const EMPTY_TEXT: Text = { kind: 'text', pieces: [], length: 0 };

export function textOfPieces(pieces: Piece[]): Text {
  return { kind: 'text', pieces, length: lengthOf(pieces) };
}

function lengthOf(pieces: Piece[]): number {
  let length = 0;
  for (const piece of pieces) {
    if (piece.kind === 'literal') length += piece.text.length;
    else length += piece.kind === 'branch' ? lengthOf(piece.then) + lengthOf(piece.else) : 1;
  }
  return length;
}

export function literalText(literal: Omit<Literal, 'kind'>): Text {
  if (literal.text === '') return EMPTY_TEXT;
  return { kind: 'text', pieces: [{ kind: 'literal', ...literal }], length: literal.text.length };
}

/** Text that was computed at `site`, not written there. */
export function computedText(text: string, site: Site): Text {
  return literalText({ text, file: site.file, line: site.span.line });
}

export function concatenate(texts: Text[]): Text {
  const pieces: Piece[] = [];
  let length = 0;
  for (const text of texts) {
    for (const piece of text.pieces) pieces.push(piece);
    length += text.length;
  }
  return { kind: 'text', pieces, length };
}

/** The string, where all of it is known. */
export function plainText(value: Value | undefined): string | undefined {
  if (value?.kind !== 'text') return undefined;
  let text = '';
  for (const piece of value.pieces) {
    if (piece.kind !== 'literal') return undefined;
    text += piece.text;
  }
  return text;
}

/** Every literal, in all branches, in order. */
export function literalsOf(pieces: Piece[], found: Literal[] = []): Literal[] {
  for (const piece of pieces) {
    if (piece.kind === 'literal') found.push(piece);
    else if (piece.kind === 'branch') literalsOf(piece.else, literalsOf(piece.then, found));
  }
  return found;
}

/** What a value becomes inside a string. `spell` writes a number, a boolean or null as the host language would. */
export function toText(value: Value, site: Site, spell: (value: Value) => string | undefined): Text {
  switch (value.kind) {
    case 'text':
      return value;
    case 'builder':
      return toText(value.cell.value, site, spell);
    case 'unknown':
      return textOfPieces([value]);
    case 'choice': {
      const [then, otherwise] = [value.then, value.else].map((arm) =>
        // An arm that was never assigned is one in which the host does not use the value.
        arm.kind === 'null' ? [] : toText(arm, site, spell).pieces,
      );
      return textOfPieces([{ kind: 'branch', condition: value.condition, then, else: otherwise }]);
    }
    case 'list': {
      const items = itemsOf(value);
      if (items.some((item) => item.value.kind === 'list' || item.value.kind === 'choice')) break;
      return joinItems(items, computedText(',', site), (element) => toText(element, site, spell));
    }
  }
  const spelt = spell(value);
  if (spelt !== undefined) return computedText(spelt, site);
  const key = `${site.file}:${site.span.start}`;
  return textOfPieces([
    {
      kind: 'unknown',
      key,
      site,
      reason: value.kind === 'null' ? 'it was not seen to be set' : 'it is an object, whose text is not known',
    },
  ]);
}

/** Each separator goes with the element on its far side from a certain one, so that it is there when that is. */
export function joinItems(items: Item[], separator: Text, convert: (value: Value) => Text): Text {
  const firstCertain = items.findIndex(({ when }) => when.length === 0);
  const anchor = firstCertain < 0 ? items.length - 1 : firstCertain;
  const pieces = items.flatMap(({ value, when }, at) => {
    const own = convert(value).pieces;
    const separated = at < anchor ? [...own, ...separator.pieces] : at > anchor ? [...separator.pieces, ...own] : own;
    return when.reduceRight<Piece[]>((then, condition) => [{ kind: 'branch', condition, then, else: [] }], separated);
  });
  return textOfPieces(pieces);
}

/** Characters `from` up to `to` of one literal. */
export function cutLiteral(literal: Literal, from: number, to = literal.text.length): Literal {
  if (from === 0 && to >= literal.text.length) return literal;
  const line = literal.line + (literal.multiline ? countBreaks(literal.text, from) : 0);
  return { ...literal, text: literal.text.slice(from, to), line, fills: to < literal.text.length ? 0 : literal.fills };
}

function countBreaks(text: string, end: number): number {
  let count = 0;
  for (let at = text.indexOf('\n'); at >= 0 && at < end; at = text.indexOf('\n', at + 1)) count++;
  return count;
}

/** Cuts a run of literals front to back, in one pass over it. */
export class RunReader {
  readonly text: string;
  readonly #rest: Literal[];
  #position = 0;

  constructor(run: Literal[]) {
    this.text = run.map(({ text }) => text).join('');
    this.#rest = run.toReversed();
  }

  /** The literals up to a placeholder, which is skipped. */
  takeBefore(match: RegExpExecArray): { before: Literal[]; placeholder: Literal[] } {
    const before = this.takeUntil(match.index);
    const last = before.pop();
    if (last) before.push({ ...last, fills: (last.fills ?? 0) + 1 });
    return { before, placeholder: this.takeUntil(match.index + match[0].length) };
  }

  /** The literals from the end of the last cut up to character `end`. */
  takeUntil(end: number): Literal[] {
    const taken: Literal[] = [];
    while (this.#position < end) {
      const next = this.#rest.pop();
      if (!next) break;
      const count = Math.min(next.text.length, end - this.#position);
      taken.push(cutLiteral(next, 0, count));
      if (count < next.text.length) this.#rest.push(cutLiteral(next, count));
      this.#position += count;
    }
    return taken;
  }
}

/** Rewrites each unbroken run of literals, in all branches. */
export function mapRuns(pieces: Piece[], rewrite: (run: RunReader) => Piece[]): Piece[] {
  const parts: Piece[][] = [];
  let run: Literal[] = [];
  const flush = (): void => {
    if (run.length > 0) parts.push(rewrite(new RunReader(run)));
    run = [];
  };
  for (const piece of pieces) {
    if (piece.kind === 'literal') {
      run.push(piece);
      continue;
    }
    flush();
    if (piece.kind === 'unknown') parts.push([piece]);
    else parts.push([{ ...piece, then: mapRuns(piece.then, rewrite), else: mapRuns(piece.else, rewrite) }]);
  }
  flush();
  return parts.flat();
}

/** Drops white space from one end, as far as the text is known. */
export function trimPieces(pieces: Piece[], end: 'start' | 'end'): Piece[] {
  const rest = end === 'start' ? pieces.toReversed() : [...pieces];
  for (let last = rest.at(-1); last?.kind === 'literal'; last = rest.at(-1)) {
    rest.pop();
    const kept = (end === 'start' ? last.text.trimStart() : last.text.trimEnd()).length;
    if (kept === 0) continue;
    rest.push(end === 'start' ? cutLiteral(last, last.text.length - kept) : cutLiteral(last, 0, kept));
    break;
  }
  return end === 'start' ? rest.reverse() : rest;
}
