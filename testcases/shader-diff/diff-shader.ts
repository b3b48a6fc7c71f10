import { structuredPatch } from 'diff';
import type { DiffLine, ShaderDiff } from '../results.ts';
import { changesOfMeaning } from './meaning.ts';
import { withPlainBreaks } from './line-breaks.ts';
import { codeOf } from './wgsl-code.ts';

const CONTEXT_LINES = 3;
/** Diffing costs the square of the edits. Past this many, the whole text is shown as replaced. */
const MAX_EDITS = 2000;
const LINES_DESCRIBED = 3;
const CHARS_DESCRIBED = 160;

/** Compares WGSL by line and by meaning. The kind of line break is no difference at all. */
export function diffShader(before: string, after: string): ShaderDiff {
  const [oldText, newText] = [before, after].map(withPlainBreaks);
  if (oldText === newText) return { change: 'none', hunks: [], meaning: [] };
  const hunks = diffLines(oldText, newText);
  if (codeOf(oldText) === codeOf(newText)) return { change: 'cosmetic', hunks, meaning: [] };
  return { change: 'code', hunks, meaning: changesOfMeaning(oldText, newText) };
}

/** The first changes of code, on one line: ``line 12: `a` → `b` ``. */
export function describeDiff({ hunks }: Pick<ShaderDiff, 'hunks'>): string {
  const inPlace = withoutMoves(hunks).flatMap(editsOf);
  const edits = inPlace.length > 0 ? inPlace : hunks.flatMap(editsOf);
  const ofCode = edits.filter(([removed, added]) => codeOf(removed?.text ?? '') !== codeOf(added?.text ?? ''));
  const relevant = ofCode.length > 0 ? ofCode : edits;
  const described = relevant.slice(0, LINES_DESCRIBED).map(([removed, added]) => {
    if (removed && added) return `line ${added.newLine}: ${quoted(removed, added)} → ${quoted(added, removed)}`;
    return added
      ? `line ${added.newLine} added: ${quoted(added)}`
      : `line ${removed?.oldLine} removed: ${quoted(removed)}`;
  });
  const rest = relevant.length - described.length;
  return described.join('; ') + (rest > 0 ? `; and ${rest} more ${rest === 1 ? 'line' : 'lines'}` : '');
}

function diffLines(before: string, after: string): DiffLine[][] {
  const marked = (text: string, sign: string): string[] => text.split('\n').map((line) => sign + line);
  const patch = structuredPatch('', '', before, after, '', '', { context: CONTEXT_LINES, maxEditLength: MAX_EDITS });
  const hunks = patch?.hunks ?? [{ oldStart: 1, newStart: 1, lines: [...marked(before, '-'), ...marked(after, '+')] }];
  return hunks.map(({ oldStart: oldLine, newStart: newLine, lines }) =>
    lines.flatMap((line): DiffLine[] => {
      const text = line.slice(1);
      if (line[0] === '+') return [{ kind: 'added', text, newLine: newLine++ }];
      if (line[0] === '-') return [{ kind: 'removed', text, oldLine: oldLine++ }];
      // The only other mark is the note that a file ends with no line break.
      return line[0] === ' ' ? [{ kind: 'same', text, oldLine: oldLine++, newLine: newLine++ }] : [];
    }),
  );
}

/** A block that only moved must not crowd out the line that changed. */
function withoutMoves(hunks: DiffLine[][]): DiffLine[][] {
  const lines = hunks.flat();
  const removed = new Map<string, DiffLine[]>();
  for (const line of lines.filter(({ kind }) => kind === 'removed')) {
    const code = codeOf(line.text);
    if (!removed.get(code)?.push(line)) removed.set(code, [line]);
  }
  const moved = new Set<DiffLine>();
  for (const line of lines.filter(({ kind }) => kind === 'added')) {
    const origin = removed.get(codeOf(line.text))?.pop();
    if (origin) moved.add(origin).add(line);
  }
  return hunks.map((hunk) => hunk.filter((line) => !moved.has(line)));
}

type Edit = [removed: DiffLine | undefined, added: DiffLine | undefined];

/** Pairs each run of removed lines with the added lines that follow it. Lines with no code pair with nothing. */
function editsOf(hunk: DiffLine[]): Edit[] {
  const runs: DiffLine[][] = [[]];
  for (const line of hunk) {
    if (line.kind === 'same') runs.push([]);
    else runs[runs.length - 1].push(line);
  }
  return runs.flatMap((run) => {
    const withCode = run.filter(({ text }) => codeOf(text) !== '');
    const lines = withCode.length > 0 ? withCode : run;
    const [removed, added] = ['removed', 'added'].map((kind) => lines.filter((line) => line.kind === kind));
    return Array.from({ length: Math.max(removed.length, added.length) }, (_, at): Edit => [removed[at], added[at]]);
  });
}

/** A long line is cut to the part where it departs from `other`. */
function quoted(line: DiffLine | undefined, other?: DiffLine): string {
  const [text, otherText] = [line, other].map((each) => each?.text.trim() ?? '');
  if (text.length <= CHARS_DESCRIBED) return `\`${text}\``;
  let shared = 0;
  while (shared < text.length && text[shared] === otherText[shared]) shared++;
  const start = Math.max(0, shared - CHARS_DESCRIBED / 2);
  const end = start + CHARS_DESCRIBED;
  return `\`${start > 0 ? '…' : ''}${text.slice(start, end)}${end < text.length ? '…' : ''}\``;
}
