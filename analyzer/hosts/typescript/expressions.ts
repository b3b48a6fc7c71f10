import type { ts as TS } from 'ts-morph';
import type { Expression, ExpressionOf, Span } from '../../facts/syntax.ts';
import { arrayOf, binaryChain, increment, type Link, numberLiteral } from '../chains.ts';
import { CHAIN_LINK } from '../host-file.ts';
import { Kind, ts } from './compiler.ts';
import { nameOf, pathOf, type Script, spanOf } from './script.ts';
import { lowerType, namedType } from './types.ts';

const KEYWORD_OPERATORS = new Map([
  [Kind.AwaitExpression, 'await'],
  [Kind.TypeOfExpression, 'typeof'],
  [Kind.DeleteExpression, 'delete'],
  [Kind.VoidExpression, 'void'],
  [Kind.YieldExpression, 'yield'],
  [Kind.SpreadElement, '...'],
]);

export function lowerExpression(script: Script, node: TS.Node, levels = 1): Expression {
  const span = spanOf(script, node);
  script.file.enter(span.start, levels);
  const lowered = lowerAtom(script, node, span) ?? lowerCompound(script, node, span);
  script.file.leave(levels);
  return lowered;
}

function lowerAll(script: Script, nodes: readonly TS.Node[] = []): Expression[] {
  return nodes.map((node) => lowerExpression(script, node));
}

function lowerAtom(script: Script, node: TS.Node, span: Span): Expression | undefined {
  const { text } = node as TS.LiteralLikeNode;
  switch (node.kind) {
    case Kind.Identifier:
    case Kind.PrivateIdentifier:
      return text === 'undefined' ? { kind: 'null', ...span } : { kind: 'name', ...span, name: text };
    case Kind.ThisKeyword:
      return { kind: 'this', ...span };
    case Kind.SuperKeyword:
      return { kind: 'super', ...span };
    case Kind.ImportKeyword:
      return { kind: 'name', ...span, name: 'import' };
    case Kind.NullKeyword:
      return { kind: 'null', ...span };
    case Kind.TrueKeyword:
    case Kind.FalseKeyword:
      return { kind: 'boolean', ...span, value: node.kind === Kind.TrueKeyword };
    case Kind.NumericLiteral:
    case Kind.BigIntLiteral:
      return numberLiteral(Number(text.replace(/n$/, '')), span);
    case Kind.StringLiteral:
    case Kind.NoSubstitutionTemplateLiteral:
    case Kind.TemplateHead:
    case Kind.TemplateMiddle:
    case Kind.TemplateTail: {
      const multiline = script.file.lines.lineOf(span.end - 1) > span.line && text.includes('\n');
      return { kind: 'string', ...span, value: text, ...(multiline && { multiline }) };
    }
    default:
      return undefined;
  }
}

function lowerCompound(script: Script, node: TS.Node, span: Span): Expression {
  const link = (inner: TS.Node): Expression => lowerExpression(script, inner, CHAIN_LINK);
  switch (node.kind) {
    case Kind.PropertyAccessExpression: {
      const { expression, name } = node as TS.PropertyAccessExpression;
      return { kind: 'member', ...span, object: link(expression), name: name.text };
    }
    case Kind.ElementAccessExpression: {
      const { expression, argumentExpression } = node as TS.ElementAccessExpression;
      return { kind: 'index', ...span, object: link(expression), index: lowerExpression(script, argumentExpression) };
    }
    case Kind.CallExpression:
      return lowerCall(script, node as TS.CallExpression, span);
    case Kind.NewExpression:
      return lowerNew(script, node as TS.NewExpression, span);
    case Kind.BinaryExpression:
      return lowerBinary(script, node as TS.BinaryExpression, span);
    case Kind.PrefixUnaryExpression:
    case Kind.PostfixUnaryExpression: {
      const unary = node as TS.PrefixUnaryExpression;
      const operator = operatorOf(unary.operator);
      const operand = lowerExpression(script, unary.operand);
      if (operator !== '++' && operator !== '--') return { kind: 'unary', ...span, operator, operand };
      return increment(operator, operand, node.kind === Kind.PostfixUnaryExpression, span);
    }
    case Kind.ConditionalExpression: {
      const { condition, whenTrue, whenFalse } = node as TS.ConditionalExpression;
      const [test, then] = lowerAll(script, [condition, whenTrue]);
      return { kind: 'conditional', ...span, test, then, else: link(whenFalse) };
    }
    case Kind.ParenthesizedExpression:
    case Kind.NonNullExpression:
    case Kind.SatisfiesExpression:
    case Kind.ExpressionWithTypeArguments:
      return lowerExpression(script, (node as TS.ParenthesizedExpression).expression);
    case Kind.AsExpression:
    case Kind.TypeAssertionExpression: {
      const operand = lowerExpression(script, (node as TS.AsExpression).expression);
      const type = lowerType(script, (node as TS.AsExpression).type);
      return type.text === 'const' ? operand : { kind: 'cast', ...span, type, operand };
    }
    case Kind.ArrayLiteralExpression:
      return withComments(script, arrayOf(lowerAll(script, (node as TS.ArrayLiteralExpression).elements), span));
    case Kind.ObjectLiteralExpression:
      return lowerObject(script, (node as TS.ObjectLiteralExpression).properties, span);
    case Kind.TemplateExpression:
      return { kind: 'template', ...span, parts: templateParts(script, node as TS.TemplateExpression) };
    case Kind.TaggedTemplateExpression: {
      const { tag, template } = node as TS.TaggedTemplateExpression;
      return { kind: 'template', ...span, parts: templateParts(script, template), tag: link(tag) };
    }
    case Kind.ArrowFunction:
    case Kind.FunctionExpression:
    case Kind.FunctionDeclaration:
    case Kind.MethodDeclaration:
    case Kind.GetAccessor:
    case Kind.SetAccessor: {
      const { parameters, body = [] } = script.lowerFunction(node as TS.SignatureDeclaration);
      return { kind: 'lambda', ...span, parameters, body };
    }
    case Kind.ClassExpression:
      return lowerClassValue(script, node as TS.ClassExpression, span);
    default:
      return lowerRest(script, node, span);
  }
}

