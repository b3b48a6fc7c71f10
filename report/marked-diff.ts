import { diffWordsWithSpace } from 'diff';
import type { DiffLine } from '../testcases/results.ts';

/** Lines that need more edits than this have too little in common for marks to help. */
const MAX_WORD_EDITS = 24;

export interface MarkedLine extends DiffLine {
  parts: { text: string; changed: boolean }[];
}

/** Marks the words that changed, wherever a run of lines was replaced by as many. */
export function markWords(hunk: DiffLine[]): MarkedLine[] {
  const lines = hunk.map((line): MarkedLine => ({ ...line, parts: [{ text: line.text, changed: false }] }));
  const kinds = lines.map(({ kind }) => kind[0]).join('');
  for (const { index, 1: removed, 2: added } of kinds.matchAll(/(r+)(a*)/g)) {
    if (removed.length !== added.length) continue;
    for (let at = index; at < index + removed.length; at++) markPair(lines[at], lines[at + removed.length]);
  }
  return lines;
}

function markPair(before: MarkedLine, after: MarkedLine): void {
  const words = diffWordsWithSpace(before.text, after.text, { maxEditLength: MAX_WORD_EDITS });
  if (!words) return;
  before.parts = words.filter(({ added }) => !added).map(({ value, removed }) => ({ text: value, changed: removed }));
  after.parts = words.filter(({ removed }) => !removed).map(({ value, added }) => ({ text: value, changed: added }));
}
