/** Variable declarations of HLSL and GLSL: qualifiers, a type, then names with their lengths and annotations. */
import { type Cursor, looksLikeMacro } from './cursor.ts';
import { isKeyword, parseList, parseName, parseValue } from './parse-expression.ts';
import { isHole } from './tokens.ts';
import type { Attribute, Expression, Name, Variable } from './tree.ts';

const SHARED = 'const in out inout uniform precise centroid sample noperspective volatile shared';
const QUALIFIERS = {
  hlsl: new Set(
    `${SHARED} static extern inline export groupshared globallycoherent row_major column_major linear nointerpolation
    point line triangle lineadj triangleadj vertices indices primitives payload`.split(/\s+/),
  ),
  glsl: new Set(
    `${SHARED} attribute varying buffer flat smooth invariant patch lowp mediump highp coherent restrict readonly
    writeonly subroutine nonprivate devicecoherent queuefamilycoherent workgroupcoherent subgroupcoherent shadercallcoherent`.split(
      /\s+/,
    ),
  ),
};

/** What stands before a declaration's type. */
export interface Prefix {
  qualifiers: string[];
  attributes: Attribute[];
}

export function isQualifier(cursor: Cursor, ahead = 0): boolean {
  const hlsl = cursor.language === 'hlsl';
  if (!hlsl && cursor.at('layout', ahead) && cursor.at('(', ahead + 1)) return true;
  // Many qualifiers are not reserved: `sample` and `point` are also variables.
  const after = cursor.peek(ahead + 1);
  const continues = after.kind === 'name' || (!hlsl && after.text === ';');
  return continues && QUALIFIERS[hlsl ? 'hlsl' : 'glsl'].has(cursor.peek(ahead).text);
}

export function parsePrefix(cursor: Cursor): Prefix {
  const prefix: Prefix = { qualifiers: [], attributes: [] };
  for (;;) {
    if (cursor.at('[')) prefix.attributes.push(...parseBracketAttributes(cursor));
    else if (cursor.at('(', 1) && cursor.accept('subroutine')) cursor.skipBalanced('(', ')');
    else if (isQualifier(cursor) && cursor.accept('layout')) prefix.attributes.push(...parseLayout(cursor));
    else if (isQualifier(cursor) || atUnknownQualifier(cursor)) prefix.qualifiers.push(cursor.next().text);
    else return prefix;
  }
}

/** Of three names in a row, as in `PRECISION vec3 colour`, the first must be a qualifier: a macro or an extension's. */
function atUnknownQualifier(cursor: Cursor): boolean {
  const { text } = cursor.peek();
  const plausible = looksLikeMacro(text) || isHole(text) || /[a-z](EXT|NV|AMD|ARB)$/.test(text);
  const inRow = [1, 2].every((ahead) => cursor.peek(ahead).kind === 'name' && !cursor.peek(ahead).first);
  return plausible && inRow && !cursor.typeNames.has(text);
}

/** `[unroll]`, `[numthreads(8, 8, 1)]`, `[[vk::binding(0, 1)]]` */
export function parseBracketAttributes(cursor: Cursor): Attribute[] {
  const attributes: Attribute[] = [];
  while (cursor.accept('[')) {
    const doubled = cursor.accept('[');
    do {
      const { name } = parseName(cursor, 'an attribute');
      attributes.push({ name: name.toLowerCase(), args: cursor.accept('(') ? parseList(cursor, ')') : [] });
    } while (cursor.accept(','));
    cursor.expect(']');
    if (doubled) cursor.expect(']');
  }
  return attributes;
}

function parseLayout(cursor: Cursor): Attribute[] {
  const attributes: Attribute[] = [];
  cursor.expect('(');
  do {
    const name = cursor.name('a layout qualifier').toLowerCase();
    attributes.push({ name, args: cursor.accept('=') ? [parseValue(cursor)] : [] });
  } while (cursor.accept(','));
  cursor.expect(')');
  return attributes;
}

