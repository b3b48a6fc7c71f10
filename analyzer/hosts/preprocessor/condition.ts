/** Evaluates the condition of an `#if`. */

/** A symbol's replacement text; null where it is known to be undefined; absent where nothing is known of it. */
export type Symbols = Map<string, string | null>;

const OPERATORS: Record<string, (a: number, b: number) => number | boolean>[] = [
  { '||': (a, b) => a !== 0 || b !== 0 },
  { '&&': (a, b) => a !== 0 && b !== 0 },
  { '|': (a, b) => a | b },
  { '^': (a, b) => a ^ b },
  { '&': (a, b) => a & b },
  { '==': (a, b) => a === b, '!=': (a, b) => a !== b },
  { '<': (a, b) => a < b, '>': (a, b) => a > b, '<=': (a, b) => a <= b, '>=': (a, b) => a >= b },
  { '<<': (a, b) => a << b, '>>': (a, b) => a >> b },
  { '+': (a, b) => a + b, '-': (a, b) => a - b },
  { '*': (a, b) => a * b, '/': (a, b) => Math.trunc(a / b), '%': (a, b) => a % b },
];
const BINARY = new Map(
  OPERATORS.flatMap((level, rank) => Object.entries(level).map(([token, apply]) => [token, { rank, apply }] as const)),
);
/** Bounds the work on macros that name each other. */
const MOST_EXPANSIONS = 200;

/** An unknown symbol counts as undefined, as it would for a compiler; `sure` says that there was none. */
export function evaluateCondition(condition: string, symbols: Symbols): { holds: boolean; sure: boolean } {
  const pending = tokensOf(condition);
  let sure = true;
  let expansions = 0;
  const take = (token: string): boolean => pending.at(-1) === token && pending.pop() !== undefined;
  const lookUp = (name: string): string | undefined => {
    sure &&= symbols.has(name);
    return symbols.get(name) ?? undefined;
  };

  const operand = (): number => {
    const token = pending.pop() ?? '0';
    if (token === '!') return Number(!operand());
    if (token === '-') return -operand();
    if (token === '~') return ~operand();
    if (token === '(') {
      const value = expression(0);
      take(')');
      return value;
    }
    if (token === 'defined') {
      const bracketed = take('(');
      const defined = lookUp(pending.pop() ?? '') !== undefined;
      if (bracketed) take(')');
      return Number(defined);
    }
    if (/^\d/.test(token)) return Number(token.replace(/[uUlL]+$/, '').replace(/^0(?=\d)/, '0o')) || 0;
    if (token === 'true' || token === 'false') return Number(token === 'true');
    const replacement = lookUp(token);
    if (take('(')) {
      sure = false;
      for (let open = 1; open > 0 && pending.length > 0; pending.pop())
        open += Number(pending.at(-1) === '(') - Number(pending.at(-1) === ')');
      return 0;
    }
    if (!replacement || ++expansions > MOST_EXPANSIONS) return 0;
    pending.push(...tokensOf(replacement));
    return operand();
  };

  const expression = (lowest: number): number => {
    let value = operand();
    for (
      let next = BINARY.get(pending.at(-1) ?? '');
      next && next.rank >= lowest;
      next = BINARY.get(pending.at(-1) ?? '')
    ) {
      pending.pop();
      value = Number(next.apply(value, expression(next.rank + 1))) || 0;
    }
    return value;
  };

  return { holds: expression(0) !== 0, sure };
}

/** Last token first, so that they can be popped. */
function tokensOf(text: string): string[] {
  return (text.match(/\w+|&&|\|\||[=!<>]=|<<|>>|[^\s\\]/g) ?? []).reverse();
}
