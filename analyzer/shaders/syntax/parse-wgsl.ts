/** WGSL's declarations. The parser never throws: what it cannot read becomes a gap and a fault. */
import { DEFAULT_LIMITS } from '../../options.ts';
import { Cursor } from './cursor.ts';
import { isKeyword, parseList, parseName, parseTemplateArguments, parseValue } from './parse-expression.ts';
import { parseModule } from './parse-module.ts';
import { type Dialect, StatementParser } from './parse-statement.ts';
import { markTemplates } from './templates.ts';
import { isHole, type Token, tokenize } from './tokens.ts';
import { type Attribute, type Declaration, type Gap, printExpression, type ShaderTree, type Variable } from './tree.ts';

const VARIABLE_KEYWORDS = new Set(['var', 'let', 'const', 'override']);
const TOP_LEVEL_ATTRIBUTES = new Set(['vertex', 'fragment', 'compute', 'workgroup_size', 'group', 'binding']);

const WGSL: Dialect = {
  skipAttributes: parseAttributes,
  parseLocals: (cursor) => (VARIABLE_KEYWORDS.has(cursor.peek().text) ? [parseVariable(cursor, [])] : undefined),
  atTopLevel: (cursor) =>
    cursor.at('fn') || cursor.at('struct') || (cursor.at('@') && TOP_LEVEL_ATTRIBUTES.has(cursor.peek(1).text)),
};

export function parseWgsl(source: string | Token[], maxDepth = DEFAULT_LIMITS.nestingDepth): ShaderTree {
  const tokens = typeof source === 'string' ? tokenize(source, 'wgsl') : source;
  const cursor = new Cursor(
    markTemplates(tokens, () => true),
    'wgsl',
    maxDepth,
  );
  const statements = new StatementParser(cursor, WGSL);
  return parseModule(cursor, {
    statements,
    parseDeclaration: () => [parseDeclaration(cursor, statements)],
    atTopLevel: () => WGSL.atTopLevel(cursor),
  });
}

function parseDeclaration(cursor: Cursor, statements: StatementParser): Declaration {
  const start = cursor.index;
  const attributes = parseAttributes(cursor);
  const { text: keyword, line } = cursor.peek();
  if (cursor.accept('fn')) return parseFunction(cursor, statements, attributes, start);
  if (cursor.accept('struct')) {
    const name = declaredName(cursor);
    cursor.expect('{');
    return { kind: 'struct', line, name, members: parseMembers(cursor, '}') };
  }
  let declaration: Declaration;
  if (VARIABLE_KEYWORDS.has(keyword) && keyword !== 'let') {
    declaration = parseVariable(cursor, attributes);
  } else if (cursor.accept('alias')) {
    const name = declaredName(cursor);
    cursor.expect('=');
    declaration = { kind: 'alias', line, name, type: parseName(cursor), dimensions: [], qualifiers: [] };
  } else if (cursor.accept('enable') || cursor.accept('requires') || cursor.accept('const_assert')) {
    return { kind: 'directive', line, name: keyword, args: parseList(cursor, ';') };
  } else if (cursor.accept('diagnostic') && cursor.accept('(')) {
    declaration = { kind: 'directive', line, name: keyword, args: parseList(cursor, ')') };
  } else {
    return cursor.fail('a declaration');
  }
  cursor.expect(';');
  if (declaration.kind === 'variable') declaration.doc = cursor.commentSince(start);
  return declaration;
}

function parseFunction(
  cursor: Cursor,
  statements: StatementParser,
  attributes: Attribute[],
  start: number,
): Declaration {
  const keyword = cursor.index - 1;
  const { line } = cursor.peek();
  const name = declaredName(cursor);
  cursor.expect('(');
  const parameters = parseMembers(cursor, ')');
  const result = cursor.accept('->')
    ? variable(line, '', parseAttributes(cursor), { type: parseName(cursor) })
    : undefined;
  while (isHole(cursor.peek().text)) cursor.next();
  const signature: [number, number] = [keyword, cursor.index];
  // Text from both arms of a host's condition may have two heads for one body.
  const headOnly = WGSL.atTopLevel(cursor);
  if (headOnly) cursor.faults.push(cursor.unexpected('"{"', line));
  else parseAttributes(cursor);
  const body = headOnly ? [] : statements.block();
  return {
    kind: 'function',
    endLine: cursor.peek(-1).line,
    line,
    name,
    attributes,
    parameters,
    result,
    body,
    signature,
    doc: cursor.tokens[start].comment,
  };
}

/** Struct members or parameters, through `close`. */
function parseMembers(cursor: Cursor, close: string): (Variable | Gap)[] {
  const members: (Variable | Gap)[] = [];
  const cutShort = (): boolean => cursor.done || cursor.at('{') || cursor.at('}') || WGSL.atTopLevel(cursor);
  const stop = (): boolean => cursor.at(close) || cutShort();
  while (!stop())
    members.push(cursor.acceptHole() ?? cursor.recover(() => parseMember(cursor, close), [',', ';'], stop));
  if (!cursor.accept(close)) {
    cursor.faults.push(cursor.unexpected(`"${close}"`, cursor.peek(-1).line));
    members.push({ kind: 'gap', line: cursor.peek(-1).line, text: `the missing "${close}"`, names: [] });
  }
  return members;
}

function parseMember(cursor: Cursor, close: string): Variable {
  const start = cursor.index;
  const attributes = parseAttributes(cursor);
  const { line } = cursor.peek();
  const name = declaredName(cursor);
  cursor.expect(':');
  const member = variable(line, name, attributes, { type: parseName(cursor) });
  if (!cursor.accept(',') && !cursor.at(close) && !isHole(cursor.peek().text)) {
    // The member itself is whole, so it is kept. Early WGSL ended members with semicolons.
    cursor.faults.push(cursor.unexpected(`"," or "${close}"`, cursor.peek(-1).line));
    cursor.accept(';');
  }
  member.doc = cursor.commentSince(start);
  return member;
}

function parseVariable(cursor: Cursor, attributes: Attribute[]): Variable {
  const { text: keyword, line } = cursor.next();
  const qualifiers = [keyword, ...parseTemplateArguments(cursor).map(printExpression)];
  const name = declaredName(cursor);
  const type = cursor.accept(':') ? parseName(cursor) : undefined;
  if (!cursor.at('=') && (keyword === 'let' || keyword === 'const' || !type)) cursor.expect('=');
  const initializer = cursor.accept('=') ? parseValue(cursor) : undefined;
  return variable(line, name, attributes, { type, qualifiers, initializer });
}

function variable(line: number, name: string, attributes: Attribute[], rest: Partial<Variable>): Variable {
  return { kind: 'variable', line, name, attributes, dimensions: [], qualifiers: [], ...rest };
}

function declaredName(cursor: Cursor): string {
  return isKeyword(cursor, cursor.peek().text) ? cursor.fail('a name') : cursor.name();
}

function parseAttributes(cursor: Cursor): Attribute[] {
  const attributes: Attribute[] = [];
  while (cursor.accept('@')) {
    const name = cursor.name('an attribute');
    attributes.push({ name, args: cursor.accept('(') ? parseList(cursor, ')') : [] });
  }
  return attributes;
}
