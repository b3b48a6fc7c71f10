/** Conditions belong to whole lines, so a branch in the middle of a line gives that line once for each arm. */
import { type Condition, decidedBy, not } from '../evaluator/conditions.ts';
import { LimitExceeded } from '../evaluator/machine.ts';
import { literalsOf } from '../evaluator/text.ts';
import type { Literal, Piece, Unknown } from '../evaluator/values.ts';

export type Block =
  | { kind: 'line'; parts: (Literal | Unknown)[]; repeating: boolean }
  | { kind: 'fork'; condition: Condition; then: Block[]; else: Block[] };

type Branch = Extract<Piece, { kind: 'branch' }>;

/** The most branches of one line that are spelt out in all their combinations. */
const MOST_INLINE_BRANCHES = 3;

/** Just after a hole, this shows that the hole is whole lines and not the start of a name or a type. */
const STARTS_A_DECLARATION = /^([#@]\w|(?!vec|mat|sampler|int|image)[a-z]+[1-4x]* +[A-Za-z_])/;

interface Position {
  assumed: Condition[];
  inlineBranches: number;
  /** Characters that may still be laid out, shared by the whole text. */
  budget: { left: number; limit: number };
}

/** @throws LimitExceeded where the lines would have more than `limit` characters. */
export function layOutLines(pieces: Piece[], limit: number): Block[] {
  return new LineSetter({ assumed: [], inlineBranches: 0, budget: { left: limit, limit } }, false).set(
    splitAtBreaks(pieces),
  );
}

/** Afterwards a line break is always the last character of its literal. */
function splitAtBreaks(pieces: Piece[]): Piece[] {
  return pieces.flatMap((piece): Piece[] => {
    if (piece.kind === 'unknown') return [piece];
    if (piece.kind === 'branch')
      return [{ ...piece, then: splitAtBreaks(piece.then), else: splitAtBreaks(piece.else) }];
    const lines = piece.text.replace(/\r\n?/g, '\n').split(/(?<=\n)/);
    return lines.map((text, at) => ({ ...piece, text, line: piece.line + (piece.multiline ? at : 0) }));
  });
}

function spelling(pieces: Piece[]): string {
  return pieces
    .map((piece) =>
      piece.kind === 'literal'
        ? piece.text
        : piece.kind === 'unknown'
          ? '?'
          : spelling(piece.else) + spelling(piece.then),
    )
    .join('');
}

/** A line break here would change nothing: it is after a statement or a member, and in no comment or directive. */
function canBreakAfter(text: string): boolean {
  const line = text.slice(text.lastIndexOf('\n') + 1).trim();
  return line === '' || (/[;{},]$/.test(line) && !line.startsWith('#') && !line.includes('//'));
}

function startsWithBreak(piece: Piece | undefined): boolean {
  if (piece?.kind === 'branch') return startsWithBreak(piece.then[0]) && startsWithBreak(piece.else[0]);
  return !piece || (piece.kind === 'literal' && /^\s*\n/.test(piece.text));
}

class LineSetter {
  readonly #blocks: Block[] = [];
  readonly #position: Position;
  #parts: (Literal | Unknown)[] = [];
  #repeating = false;
  /** The last line was ended early, so the break that the host wrote for it must not add an empty one. */
  #endedEarly: boolean;

  constructor(position: Position, endedEarly: boolean) {
    this.#position = position;
    this.#endedEarly = endedEarly;
  }

  set(pieces: Piece[]): Block[] {
    const pending = pieces.toReversed();
    for (let piece = pending.pop(); piece; piece = pending.pop()) {
      if (piece.kind === 'branch') this.#branch(piece, pending);
      else this.#add(piece);
    }
    this.#endEarly();
    return this.#blocks;
  }

  #add(part: Literal | Unknown): void {
    const { budget } = this.#position;
    budget.left -= part.kind === 'literal' ? part.text.length : 1;
    if (budget.left < 0)
      throw new LimitExceeded(
        `A shader built here grows past the limit of ${budget.limit} characters (limits.expansionChars).`,
      );
    const last = this.#parts.findLast((each) => each.kind === 'unknown' || each.text.trim() !== '');
    // Statements from different host lines each get a line, even where the host puts no break between them.
    const isFromElsewhere = last?.kind === 'literal' && part.kind === 'literal' && last.line !== part.line;
    if (
      isFromElsewhere &&
      part.text.trim() !== '' &&
      /[;{}]\s*$/.test(last.text) &&
      canBreakAfter(spelling(this.#parts))
    )
      this.#endEarly();
    if (
      last?.kind === 'unknown' &&
      last === this.#parts.at(-1) &&
      part.kind === 'literal' &&
      STARTS_A_DECLARATION.test(part.text) &&
      canBreakAfter(spelling(this.#parts.slice(0, -1)))
    ) {
      this.#endEarly();
    }
    this.#parts.push(part);
    if (part.kind !== 'literal' || !part.text.endsWith('\n')) return;
    if (this.#endedEarly && spelling(this.#parts).trim() === '') this.#parts = [];
    else this.#endLine();
    this.#endedEarly = false;
    this.#position.inlineBranches = 0;
  }

  #endLine(): void {
    this.#blocks.push({ kind: 'line', parts: this.#parts, repeating: this.#repeating });
    this.#parts = [];
    this.#repeating = false;
  }

  #endEarly(): void {
    if (spelling(this.#parts).trim() === '') return;
    this.#endLine();
    this.#endedEarly = true;
  }

  #branch(branch: Branch, pending: Piece[]): void {
    const { condition } = branch;
    const holds = decidedBy(this.#position.assumed, condition);
    const inline = (pieces: Piece[]): void => pieces.toReversed().forEach((piece) => pending.push(piece));
    if (holds !== undefined) return inline(holds ? branch.then : branch.else);
    const arms = [branch.then, branch.else].filter((arm) => arm.length > 0);
    const opens = canBreakAfter(spelling(this.#parts)) || arms.every(([first]) => startsWithBreak(first));
    const closes = startsWithBreak(pending.at(-1)) || arms.every((arm) => canBreakAfter(spelling(arm.slice(-8))));
    if (opens && closes) {
      this.#endEarly();
      this.#fork(branch, [], 0);
    } else if (condition.repeating) {
      this.#repeating = true;
      inline(branch.then);
    } else if (this.#position.inlineBranches < MOST_INLINE_BRANCHES) {
      this.#fork(branch, closes && arms.length === 2 ? [] : takeRestOfLine(pending), this.#position.inlineBranches + 1);
    } else {
      const [{ file, line } = { file: '', line: 1 }] = literalsOf([branch, ...this.#parts]);
      const site = { file, span: { line, start: 0, end: 0 } };
      this.#add({
        kind: 'unknown',
        key: condition.key,
        site,
        reason: 'its line depends on too many conditions',
        test: condition,
      });
    }
  }

  /** Sets each arm between the line so far and `rest`. */
  #fork(branch: Branch, rest: Piece[], inlineBranches: number): void {
    const { condition } = branch;
    const set = (arm: Piece[], assumption: Condition): Block[] => {
      const position = { ...this.#position, assumed: [...this.#position.assumed, assumption], inlineBranches };
      return new LineSetter(position, this.#endedEarly).set([...this.#parts, ...arm, ...rest]);
    };
    this.#blocks.push({
      kind: 'fork',
      condition,
      then: set(branch.then, condition),
      else: set(branch.else, not(condition)),
    });
    this.#parts = [];
    this.#endedEarly = !spelling([branch, ...rest].slice(-1)).endsWith('\n');
  }
}

function takeRestOfLine(pending: Piece[]): Piece[] {
  const rest: Piece[] = [];
  for (let piece = pending.pop(); piece; piece = pending.pop()) {
    if (piece.kind === 'branch' && startsWithBreak(piece) && startsWithBreak(pending.at(-1))) {
      pending.push(piece);
      break;
    }
    rest.push(piece);
    if (piece.kind === 'literal' ? /\n|[;{]\s*$/.test(piece.text) : spelling([piece]).includes('\n')) break;
  }
  return rest;
}
