/** Classes, interfaces, enums and aliases, and their members. */
import type { ts as TS } from 'ts-morph';
import type { Attribute, Declaration, FieldFacts, FunctionFacts, TypeFacts } from '../../facts/facts.ts';
import type { TypeRef } from '../../facts/syntax.ts';
import type { TypeKind, Visibility } from '../../model/structure.ts';
import { Kind, ts } from './compiler.ts';
import { lowerExpression } from './expressions.ts';
import {
  bare,
  declarationOf,
  hasModifier,
  isAssignment,
  isFunctionValue,
  nameOf,
  pathOf,
  type Script,
  spanOf,
} from './script.ts';
import { lowerStatements } from './statements.ts';
import { declaredType, lowerType, returnType } from './types.ts';

export type TypeNode = TS.ClassLikeDeclaration | TS.InterfaceDeclaration | TS.EnumDeclaration | TS.TypeAliasDeclaration;

export function emptyType(kind: TypeKind, declaration: Declaration): TypeFacts {
  return { kind, ...declaration, typeParameters: [], extends: [], implements: [], fields: [], methods: [] };
}

export function typeFacts(script: Script, node: TypeNode, declaration: Declaration): TypeFacts {
  if (ts.isEnumDeclaration(node)) {
    const fields = node.members.map((member) => enumMember(script, member, member.initializer));
    return { ...emptyType('enum', declaration), fields };
  }
  const type = emptyType(
    ts.isClassLike(node) ? 'class' : ts.isInterfaceDeclaration(node) ? 'interface' : 'alias',
    declaration,
  );
  type.typeParameters = node.typeParameters?.map(({ name }) => name.text) ?? [];
  if (ts.isTypeAliasDeclaration(node)) {
    type.aliased = lowerType(script, node.type);
    for (const part of ts.isIntersectionTypeNode(node.type) ? node.type.types : [node.type])
      if (ts.isTypeLiteralNode(part)) for (const member of part.members) addMember(script, type, member);
    return type;
  }
  for (const { token, types } of node.heritageClauses ?? [])
    type[token === Kind.ExtendsKeyword ? 'extends' : 'implements'].push(
      ...types.flatMap((base) => baseType(script, base)),
    );
  Object.assign(type, decorators(script, node), hasModifier(node, Kind.AbstractKeyword) && { abstract: true });
  const members = withoutOverloads(script, node.members);
  for (const member of members) addMember(script, type, member);
  const constructor = members.find(ts.isConstructorDeclaration);
  if (constructor && script.isJavaScript) addAssignedFields(script, type, constructor);
  return type;
}

/** Of `Mixin(Base)`, the base is `Base`. */
function baseType(script: Script, node: TS.ExpressionWithTypeArguments): TypeRef[] {
  const type = lowerType(script, node);
  let inner = bare(node.expression);
  while (ts.isCallExpression(inner) && inner.arguments.length > 0) inner = bare(inner.arguments[0]);
  const name = type.name || pathOf(inner).split('.').pop();
  return name ? [{ ...type, name }] : [];
}

/** Signatures that an implementation follows are one function with it. */
function withoutOverloads(script: Script, members: readonly TS.NamedDeclaration[]): TS.NamedDeclaration[] {
  const key = ({ name, kind }: TS.NamedDeclaration): string => `${kind} ${name?.getText(script.tree)}`;
  const hasBody = (member: TS.Node): boolean => (member as TS.MethodDeclaration).body !== undefined;
  const implemented = new Set(members.filter(hasBody).map(key));
  return members.filter((member) => hasBody(member) || !implemented.has(key(member)));
}

export function enumMember(
  script: Script,
  node: TS.EnumMember | TS.PropertyAssignment,
  value: TS.Expression | undefined,
): FieldFacts {
  const declaration = declarationOf(script, nameOf(script, node.name), 'public', node);
  return { kind: 'enum-member', ...declaration, ...(value && { value: lowerExpression(script, value) }) };
}

function addMember(script: Script, type: TypeFacts, node: TS.Node): void {
  if (ts.isPropertyDeclaration(node) || ts.isPropertySignature(node)) {
    const declaration = memberDeclaration(script, nameOf(script, node.name), node);
    const value = (node as TS.PropertyDeclaration).initializer;
    if (value && isFunctionValue(bare(value)))
      type.methods.push(functionFacts(script, 'method', bare(value) as TS.ArrowFunction, declaration));
    else type.fields.push(fieldFacts(script, node, declaration, value));
  } else if (ts.isMethodDeclaration(node) || ts.isMethodSignature(node)) {
    type.methods.push(
      functionFacts(script, 'method', node, memberDeclaration(script, nameOf(script, node.name), node)),
    );
  } else if (ts.isAccessor(node)) {
    const declaration = memberDeclaration(script, nameOf(script, node.name), node);
    addAccessor(type, functionFacts(script, ts.isGetAccessor(node) ? 'getter' : 'setter', node, declaration));
  } else if (ts.isConstructorDeclaration(node)) {
    addConstructor(script, type, node);
  } else if (ts.isClassStaticBlockDeclaration(node)) {
    const declaration = declarationOf(script, 'static', 'private', node);
    const body = lowerStatements(script, node.body.statements);
    type.methods.push({ kind: 'method', ...declaration, static: true, parameters: [], body });
  }
}

