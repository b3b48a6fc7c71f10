/** Finds the statements that declare things at file level, in namespaces and in IIFE, UMD and AMD wrappers too. */
import type { ts as TS } from 'ts-morph';
import { Kind, ts } from './compiler.ts';
import { bare, isAssignment, isFunctionValue, lastName, pathOf, type Script } from './script.ts';

export interface TopStatement {
  node: TS.Statement;
  namespace?: string;
  /** Inside a wrapper: what its parameters were given, as paths. */
  bindings?: Map<string, string>;
}

export function topStatements(script: Script): TopStatement[] {
  const found: TopStatement[] = [];
  const add = (nodes: readonly TS.Statement[], scope: Omit<TopStatement, 'node'>): void => {
    script.file.enter(nodes[0]?.end ?? 0);
    for (const node of nodes) {
      const wrapped = wrappedBodies(node);
      if (ts.isModuleDeclaration(node)) addNamespace(node, scope.namespace);
      else if (wrapped.length === 0) found.push({ node, ...scope });
      for (const { body, bindings } of wrapped) add(body.statements, { ...scope, bindings });
    }
    script.file.leave();
  };
  const addNamespace = ({ name, body }: TS.ModuleDeclaration, outer: string | undefined): void => {
    const named = ts.isIdentifier(name) && name.text !== 'global';
    const namespace = !named ? outer : outer ? `${outer}.${name.text}` : name.text;
    if (body && ts.isModuleBlock(body)) add(body.statements, { namespace });
    else if (body && ts.isModuleDeclaration(body)) addNamespace(body, namespace);
  };
  add(script.tree.statements, {});
  return found;
}

interface Wrapped {
  body: TS.Block;
  bindings: Map<string, string>;
}

function wrappedBodies(statement: TS.Statement): Wrapped[] {
  if (ts.isExpressionStatement(statement) && !isAssignment(statement.expression))
    return bodiesRunBy(statement.expression);
  // `var A = (function () { function A() {} … return A; })()` is a wrapper; a value worked out on the spot is not.
  const only = ts.isVariableStatement(statement) && statement.declarationList.declarations.length === 1;
  const value = only
    ? statement.declarationList.declarations[0].initializer
    : ts.isExpressionStatement(statement) && (statement.expression as TS.BinaryExpression).right;
  return value ? bodiesRunBy(value).filter(({ body }) => body.statements.some(declaresType)) : [];
}

function declaresType(node: TS.Statement): boolean {
  if (ts.isFunctionDeclaration(node)) return /^[A-Z]/.test(node.name?.text ?? '');
  const assigned = ts.isExpressionStatement(node) && isAssignment(node.expression) ? pathOf(node.expression.left) : '';
  return ts.isClassDeclaration(node) || /\.prototype\b/.test(assigned);
}

function bodiesRunBy(expression: TS.Expression): Wrapped[] {
  let call = bare(expression);
  if (ts.isPrefixUnaryExpression(call)) call = bare(call.operand);
  else if (ts.isVoidExpression(call)) call = bare(call.expression);
  if (!ts.isCallExpression(call)) return [];

  let callee = bare(call.expression);
  let args = call.arguments.map(bare);
  if (ts.isPropertyAccessExpression(callee) && callee.name.text === 'call')
    [callee, args] = [bare(callee.expression), args.slice(1)];
  const isLoader = /^(?:define|require|requirejs)$/.test(lastName(pathOf(callee)));
  if (!isLoader && !isFunctionValue(callee)) return [];
  // In UMD the called function only chooses a loader: the module is its argument.
  const factories = args.filter(isFunctionValue);
  return (factories.length > 0 || !isFunctionValue(callee) ? factories : [callee]).flatMap(({ body, parameters }) => {
    if (body.kind !== Kind.Block) return [];
    const given = factories.length > 0 ? [] : args;
    const pairs = parameters.map(
      ({ name }, at) => [ts.isIdentifier(name) ? name.text : '', pathOf(given[at])] as const,
    );
    return { body: body as TS.Block, bindings: new Map(pairs.filter(([, path]) => path)) };
  });
}
