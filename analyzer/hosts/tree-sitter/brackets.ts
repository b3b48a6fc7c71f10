import type { HostFile } from '../host-file.ts';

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

/** The closers that half-written code lacks at its end. With them the parser keeps the declarations around the gap. */
export function missingClosers(skeleton: string): string {
  let open = 0;
  const braces = /[{}]/g;
  while (braces.test(skeleton)) open += skeleton[braces.lastIndex - 1] === '{' ? 1 : -1;
  return open > 0 ? `\n;${'};'.repeat(open)}` : '';
}
