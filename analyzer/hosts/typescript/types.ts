import type { ts as TS } from 'ts-morph';
import type { TypeRef } from '../../facts/syntax.ts';
import { Kind, ts } from './compiler.ts';
import { pathOf, type Script } from './script.ts';

/** Lowers a TypeScript or JSDoc type. */
export function lowerType(script: Script, node: TS.TypeNode): TypeRef {
  script.file.enter(node.end);
  const type = typeOf(script, node, node.getText(script.tree).replace(/\s+/g, ' '));
  script.file.leave();
  return type;
}

function typeOf(script: Script, node: TS.TypeNode, text: string): TypeRef {
  const all = (nodes: readonly TS.TypeNode[] = []): TypeRef[] => nodes.map((inner) => lowerType(script, inner));
  if (ts.isTypeReferenceNode(node)) return namedType(node.typeName.getText(script.tree), text, all(node.typeArguments));
  if (ts.isExpressionWithTypeArguments(node)) return namedType(pathOf(node.expression), text, all(node.typeArguments));
  if (ts.isImportTypeNode(node))
    return namedType(node.qualifier?.getText(script.tree) ?? '', text, all(node.typeArguments));
  if (ts.isArrayTypeNode(node)) return { text, name: '', args: all([node.elementType]), shape: 'array' };
  if (ts.isTupleTypeNode(node)) return { text, name: '', args: all(node.elements), shape: 'tuple' };
  if (ts.isUnionTypeNode(node)) return unionOf(all(node.types), text);
  if (ts.isIntersectionTypeNode(node)) return { text, name: '', args: all(node.types), shape: 'object' };
  if (ts.isLiteralTypeNode(node) && node.literal.kind !== Kind.NullKeyword)
    return { text, name: ts.isStringLiteralLike(node.literal) ? node.literal.text : text, args: [], shape: 'literal' };

  const inner = (): TypeRef => lowerType(script, (node as TS.ParenthesizedTypeNode).type);
  switch (node.kind) {
    case Kind.TypeOperator:
      return text.startsWith('readonly') ? { ...inner(), text } : { text, name: '', args: [] };
    case Kind.ParenthesizedType:
    case Kind.NamedTupleMember:
    case Kind.RestType:
    case Kind.JSDocNonNullableType:
    case Kind.JSDocVariadicType:
      return { ...inner(), text };
    case Kind.OptionalType:
    case Kind.JSDocNullableType:
    case Kind.JSDocOptionalType:
      return { ...inner(), text, optional: true };
    case Kind.FunctionType:
    case Kind.ConstructorType:
    case Kind.JSDocFunctionType:
      return { text, name: '', args: [], shape: 'function' };
    case Kind.TypeLiteral:
    case Kind.MappedType:
      return { text, name: '', args: [], shape: 'object' };
    case Kind.JSDocTypeLiteral:
      return { text: 'object', name: '', args: [], shape: 'object' };
    default:
      return { text, name: /^\w+$/.test(text) ? text : '', args: [] };
  }
}

export function namedType(path: string, text = path, args: TypeRef[] = []): TypeRef {
  const dot = path.lastIndexOf('.');
  return dot < 0
    ? { text, name: path, args }
    : { text, name: path.slice(dot + 1), args, qualifier: path.slice(0, dot) };
}

function unionOf(alternatives: TypeRef[], text: string): TypeRef {
  const args = alternatives.filter(({ name, shape }) => shape || (name !== 'null' && name !== 'undefined'));
  const union: TypeRef = args.length === 1 ? { ...args[0], text } : { text, name: '', args, shape: 'union' };
  return args.length < alternatives.length ? { ...union, optional: true } : union;
}

/** The annotation of a variable, field or parameter, or else its JSDoc type, ready to be spread into its facts. */
export function declaredType(script: Script, node: TS.Node): { type?: TypeRef } {
  const { type, questionToken } = node as TS.ParameterDeclaration;
  const written = type ?? (script.isJavaScript ? ts.getJSDocType(node) : undefined);
  if (!written) return {};
  const lowered = lowerType(script, written);
  const bracketed = !type && ts.isParameter(node) && ts.getJSDocParameterTags(node)[0]?.isBracketed;
  return { type: questionToken || bracketed ? { ...lowered, optional: true } : lowered };
}

export function returnType(script: Script, node: TS.SignatureDeclaration): { returns?: TypeRef } {
  const documented = (): TS.TypeNode | undefined =>
    (ts.isGetAccessor(node) ? ts.getJSDocType(node) : undefined) ?? ts.getJSDocReturnType(node);
  const written = node.type ?? (script.isJavaScript ? documented() : undefined);
  return written ? { returns: lowerType(script, written) } : {};
}
