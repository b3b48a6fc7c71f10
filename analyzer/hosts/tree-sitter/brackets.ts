import type { Range } from '../../comments/scan-tokens.ts';
import type { HostFile } from '../host-file.ts';
import { blank } from '../preprocessor/preprocess.ts';

const CLOSERS = new Map(Object.entries({ '(': ')', '[': ']', '{': '}' }));

/**
 * The grammars stumble over code that compilers accept, above all over macros, so their errors prove nothing. Brackets
 * that do not pair are wrong for every compiler, and are the one syntax fault that is reported.
 * Brackets that nest past the limit are refused here, before the parser spends time on them.
 */
export function checkBrackets(file: HostFile, skeleton: string): void {
  const open: number[] = [];
  const report = (at: number, fault: string): void =>
    file.report('syntax', at, `This "${skeleton[at]}" ${fault}. The rest of the file was still read.`);
  const brackets = /[()[\]{}]/g;
  while (brackets.test(skeleton)) {
    const at = brackets.lastIndex - 1;
    if (CLOSERS.has(skeleton[at])) {
      if (open.push(at) > file.options.nestingDepth) file.refuseAsTooDeep(at);
      continue;
    }
    const opener = open.pop();
    if (opener === undefined) return report(at, 'closes nothing');
    if (CLOSERS.get(skeleton[opener]) !== skeleton[at]) return report(opener, 'is never closed');
  }
  if (open.length > 0) report(open[open.length - 1], 'is never closed');
}

/**
 * Half-written code, without the statements that leave a `(` or `[` open, and with the braces that it lacks at its
 * end. The parser then keeps the declarations around the gap.
 */
export function withPairedBrackets(code: string, skeleton: string): string {
  const open: number[] = [];
  const unfinished: Range[] = [];
  const dropUnclosed = (end: number): void => {
    let first: number | undefined;
    while (open.length > 0 && skeleton[open[open.length - 1]] !== '{') first = open.pop();
    if (first !== undefined) unfinished.push(statementAround(skeleton, first, end));
  };
  const brackets = /[()[\]{}]/g;
  while (brackets.test(skeleton)) {
    const at = brackets.lastIndex - 1;
    if (skeleton[at] === '}') dropUnclosed(at);
    if (CLOSERS.has(skeleton[at])) open.push(at);
    else if (skeleton[at] === '}' || skeleton[open[open.length - 1]] !== '{') open.pop();
  }
  dropUnclosed(skeleton.length);
  const braces = open.filter((at) => skeleton[at] === '{').length;
  unfinished.sort((a, b) => a.start - b.start);
  return blank(code, unfinished) + (braces > 0 ? `\n;${'};'.repeat(braces)}` : '');
}

/** It ends with its semicolon or its block, and by `limit` at the latest. */
function statementAround(skeleton: string, at: number, limit: number): Range {
  let [start, end] = [at, at];
  while (start > 0 && !';{}'.includes(skeleton[start - 1])) start--;
  for (let depth = 0; end < limit;) {
    const mark = skeleton[end++];
    depth += mark === '{' ? 1 : mark === '}' ? -1 : 0;
    if (depth === 0 && (mark === ';' || mark === '}')) break;
  }
  return { start, end };
}
