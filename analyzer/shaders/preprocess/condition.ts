import { evaluateConstant } from '../packing/constants.ts';
import { Cursor, ParseFailure } from '../syntax/cursor.ts';
import { parseExpression } from '../syntax/parse-expression.ts';
import { isHole, type Token } from '../syntax/tokens.ts';
import type { Macros } from './macros.ts';

/**
 * Whether the expression of an `#if` holds. Undefined where it cannot be read, or rests on a hole or on a macro that
 * is defined under other conditions than the `assumed` ones.
 */
export function evaluateCondition(
  tokens: Token[],
  macros: Macros,
  assumed: string[],
  maxDepth: number,
): boolean | undefined {
  const undecided = ({ text }: Token): boolean =>
    isHole(text) || (macros.get(text)?.conditions.some((condition) => !assumed.includes(condition)) ?? false);
  if (tokens.some(undecided)) return undefined;
  const expanded = replaceDefined(macros.expand(replaceDefined(tokens, macros)), macros);
  if (expanded.some(undecided)) return undefined;

  const numbers = expanded.map((token) => (token.kind === 'name' ? asNumber(token, token.text === 'true') : token));
  const cursor = new Cursor(numbers, 'glsl', maxDepth);
  const expression = cursor.attempt(() => parseExpression(cursor));
  if (expression instanceof ParseFailure || !cursor.done) return undefined;
  const result = evaluateConstant(expression, () => ({ unknown: 'it is no macro' }));
  return 'unknown' in result ? undefined : result.values[0] !== 0;
}

function replaceDefined(tokens: Token[], macros: Macros): Token[] {
  const result: Token[] = [];
  for (let index = 0; index < tokens.length; index++) {
    if (tokens[index].text !== 'defined') {
      result.push(tokens[index]);
      continue;
    }
    const parenthesised = tokens[index + 1]?.text === '(';
    const name = tokens[index + (parenthesised ? 2 : 1)]?.text ?? '';
    result.push(asNumber(tokens[index], macros.get(name) !== undefined));
    index += parenthesised ? 3 : 1;
  }
  return result;
}

function asNumber(token: Token, truth: boolean): Token {
  return { ...token, kind: 'number', text: truth ? '1' : '0' };
}
