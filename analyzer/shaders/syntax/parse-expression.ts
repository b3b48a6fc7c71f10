/** Expressions and types of all three languages, by precedence climbing. */
import { type Cursor, ParseFailure } from './cursor.ts';
import { isHole, type Token } from './tokens.ts';
import type { Expression, Literal, Name } from './tree.ts';

const LEVELS = ['||', '^^', '&&', '|', '^', '&', '== !=', '< > <= >=', '<< >>', '+ -', '* / %'];
const PRECEDENCE = new Map(LEVELS.flatMap((level, index) => level.split(' ').map((text) => [text, index + 1])));
const ASSIGNMENTS = new Set(['=', '+=', '-=', '*=', '/=', '%=', '&=', '|=', '^=', '<<=', '>>=']);
const KEYWORDS = new Set('if else for while return break continue discard switch case default struct const'.split(' '));
const WGSL_KEYWORDS = new Set(['let', 'var', 'fn', 'loop', 'continuing', 'override', 'alias', 'const_assert']);
const HLSL_NUMERIC = /^(float|half|double|int|uint|bool|dword|min\d+[a-z]+|[a-z]+\d+_t)([1-4](x[1-4])?)?$/;
const TYPE_PREFIXES = new Set(['unorm', 'snorm', 'unsigned']);

export function isKeyword(cursor: Cursor, text: string): boolean {
  return KEYWORDS.has(text) || (cursor.language === 'wgsl' ? WGSL_KEYWORDS.has(text) : text === 'do');
}

/** A whole expression, with the comma operator where the language has one. */
export function parseExpression(cursor: Cursor): Expression {
  const first = parseValue(cursor);
  if (cursor.language === 'wgsl' || !cursor.at(',')) return first;
  const items = [first];
  while (cursor.accept(',')) items.push(parseValue(cursor));
  return { kind: 'list', line: first.line, items };
}

/** An expression that ends at a comma. In WGSL, where assignments are statements, it ends at `=` too. */
export function parseValue(cursor: Cursor): Expression {
  return cursor.nested(() => {
    const left = parseBinary(cursor, 1);
    if (cursor.language === 'wgsl') return left;
    if (!cursor.accept('?')) return parseAssignment(cursor, left);
    const then = parseExpression(cursor);
    cursor.expect(':');
    return { kind: 'conditional', line: left.line, condition: left, then, else: parseValue(cursor) };
  });
}

/** `target = value` or `target++` where one follows; else `target` itself. */
export function parseAssignment(cursor: Cursor, target: Expression): Expression {
  const { line } = target;
  const operator = cursor.peek().text;
  if (operator === '++' || operator === '--') {
    cursor.next();
    return { kind: 'update', line, operator, target, prefix: false };
  }
  if (!ASSIGNMENTS.has(operator)) return target;
  cursor.next();
  return { kind: 'assign', line, operator, target, value: parseValue(cursor) };
}

/** An identifier or a type, with any template arguments. */
export function parseName(cursor: Cursor, what = 'a type'): Name {
  const { line } = cursor.peek();
  if (isKeyword(cursor, cursor.peek().text)) cursor.fail(what);
  let name = cursor.name(what);
  if (cursor.language !== 'wgsl' && TYPE_PREFIXES.has(name) && HLSL_NUMERIC.test(cursor.peek().text)) {
    name = (name === 'unsigned' ? 'u' : '') + cursor.name();
  }
  // Declarations inside namespaces are known by their simple names.
  while (cursor.accept('::')) name = cursor.name();
  return { kind: 'name', line, name, args: parseTemplateArguments(cursor) };
}

export function parseTemplateArguments(cursor: Cursor): Expression[] {
  if (cursor.peek().kind !== 'template' || !cursor.accept('<')) return [];
  return parseList(cursor, '>');
}

/** Values between commas, through `close`. The opening bracket has been read. */
export function parseList(cursor: Cursor, close: string): Expression[] {
  const items: Expression[] = [];
  while (!cursor.accept(close)) {
    items.push(parseValue(cursor));
    if (!cursor.accept(',')) {
      cursor.expect(close);
      break;
    }
    if (close === ')' && cursor.language !== 'wgsl' && cursor.at(close)) cursor.fail('an expression');
  }
  return items;
}

function parseBinary(cursor: Cursor, minimum: number): Expression {
  let left = parseUnary(cursor);
  for (let length = 1; ; length++) {
    const { text: operator, kind } = cursor.peek();
    const precedence = kind === 'symbol' ? (PRECEDENCE.get(operator) ?? 0) : 0;
    if (precedence < minimum) return left;
    cursor.checkDepth(length);
    cursor.next();
    left = { kind: 'binary', line: left.line, operator, left, right: parseBinary(cursor, precedence + 1) };
  }
}

function parseUnary(cursor: Cursor): Expression {
  const { text: operator, line, kind } = cursor.peek();
  if (kind !== 'symbol') return parsePostfix(cursor);
  const wgsl = cursor.language === 'wgsl';
  const operand = (): Expression => cursor.nested(() => parseUnary(cursor));
  if (operator.length === 1 && (wgsl ? '-!~&*' : '-!~+').includes(operator)) {
    cursor.next();
    return { kind: 'unary', line, operator, operand: operand() };
  }
  if (!wgsl && (operator === '++' || operator === '--')) {
    cursor.next();
    return { kind: 'update', line, operator, target: operand(), prefix: true };
  }
  const type = cursor.language === 'hlsl' && operator === '(' ? parseCastType(cursor) : undefined;
  return type ? { kind: 'cast', line, type, operand: operand() } : parsePostfix(cursor);
}