export function parseDimensions(cursor: Cursor): (Expression | null)[] {
  const dimensions: (Expression | null)[] = [];
  while (cursor.accept('[')) {
    cursor.checkDepth(dimensions.push(cursor.at(']') ? null : parseValue(cursor)));
    cursor.expect(']');
  }
  return dimensions;
}

/** Reads HLSL's `: SEMANTIC`, `: register(…)`, `: packoffset(…)` and `< annotations >` into `target`. */
export function parseAnnotations(cursor: Cursor, target: { attributes: Attribute[]; semantic?: string }): void {
  if (cursor.language !== 'hlsl') return;
  while (cursor.accept(':')) {
    if (cursor.peek().kind === 'number') {
      target.attributes.push({ name: 'bits', args: [parseValue(cursor)] });
      continue;
    }
    const name = cursor.name('a semantic');
    if (cursor.accept('(')) target.attributes.push({ name: name.toLowerCase(), args: parseList(cursor, ')') });
    else target.semantic = name;
  }
  if (cursor.at('<')) cursor.skipBalanced('<', '>');
}

/** The names after a type, up to the semicolon. A parameter has a `single` one. */
export function parseDeclarators(cursor: Cursor, prefix: Prefix, type: Name, single = false): Variable[] {
  // As in C, `const` may follow the type.
  if (cursor.language === 'hlsl' && cursor.accept('const')) prefix.qualifiers.push('const');
  const ofType = parseDimensions(cursor);
  const variables: Variable[] = [];
  do {
    const { line, text } = cursor.peek();
    if (isKeyword(cursor, text)) cursor.fail('a name');
    const name = single && (text === ',' || text === ')') ? '' : cursor.name();
    const dimensions = [...parseDimensions(cursor), ...ofType];
    const { qualifiers, attributes } = prefix;
    const variable: Variable = {
      kind: 'variable',
      line,
      name,
      type,
      dimensions,
      qualifiers,
      attributes: [...attributes],
    };
    parseAnnotations(cursor, variable);
    if (cursor.accept('=') || (cursor.at('{') && isStateType(type.name))) {
      variable.initializer = parseInitializer(cursor, type);
    }
    variables.push(variable);
  } while (!single && cursor.accept(','));
  return variables;
}

/** An effect's state blocks have a syntax of their own, of which only the names matter: `Texture = <diffuse>;`. */
function parseInitializer(cursor: Cursor, type: Name): Expression {
  const { line } = cursor.peek();
  if (cursor.language !== 'hlsl' || !isStateType(type.name)) return parseValue(cursor);
  if (cursor.accept('compile')) cursor.name('a profile');
  else if (cursor.at('{', 1) && !cursor.at('{')) cursor.next();
  if (!cursor.at('{')) return parseValue(cursor);
  const names = cursor
    .skipBalanced('{', '}')
    .filter((token, index, all) => token.kind === 'name' && all[index + 1]?.text !== '=');
  return { kind: 'list', line, items: names.map(({ text }) => ({ kind: 'name', line, name: text, args: [] })) };
}

function isStateType(name: string): boolean {
  return /^(sampler|(Blend|DepthStencil|Rasterizer)State$|stateblock$|(Vertex|Pixel)Shader$)/i.test(name);
}

/** Whether a type and then a name stand here, which no expression begins with. */
export function atDeclaration(cursor: Cursor): boolean {
  if (isQualifier(cursor)) return !cursor.at(';', 1);
  if (cursor.peek().kind !== 'name' || isKeyword(cursor, cursor.peek().text)) return false;
  let ahead = 1;
  while (cursor.at('::', ahead)) ahead += 2;
  for (let depth = 0; ; ahead++) {
    const { kind, text } = cursor.peek(ahead);
    if (kind === 'end' || text === ';') return false;
    if (text === '[' || (kind === 'template' && text === '<')) depth++;
    else if (text === ']' || kind === 'template') depth--;
    else if (depth <= 0)
      return kind === 'name' && (text === 'const' ? !cursor.peek(ahead).first : !isKeyword(cursor, text));
  }
}
