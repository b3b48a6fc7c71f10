/** Ways through lowered code. None recurses, as a long `a + b + c …` chain or else-if ladder is as deep as it is long. */
import type { Expression, ExpressionOf, Statement } from './syntax.ts';

export type SyntaxNode = Expression | Statement;

const STATEMENT_KINDS = new Set<string>([
  'expression',
  'variable',
  'if',
  'switch',
  'loop',
  'each',
  'try',
  'block',
  'return',
  'throw',
  'break',
  'continue',
  'goto',
] satisfies Statement['kind'][]);

export function isStatement(node: SyntaxNode): node is Statement {
  return STATEMENT_KINDS.has(node.kind);
}

/** The statements and expressions directly inside a node, in the order they are written. Do not change the result. */
export function childrenOf(node: SyntaxNode): readonly SyntaxNode[] {
  switch (node.kind) {
    case 'template':
      return node.tag ? [node.tag, ...node.parts] : node.parts;
    case 'member':
      return [node.object];
    case 'index':
      return [node.object, node.index];
    case 'call':
      return [node.callee, ...node.args];
    case 'new':
      return node.initializer ? [...node.args, node.initializer] : node.args;
    case 'unary':
    case 'cast':
      return [node.operand];
    case 'binary':
      return [node.left, node.right];
    case 'assign':
      return [node.target, node.value];
    case 'conditional':
      return [node.test, node.then, node.else];
    case 'array':
      return node.items;
    case 'object':
      return node.properties.flatMap(({ key, value }) => (key ? [key, value] : [value]));
    case 'lambda':
      return [...node.parameters.flatMap((parameter) => parameter.default ?? []), ...node.body];
    case 'other':
      return node.children;
    case 'expression':
      return [node.expression];
    case 'variable':
    case 'return':
    case 'throw':
      return node.value ? [node.value] : NONE;
    case 'if':
      return [node.test, ...node.then, ...node.else];
    case 'switch':
      return [node.subject, ...node.cases.flatMap(({ tests, body }) => [...tests, ...body])];
    case 'loop': {
      const test = node.test ? [node.test] : [];
      return node.testLast ? [...node.body, ...test] : [...node.init, ...test, ...node.update, ...node.body];
    }
    case 'each':
      return [node.iterable, ...node.body];
    case 'try':
      return [...node.body, ...node.catches.flat(), ...node.finally];
    case 'block':
      return node.body;
    default:
      return NONE;
  }
}

const NONE: readonly SyntaxNode[] = [];

/**
 * Visits every statement and expression under `roots`, lambdas included: parents first, in source order.
 * Where `visit` returns false, what is inside that node is skipped.
 */
export function walk(
  roots: SyntaxNode | readonly SyntaxNode[] | undefined,
  visit: (node: SyntaxNode) => boolean | void,
): void {
  if (!roots) return;
  const pending = 'kind' in roots ? [roots] : roots.toReversed();
  for (let node = pending.pop(); node; node = pending.pop()) {
    if (visit(node) === false) continue;
    const children = childrenOf(node);
    for (let at = children.length - 1; at >= 0; at--) pending.push(children[at]);
  }
}

/** Every node of one kind under `roots`, in source order. */
export function nodesOfKind<Kind extends SyntaxNode['kind']>(
  roots: SyntaxNode | readonly SyntaxNode[] | undefined,
  kind: Kind,
): (SyntaxNode & { kind: Kind })[] {
  const found: (SyntaxNode & { kind: Kind })[] = [];
  walk(roots, (node) => {
    if (node.kind === kind) found.push(node as SyntaxNode & { kind: Kind });
  });
  return found;
}

/** `a.b.c` or `this.a` for a chain of names and members; undefined for anything else. */
export function dottedPath(expression: Expression): string | undefined {
  let rest = '';
  let node = expression;
  for (; node.kind === 'member'; node = node.object) rest = `.${node.name}${rest}`;
  if (node.kind === 'name') return node.name + rest;
  return node.kind === 'this' || node.kind === 'super' ? node.kind + rest : undefined;
}

/** The operands of `a + b + c …`, left to right, however they are grouped. */
export function operandsOf(chain: ExpressionOf<'binary'>): Expression[] {
  const operands: Expression[] = [];
  const pending: Expression[] = [chain];
  for (let node = pending.pop(); node; node = pending.pop()) {
    if (node.kind === 'binary' && node.operator === chain.operator) pending.push(node.right, node.left);
    else operands.push(node);
  }
  return operands;
}
