/** Conditions are opaque text. All that is known of them is that `x` and `!(x)` never hold together. */

/** The condition without its negations, and whether it must be true. */
export function splitCondition(condition: string): [atom: string, wanted: boolean] {
  let [atom, wanted] = [condition, true];
  for (;;) {
    const inner = /^!\((.*)\)$/s.exec(atom)?.[1] ?? /^!([\w.]+)$/.exec(atom)?.[1];
    if (inner === undefined || !isBalanced(inner)) return [atom, wanted];
    [atom, wanted] = [inner, !wanted];
  }
}

function isBalanced(text: string): boolean {
  let depth = 0;
  for (const char of text) {
    depth += char === '(' ? 1 : char === ')' ? -1 : 0;
    if (depth < 0) return false;
  }
  return true;
}