function lowerCall(script: Script, node: TS.CallExpression, span: Span): Expression {
  const callee = lowerExpression(script, node.expression, CHAIN_LINK);
  const call: Expression = { kind: 'call', ...span, callee, args: lowerAll(script, node.arguments) };
  if (node.typeArguments) call.typeArgs = node.typeArguments.map((type) => lowerType(script, type));
  return call;
}

function lowerNew(script: Script, node: TS.NewExpression, span: Span): Expression {
  const path = pathOf(node.expression);
  const args = lowerAll(script, node.arguments);
  if (!path) return { kind: 'other', ...span, children: [lowerExpression(script, node.expression), ...args] };
  const typeArgs = node.typeArguments?.map((type) => lowerType(script, type));
  const text = typeArgs ? `${path}<${typeArgs.map((type) => type.text).join(', ')}>` : path;
  return { kind: 'new', ...span, type: namedType(path, text, typeArgs), args };
}

function operatorOf(kind: TS.SyntaxKind): string {
  const operator = ts.tokenToString(kind) ?? '';
  return operator === '===' || operator === '!==' ? operator.slice(0, 2) : operator;
}

function assigns({ operatorToken: { kind } }: TS.BinaryExpression): boolean {
  return kind >= Kind.FirstAssignment && kind <= Kind.LastAssignment;
}

function lowerBinary(script: Script, node: TS.BinaryExpression, span: Span): Expression {
  if (assigns(node)) {
    const [target, value] = lowerAll(script, [node.left, node.right]);
    return { kind: 'assign', ...span, operator: operatorOf(node.operatorToken.kind), target, value };
  }
  const steps: TS.BinaryExpression[] = [];
  let left: TS.Expression = node;
  for (; ts.isBinaryExpression(left) && !assigns(left); left = left.left) steps.push(left);
  const first = lowerExpression(script, left);
  const links = steps.reverse().map(({ operatorToken, right, end }): Link => ({
    operator: operatorOf(operatorToken.kind),
    right: lowerExpression(script, right),
    span: { ...span, end },
  }));
  return binaryChain(first, links);
}

export function lowerObject(script: Script, members: readonly TS.ObjectLiteralElementLike[], span: Span): Expression {
  const properties = members.map((member): ExpressionOf<'object'>['properties'][number] => {
    if (ts.isSpreadAssignment(member)) return { name: '...', value: lowerExpression(script, member.expression) };
    const written = ts.isPropertyAssignment(member)
      ? member.initializer
      : ts.isShorthandPropertyAssignment(member)
        ? member.name
        : member;
    const value = lowerExpression(script, written);
    if (!ts.isComputedPropertyName(member.name)) return { name: nameOf(script, member.name), value };
    return { name: '[]', key: lowerExpression(script, member.name.expression), value };
  });
  return { kind: 'object', ...span, properties };
}

function templateParts(script: Script, template: TS.TemplateLiteral): Expression[] {
  if (!ts.isTemplateExpression(template)) return lowerAll(script, [template]);
  return lowerAll(script, [
    template.head,
    ...template.templateSpans.flatMap((part) => [part.expression, part.literal]),
  ]);
}

function lowerClassValue(script: Script, node: TS.ClassExpression, span: Span): Expression {
  const holder = ts.isVariableDeclaration(node.parent) ? nameOf(script, node.parent.name) : undefined;
  const name = holder ?? node.name?.text;
  if (name === undefined) return lowerRest(script, node, span);
  script.declareClass(node, name);
  return { kind: 'other', ...span, children: [] };
}

/** Keyword operators, JSX, and whatever has no shape of its own among the facts. */
function lowerRest(script: Script, node: TS.Node, span: Span): Expression {
  const children: Expression[] = [];
  ts.forEachChild(node, (child) => {
    if (child.kind === Kind.JsxText || child.kind === Kind.JsxClosingElement || ts.isTypeNode(child)) return;
    if (ts.isJsxAttribute(node) && child === node.name) return;
    const lowered = lowerExpression(script, child);
    if (lowered.kind !== 'other') children.push(lowered);
    else for (const inner of lowered.children) children.push(inner);
  });
  const operator = KEYWORD_OPERATORS.get(node.kind);
  if (operator && children.length === 1) return { kind: 'unary', ...span, operator, operand: children[0] };
  // An element whose name is capitalised calls that component.
  if (ts.isJsxOpeningLikeElement(node)) {
    const [callee, ...args] = children;
    if (/^[A-Z]/.test(node.tagName.getText(script.tree))) return { kind: 'call', ...span, callee, args };
    return { kind: 'other', ...span, children: args };
  }
  return { kind: 'other', ...span, children };
}

/** In `[0, 1, // wind`, the comment speaks of every item on its line. */
function withComments({ file }: Script, array: Expression): Expression {
  if (array.kind !== 'array' || array.items.at(-1)?.line === array.line) return array;
  const byLine = new Map<number, string | undefined>();
  for (const { line, start, end } of array.items) byLine.set(line, file.comments.of(start, end) ?? byLine.get(line));
  const comments = array.items.map(({ line }) => byLine.get(line) ?? '');
  return comments.some(Boolean) ? { ...array, comments } : array;
}