/** A parameter with a modifier also declares a field and assigns it. */
function addConstructor(script: Script, type: TypeFacts, node: TS.ConstructorDeclaration): void {
  const constructor = functionFacts(script, 'constructor', node, memberDeclaration(script, 'constructor', node));
  const properties = node.parameters.filter((parameter) => ts.isParameterPropertyDeclaration(parameter, node));
  for (const [at, parameter] of properties.entries()) {
    const name = nameOf(script, parameter.name);
    const span = spanOf(script, parameter);
    type.fields.push(fieldFacts(script, parameter, memberDeclaration(script, name, parameter)));
    const target = { kind: 'member', ...span, object: { kind: 'this', ...span }, name } as const;
    const expression = {
      kind: 'assign',
      ...span,
      operator: '=',
      target,
      value: { kind: 'name', ...span, name },
    } as const;
    constructor.body?.splice(at, 0, { kind: 'expression', ...span, expression });
  }
  type.methods.push(constructor);
}

export function addAccessor(
  type: Pick<TypeFacts, 'fields' | 'methods'>,
  accessor: FunctionFacts,
  declared?: TypeRef,
): void {
  const { name, line, endLine, visibility, doc } = accessor;
  type.methods.push(accessor);
  if (type.fields.some((field) => field.name === name && field.static === accessor.static)) return;
  const valueType = declared ?? accessor.returns ?? accessor.parameters[0]?.type;
  const rest = { ...(accessor.static && { static: true }), ...(doc && { doc }), ...(valueType && { type: valueType }) };
  type.fields.push({ kind: 'property', name, line, endLine, visibility, computed: true, ...rest });
}

export function memberDeclaration(script: Script, name: string, node: TS.Node): Declaration {
  const declaration = declarationOf(script, name, 'public', node);
  declaration.visibility = memberVisibility(script, node, declaration);
  if (hasModifier(node, Kind.StaticKeyword)) declaration.static = true;
  return Object.assign(declaration, decorators(script, node));
}

/** JavaScript has no modifiers: there, JSDoc or a leading underscore says what is private. */
function memberVisibility(script: Script, node: TS.Node, { name, doc = '' }: Declaration): Visibility {
  if (name.startsWith('#') || hasModifier(node, Kind.PrivateKeyword)) return 'private';
  if (hasModifier(node, Kind.ProtectedKeyword)) return 'protected';
  if (!script.isJavaScript) return 'public';
  const tag = /(?:^|\s)@(private|protected|public)\b/.exec(doc)?.[1] as Visibility | undefined;
  return tag ?? (name.startsWith('_') ? 'private' : 'public');
}

function decorators(script: Script, node: TS.Node): { attributes?: Attribute[] } {
  const attributes = (ts.canHaveDecorators(node) ? ts.getDecorators(node) : undefined)?.map(({ expression }) =>
    ts.isCallExpression(expression)
      ? { name: pathOf(expression.expression), args: expression.arguments.map((arg) => lowerExpression(script, arg)) }
      : { name: pathOf(expression), args: [] },
  );
  return attributes ? { attributes } : {};
}

export function fieldFacts(script: Script, node: TS.Node, declaration: Declaration, value?: TS.Expression): FieldFacts {
  return {
    kind: 'field',
    ...declaration,
    ...declaredType(script, node),
    ...(value && { value: lowerExpression(script, value) }),
    ...(hasModifier(node, Kind.ReadonlyKeyword) && { constant: true }),
  };
}

export function functionFacts(
  script: Script,
  kind: FunctionFacts['kind'],
  node: TS.SignatureDeclaration,
  declaration: Declaration,
): FunctionFacts {
  const abstract = hasModifier(node, Kind.AbstractKeyword);
  return {
    kind,
    ...declaration,
    ...script.lowerFunction(node),
    ...returnType(script, node),
    ...(abstract && { abstract }),
  };
}

/** The members that `this.x = …` makes in a constructor. A field's value stays in its body; a method leaves it. */
export function addAssignedFields(script: Script, type: TypeFacts, constructor: TS.FunctionLikeDeclaration): void {
  const known = new Set([...type.fields, ...type.methods].map(({ name }) => name));
  for (const assignment of assignmentsToThis(constructor)) {
    const name = (assignment.left as TS.PropertyAccessExpression).name.text;
    if (known.has(name)) continue;
    known.add(name);
    const whole = ts.isExpressionStatement(assignment.parent) ? assignment.parent : assignment;
    const declaration = memberDeclaration(script, name, whole);
    const value = bare(assignment.right);
    if (isFunctionValue(value) && whole.parent === constructor.body) {
      type.methods.push(functionFacts(script, 'method', value, declaration));
      const lowered = type.methods.find(({ kind }) => kind === 'constructor');
      if (lowered) lowered.body = lowered.body?.filter(({ end }) => end !== whole.end);
      continue;
    }
    const field = fieldFacts(script, whole, declaration);
    const parameter = constructor.parameters.find(
      (candidate) => nameOf(script, candidate.name) === pathOf(assignment.right),
    );
    type.fields.push(field.type || !parameter ? field : { ...field, ...declaredType(script, parameter) });
  }
}

export function assignmentsToThis({ body }: TS.FunctionLikeDeclaration): TS.BinaryExpression[] {
  const found: TS.BinaryExpression[] = [];
  const pending: TS.Node[] = body ? [body] : [];
  for (let node = pending.pop(); node; node = pending.pop()) {
    if (ts.isClassLike(node) || (ts.isFunctionLike(node) && !ts.isArrowFunction(node))) continue;
    if (
      isAssignment(node) &&
      ts.isPropertyAccessExpression(node.left) &&
      node.left.expression.kind === Kind.ThisKeyword
    )
      found.push(node);
    ts.forEachChild(node, (child) => void pending.push(child));
  }
  return found.sort((a, b) => a.pos - b.pos);
}
