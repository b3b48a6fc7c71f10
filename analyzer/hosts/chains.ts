/**
 * Builds the trees of long operator chains and else-if ladders. Up to a length that recursion can follow they keep their
 * written shape; longer ones get a shallow shape of the same meaning.
 */
import type { Expression, Span, Statement, SwitchCase } from '../facts/syntax.ts';

const LONGEST_AS_WRITTEN = 200;
/** A table of more numbers than this is data: only its place is kept. */
const LONGEST_NUMBER_TABLE = 256;
const ASSOCIATIVE = new Set(['+', '*', '&&', '||', '??', '&', '|', '^']);

/** One step of a chain: the operator, its right operand, and the span of the chain up to there. */
export interface Link {
  operator: string;
  right: Expression;
  span: Span;
}

export function binaryChain(first: Expression, links: Link[]): Expression {
  const { operator } = links[0];
  if (links.length > LONGEST_AS_WRITTEN) {
    const operands = [first, ...links.map(({ right }) => right)];
    const { span } = links[links.length - 1];
    const uniform = links.every((link) => link.operator === operator);
    const text = operands.findIndex(({ kind }) => kind === 'string' || kind === 'template');
    if (uniform && operator === '+' && text >= 0) {
      const sum = text > 0 ? [balanced('+', operands.slice(0, text))] : [];
      return { kind: 'template', ...span, parts: [...sum, ...operands.slice(text)] };
    }
    if (uniform && ASSOCIATIVE.has(operator)) return balanced(operator, operands);
    // `stream << a << b …` cannot be regrouped, and is worth keeping for as long as it can be.
    if (links.length > LONGEST_AS_WRITTEN * 4) return { kind: 'other', ...span, children: operands };
  }
  let left = first;
  for (const { operator, right, span } of links) left = { kind: 'binary', ...span, operator, left, right };
  return left;
}

function balanced(operator: string, operands: Expression[]): Expression {
  if (operands.length === 1) return operands[0];
  const middle = operands.length >> 1;
  const left = balanced(operator, operands.slice(0, middle));
  const right = balanced(operator, operands.slice(middle));
  return { kind: 'binary', line: left.line, start: left.start, end: right.end, operator, left, right };
}

export interface Rung {
  span: Span;
  test: Expression;
  then: Statement[];
}

/** `if … else if … else`. A very long ladder becomes `switch (true)`. */
export function ifLadder(rungs: Rung[], otherwise: Statement[]): Statement {
  if (rungs.length > LONGEST_AS_WRITTEN) {
    const { span } = rungs[0];
    const cases = rungs.map(({ span, test, then }): SwitchCase => ({
      ...span,
      tests: [test],
      body: [...then, { kind: 'break', ...span }],
    }));
    if (otherwise.length > 0)
      cases.push({ ...span, line: otherwise[0].line, tests: [], isDefault: true, body: otherwise });
    return { kind: 'switch', ...span, subject: { kind: 'boolean', ...span, value: true }, cases };
  }
  return rungs.reduceRight<Statement[]>(
    (rest, { span, test, then }) => [{ kind: 'if', ...span, test, then, else: rest }],
    otherwise,
  )[0];
}

export function arrayOf(items: Expression[], span: Span): Expression {
  return items.length > LONGEST_NUMBER_TABLE && items.every(isNumeric)
    ? { kind: 'other', ...span, children: [] }
    : { kind: 'array', ...span, items };
}

function isNumeric(item: Expression): boolean {
  if (item.kind === 'array') return item.items.every(isNumeric);
  return (item.kind === 'unary' || item.kind === 'cast' ? item.operand : item).kind === 'number';
}

/** `++i`, `i--` and their like, as assignments. */
export function increment(
  operator: string,
  target: Expression,
  postfix: boolean,
  span: Span,
  integer?: true,
): Expression {
  const value: Expression = { kind: 'number', ...span, value: 1, ...(integer && { integer }) };
  return { kind: 'assign', ...span, operator: `${operator[0]}=`, target, value, ...(postfix && { postfix }) };
}

/** JSON has no infinity, so a literal too large for a double is left unknown. */
export function numberLiteral(value: number, span: Span, integer = false): Expression {
  if (!Number.isFinite(value)) return { kind: 'other', ...span, children: [] };
  return integer ? { kind: 'number', ...span, value, integer } : { kind: 'number', ...span, value };
}

/** Labels that share one body become one arm. */
export function mergeCases(cases: SwitchCase[]): SwitchCase[] {
  const merged: SwitchCase[] = [];
  for (const arm of cases) {
    const last = merged.at(-1);
    if (last?.body.length !== 0) {
      merged.push(arm);
      continue;
    }
    last.tests.push(...arm.tests);
    Object.assign(last, { end: arm.end, body: arm.body }, arm.isDefault && { isDefault: true });
  }
  return merged;
}
