import type { Attribute, Declaration, FunctionFacts, TypeFacts } from '../../facts/facts.ts';
import type { Parameter, Statement } from '../../facts/syntax.ts';
import { walk } from '../../facts/walk.ts';
import type { Visibility } from '../../model/structure.ts';
import type { Lowering } from '../tree-sitter/lowering.ts';
import type { Node } from '../tree-sitter/parser.ts';
import { lowerFunctionBody, lowerParameters } from './functions.ts';
import { initialValue, typeAndValue } from './statements.ts';
import { lowerType } from './types.ts';

const VISIBILITIES: Visibility[] = ['public', 'protected', 'internal', 'private'];
const BACKING_FIELD = /(?:=>|\breturn)\s*field\s*(?:;|\?\?)|[{;>]\s*field\s*=\s*value\b/;

export function hasModifier(node: Node, modifier: string): boolean {
  return node.children.some((child) => child.type === 'modifier' && child.has(modifier));
}

export function declarationOf(lower: Lowering, node: Node, usual: Visibility, named = node.field('name')): Declaration {
  const visibility = VISIBILITIES.find((modifier) => hasModifier(node, modifier)) ?? usual;
  const declaration = lower.file.declaration(lower.text(named), visibility, node.start, node.end, named?.start);
  if (hasModifier(node, 'static') || hasModifier(node, 'const')) declaration.static = true;
  const attributes = node
    .childrenOfType('attribute_list')
    .flatMap((list) => list.childrenOfType('attribute'))
    .map((attribute): Attribute => ({
      name: lowerType(lower, attribute.field('name')).name.replace(/(?<=.)Attribute$/, ''),
      args: lower.expressions(attribute.child('attribute_argument_list')?.children),
    }));
  return attributes.length > 0 ? { ...declaration, attributes } : declaration;
}

export function addMember(lower: Lowering, type: TypeFacts, node: Node): void {
  const usual = type.kind === 'interface' || type.kind === 'enum' ? 'public' : 'private';
  const list = node.child('variable_declaration');
  if (list) {
    const constant = hasModifier(node, 'const') || hasModifier(node, 'readonly');
    for (const declarator of list.childrenOfType('variable_declarator')) {
      const declaration = declarationOf(lower, node, usual, declarator.field('name'));
      type.fields.push({
        kind: 'field',
        ...declaration,
        ...typeAndValue(lower, list, declarator),
        ...(constant && { constant }),
      });
    }
  } else if (node.type === 'enum_member_declaration') {
    const value = node.field('value');
    type.fields.push({
      kind: 'enum-member',
      ...declarationOf(lower, node, usual),
      ...(value && { value: lower.expression(value) }),
    });
  } else if (/^(?:property|indexer|event)_declaration$/.test(node.type)) {
    addProperty(lower, type, node, declarationOf(lower, node, usual));
  } else if (/^(?:method|constructor|destructor|operator|conversion_operator)_declaration$/.test(node.type)) {
    type.methods.push(methodFacts(lower, node, declarationOf(lower, node, usual)));
  } else if (node.type === 'ERROR') {
    type.incomplete = true;
  }
}

function methodFacts(lower: Lowering, node: Node, declaration: Declaration): FunctionFacts {
  const written = node.field('returns') ?? node.field('type');
  const returns = written && lowerType(lower, written);
  const list = node.field('parameters');
  if (node.type === 'destructor_declaration') declaration.name = `~${declaration.name}`;
  declaration.name ||= /operator\b[^(]*/.exec(lower.code.slice(node.start, list?.start))?.[0].trim() ?? 'operator';
  const block = node.field('body');
  const body = block && [
    ...chainedCall(lower, node.child('constructor_initializer')),
    ...lowerFunctionBody(lower, block, !!returns && returns.name !== 'void'),
  ];
  const kind = node.type === 'constructor_declaration' ? 'constructor' : 'method';
  return {
    kind,
    ...declaration,
    parameters: lowerParameters(lower, list),
    ...(returns && { returns }),
    ...(body && { body }),
    ...overriding(node),
  };
}

function overriding(node: Node): Pick<FunctionFacts, 'abstract' | 'virtual'> {
  if (hasModifier(node, 'abstract')) return { abstract: true };
  return hasModifier(node, 'virtual') || hasModifier(node, 'override') ? { virtual: true } : {};
}

/** `: base(…)` or `: this(…)`. */
function chainedCall(lower: Lowering, node: Node | undefined): Statement[] {
  if (!node) return [];
  const span = lower.span(node);
  const args = lower.expressions(node.child('argument_list')?.children);
  return [
    lower.evaluate({ kind: 'call', ...span, callee: { kind: node.child('this') ? 'this' : 'super', ...span }, args }),
  ];
}

function addProperty(lower: Lowering, type: TypeFacts, node: Node, declaration: Declaration): void {
  declaration.name ||= 'this[]';
  const valueType = lowerType(lower, node.field('type'));
  const arrow = node.child('arrow_expression_clause');
  const indices = lowerParameters(lower, node.field('parameters'));
  const accessors = arrow
    ? [node]
    : (node.field('accessors')?.children.filter((accessor) => accessor.field('body')) ?? []);
  for (const accessor of accessors) {
    const gets = accessor === node || accessor.has('get');
    const { line, endLine } = lower.file.declaration('', 'private', accessor.start, accessor.end);
    const body = lowerFunctionBody(lower, arrow ?? accessor.field('body') ?? accessor, gets);
    const signature = gets
      ? { parameters: indices, returns: valueType }
      : { parameters: [...indices, { name: 'value', type: valueType }] };
    type.methods.push({
      kind: gets ? 'getter' : 'setter',
      ...declaration,
      line,
      endLine,
      ...signature,
      body,
      ...overriding(node),
    });
  }
  // An accessor with no body, or one that says `field`, gives the property storage of its own.
  const isBacked =
    accessors.length < (node.field('accessors')?.children.length ?? 0) ||
    (accessors.some((accessor) => BACKING_FIELD.test(lower.text(accessor))) &&
      !type.fields.some(({ name }) => name === 'field'));
  const computed = (accessors.length > 0 && !isBacked) || hasModifier(node, 'abstract');
  const value = node.has('=') ? initialValue(lower, node, valueType) : undefined;
  type.fields.push({
    kind: 'property',
    ...declaration,
    type: valueType,
    ...(value && { value }),
    ...(computed && { computed }),
  });
}

/** The parameters after a type's name. A record's are also its properties. */
export function addPrimaryConstructor(lower: Lowering, type: TypeFacts, node: Node, list: Node): void {
  const parameters: Parameter[] = lowerParameters(lower, list);
  const { name, line } = type;
  const bases = node.child('base_list');
  const base = bases?.child('primary_constructor_base_type') ?? (bases?.child('argument_list') && bases);
  type.methods.push({
    kind: 'constructor',
    name,
    line,
    endLine: line,
    visibility: 'public',
    parameters,
    body: chainedCall(lower, base),
  });
  if (node.type !== 'record_declaration') return;
  for (const parameter of list.childrenOfType('parameter'))
    type.fields.push({
      kind: 'property',
      ...declarationOf(lower, parameter, 'public'),
      type: lowerType(lower, parameter.field('type')),
    });
}

/** A parameter after a type's name becomes a hidden field if a method uses it. */
export function capturesParameters({ methods: [primary, ...methods], fields }: TypeFacts): boolean {
  const hidden = primary.parameters.filter((parameter) => !fields.some(({ name }) => name === parameter.name));
  return methods.some(({ parameters, body = [] }) => {
    const visible = hidden.filter((parameter) => !parameters.some(({ name }) => name === parameter.name));
    let captures = false;
    walk(body, (node) => void (captures ||= node.kind === 'name' && visible.some(({ name }) => name === node.name)));
    return captures;
  });
}
