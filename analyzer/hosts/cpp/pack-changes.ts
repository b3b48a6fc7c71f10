/** Follows `#pragma pack` through a file, in all its spellings. */
import type { Directive } from '../preprocessor/preprocess.ts';

export interface PackChange {
  /** The offset from which it holds. */
  from: number;
  pack: number | undefined;
}

const PACK = /^\s*pack\s*\(([^)]*)\)/;
const OPERATOR = /\b(?:_Pragma\s*\(\s*"|__pragma\s*\()\s*pack\s*\(([^)]*)\)/g;

/** `code` has no directives, and still has its macros. */
export function packChanges(directives: Directive[], code: string): PackChange[] {
  const numbers = new Map<string, string>();
  const requests: { from: number; args: string }[] = [];
  for (const { name, rest, end } of directives) {
    const [, macro, body = ''] = (name === 'define' && /^\s*(\w+)\s+(.*\S)/s.exec(rest)) || [];
    if (/^\d+$/.test(body)) numbers.set(macro, body);
    for (const [, args] of body.matchAll(OPERATOR))
      for (const { index } of code.matchAll(new RegExp(`\\b${macro}\\b`, 'g'))) requests.push({ from: index, args });
    const args = packArguments(name, rest);
    if (args !== undefined) requests.push({ from: end, args });
  }
  if (/_[pP]ragma/.test(code))
    for (const { 1: args, index } of code.matchAll(OPERATOR)) requests.push({ from: index, args });

  const stack: { label?: string; pack: number | undefined }[] = [];
  let pack: number | undefined;
  return requests
    .sort((a, b) => a.from - b.from)
    .map(({ from, args }) => {
      const words = args.split(',').map((word) => numbers.get(word.trim()) ?? word.trim());
      const label = words.slice(1).find((word) => /^\D/.test(word));
      if (words[0] === 'push') stack.push({ label, pack });
      else if (words[0] === 'pop')
        pack = stack.splice(label ? stack.findLastIndex((each) => each.label === label) : -1)[0]?.pack;
      else if (words[0] === '') pack = undefined;
      pack = Number(words.at(-1)) || pack;
      return { from, pack };
    });
}

/** Windows also packs through the headers `pshpackN.h` and `poppack.h`. */
function packArguments(directive: string, rest: string): string | undefined {
  if (directive === 'pragma') return PACK.exec(rest)?.[1];
  const header = directive === 'include' ? /[<"](?:pshpack(\d+)|poppack)\.h[>"]/i.exec(rest) : null;
  return header ? (header[1] ? `push, ${header[1]}` : 'pop') : undefined;
}
