import type { ts as TS } from 'ts-morph';
import type { Declaration } from '../../facts/facts.ts';
import type { Parameter, Span, Statement } from '../../facts/syntax.ts';
import type { Visibility } from '../../model/structure.ts';
import type { HostFile } from '../host-file.ts';
import { Kind, ts } from './compiler.ts';

export type FunctionValue = TS.FunctionExpression | TS.ArrowFunction;

/** A file being lowered. Expressions hold statements and classes, and these hold expressions: here the three meet. */
export interface Script {
  file: HostFile;
  tree: TS.SourceFile;
  /** Types come from JSDoc, and fields from assignments. */
  isJavaScript: boolean;
  lowerFunction(node: TS.SignatureDeclaration): { parameters: Parameter[]; body?: Statement[] };
  declareClass(node: TS.ClassLikeDeclaration, name: string): void;
}

export function spanOf(script: Script, node: TS.Node): Span {
  return script.file.span(node.getStart(script.tree), node.end);
}

/** `whole` is the statement or member that a comment would stand above. */
export function declarationOf(script: Script, name: string, visibility: Visibility, whole: TS.Node): Declaration {
  const named = (whole as TS.NamedDeclaration).name ?? whole;
  return script.file.declaration(name, visibility, whole.getStart(script.tree), whole.end, named.getStart(script.tree));
}

/** Without the brackets and type assertions around it. */
export function bare(node: TS.Expression): TS.Expression {
  while (
    node.kind === Kind.ParenthesizedExpression ||
    node.kind === Kind.AsExpression ||
    node.kind === Kind.SatisfiesExpression ||
    node.kind === Kind.NonNullExpression
  )
    node = (node as TS.ParenthesizedExpression).expression;
  return node;
}

export function isFunctionValue(node: TS.Node): node is FunctionValue {
  return node.kind === Kind.FunctionExpression || node.kind === Kind.ArrowFunction;
}

export function isAssignment(node: TS.Node): node is TS.BinaryExpression {
  return ts.isBinaryExpression(node) && node.operatorToken.kind === Kind.EqualsToken;
}

/** `a.b.c` for a chain of names, and '' for anything else. */
export function pathOf(expression: TS.Expression | undefined): string {
  if (!expression) return '';
  let rest = '';
  let node = bare(expression);
  for (; ts.isPropertyAccessExpression(node); node = bare(node.expression)) rest = `.${node.name.text}${rest}`;
  if (node.kind === Kind.ThisKeyword) return `this${rest}`;
  return ts.isIdentifier(node) ? node.text + rest : '';
}

export function lastName(path: string): string {
  return path.slice(path.lastIndexOf('.') + 1);
}

/** A computed name or a pattern is given as written. */
export function nameOf(script: Script, name: TS.PropertyName | TS.BindingName): string {
  return 'text' in name ? name.text : name.getText(script.tree).replace(/\s+/g, ' ');
}

export function hasModifier(node: TS.Node, kind: TS.SyntaxKind): boolean {
  return (node as TS.HasModifiers).modifiers?.some((modifier) => modifier.kind === kind) ?? false;
}