/** The type of `(T)value`, which differs from `(a) - b` only by what `T` is or by what follows it. */
function parseCastType(cursor: Cursor): Name | undefined {
  const { text, kind } = cursor.peek(1);
  if (kind !== 'name') return undefined;
  let last = 1;
  while (cursor.at('::', last + 1)) last += 2;
  const after = cursor.peek(last + 2);
  const operandFollows = cursor.at(')', last + 1) && (after.kind === 'name' || after.kind === 'number') && !after.first;
  const known =
    HLSL_NUMERIC.test(text) ||
    cursor.typeNames.has(cursor.peek(last).text) ||
    /^(const|unsigned|vector|matrix)$/.test(text);
  if (!known && !operandFollows) return undefined;
  const type = cursor.attempt(() => {
    cursor.next();
    cursor.accept('const');
    const name = parseName(cursor);
    while (cursor.at('[')) cursor.skipBalanced('[', ']');
    cursor.expect(')');
    return name;
  });
  return type instanceof ParseFailure ? undefined : type;
}

function parsePostfix(cursor: Cursor): Expression {
  let node = parsePrimary(cursor);
  for (let length = 1; ; length++) {
    const { line } = node;
    const { text } = cursor.peek();
    cursor.checkDepth(length);
    if (text === '(' && (cursor.language !== 'wgsl' || node.kind === 'name') && node.kind !== 'literal') {
      cursor.next();
      node = { kind: 'call', line, callee: node, args: parseList(cursor, ')') };
    } else if (cursor.accept('.')) {
      node = { kind: 'member', line, object: node, member: parseName(cursor, 'a member').name };
    } else if (cursor.accept('[')) {
      const index = cursor.at(']') && cursor.language === 'glsl' ? undefined : parseExpression(cursor);
      cursor.expect(']');
      node = { kind: 'index', line, object: node, index };
    } else if ((text === '++' || text === '--') && cursor.language !== 'wgsl') {
      node = parseAssignment(cursor, node);
    } else {
      return node;
    }
  }
}

function parsePrimary(cursor: Cursor): Expression {
  const token = cursor.peek();
  const { line, text, kind } = token;
  if (kind === 'number') return parseNumber(cursor, token);
  if (kind === 'string' || text === 'true' || text === 'false') {
    cursor.next();
    // Strings side by side are one, as in a root signature.
    while (kind === 'string' && cursor.peek().kind === 'string') cursor.next();
    const value = kind === 'string' ? NaN : Number(text === 'true');
    return { kind: 'literal', line, type: kind === 'string' ? 'string' : 'bool', value, suffix: '', text };
  }
  if (cursor.accept('(')) {
    const inner = parseExpression(cursor);
    cursor.expect(')');
    return inner;
  }
  if (cursor.language !== 'wgsl' && cursor.accept('{')) return { kind: 'list', line, items: parseList(cursor, '}') };
  if (cursor.language === 'hlsl') cursor.accept('::');
  const name = parseName(cursor, 'an expression');
  // A hole may be the whole part of a number, as in `__hole_1__.0`.
  if (isHole(text) && cursor.peek().kind === 'number' && !cursor.peek().spaced) cursor.next();
  return name;
}

const HEXADECIMAL = /^0x([\da-f]*)(?:\.([\da-f]*))?(?:p([+-]?\d+))?([iuhfls]{0,3})$/;
const DECIMAL = /^((?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?)(#inf)?([iuhfls]{0,3}|f16|f32|f64)$/;

function parseNumber(cursor: Cursor, { text, line }: Token): Expression {
  const lower = text.toLowerCase();
  const literal = (float: boolean, value: number, suffix: string): Literal => {
    cursor.next();
    return { kind: 'literal', line, type: float ? 'float' : 'int', value, suffix, text };
  };
  const hexadecimal = HEXADECIMAL.exec(lower);
  if (hexadecimal) {
    const [, whole, fraction, exponent, suffix] = hexadecimal;
    const value = parseInt(whole + (fraction ?? ''), 16) * 2 ** (Number(exponent ?? 0) - 4 * (fraction?.length ?? 0));
    return literal(fraction !== undefined || exponent !== undefined, value, suffix);
  }
  const decimal = DECIMAL.exec(lower);
  if (decimal) {
    const [, digits, infinite, suffix] = decimal;
    const float = /[.e]/.test(digits) || /[fh]/.test(suffix);
    const octal = !float && /^0[0-7]+$/.test(digits);
    return literal(float, infinite ? Infinity : octal ? parseInt(digits, 8) : Number(digits), suffix);
  }
  const binary = cursor.language === 'hlsl' ? /^0b([01]+)([ul]{0,3})$/.exec(lower) : null;
  if (binary) return literal(false, parseInt(binary[1], 2), binary[2]);
  if (isHole(text)) return { kind: 'name', line, name: cursor.next().text, args: [] };
  // HLSL swizzles literals: `1.xxx`, `0.5.rr`.
  if (cursor.language === 'hlsl' && /^\d+\.[xr]{1,4}$/.test(text)) return literal(false, NaN, '');
  return cursor.fail('a number');
}
