import type { Expression, Span, TypeRef } from '../../facts/syntax.ts';
import { arrayOf } from '../chains.ts';
import { CHAIN_LINK } from '../host-file.ts';
import { numberOf, unescape, verbatim } from '../tree-sitter/literals.ts';
import type { Lowering } from '../tree-sitter/lowering.ts';
import type { Node } from '../tree-sitter/parser.ts';
import {
  arrayType,
  baseType,
  lowerParameters,
  lowerType,
  namePath,
  NO_TYPE,
  templateArguments,
} from './declarators.ts';

/** Windows code wraps literals in these to choose their character width. */
const TEXT_MACROS = new Set(['TEXT', '_T', '_TEXT']);

export function cppExpression(lower: Lowering, node: Node, span: Span): Expression | undefined {
  switch (node.type) {
    case 'this':
      return { kind: 'this', ...span };
    case 'null':
      return { kind: 'null', ...span };
    case 'true':
    case 'false':
      return { kind: 'boolean', ...span, value: node.type === 'true' };
    case 'number_literal':
      return numberOf(lower.text(node), span, true);
    case 'string_literal':
    case 'char_literal': {
      const value = unescape(lower.text(node).replace(/^\w*["']|["']$/g, ''));
      // A terminator that is written out is no part of the text.
      return { kind: 'string', ...span, value: value.length > 1 && value.endsWith('\0') ? value.slice(0, -1) : value };
    }
    case 'raw_string_literal':
      return verbatim(lower.text(node.child('raw_string_content')), span);
    case 'concatenated_string':
      return {
        kind: 'template',
        ...span,
        parts: lower.expressions(node.children.flatMap((part) => (part.type === 'ERROR' ? part.children : part))),
      };
    case 'user_defined_literal':
      return lower.part(node, node.children[0]);
    case 'type_identifier':
    case 'primitive_type':
    case 'template_function':
    case 'qualified_identifier':
      return pathExpression(namePath(lower, node), span);
    case 'field_expression': {
      const name = namePath(lower, node.field('field')).at(-1) ?? '';
      return { kind: 'member', ...span, object: lower.part(node, 'argument', CHAIN_LINK), name };
    }
    case 'subscript_expression': {
      const object = lower.part(node, 'argument', CHAIN_LINK);
      return { kind: 'index', ...span, object, index: lower.part(node, node.field('indices')?.children[0]) };
    }
    case 'call_expression':
      return lowerCall(lower, node, span);
    case 'new_expression': {
      const length = node.field('declarator')?.field('length');
      const type = baseType(lower, node);
      return construct(lower, length ? arrayType(lower, type, length) : type, node.field('arguments'), span);
    }
    case 'compound_literal_expression':
      return construct(lower, baseType(lower, node), node.field('value'), span);
    case 'initializer_list':
      return lowerBraces(lower, node, span);
    case 'cast_expression':
      return { kind: 'cast', ...span, type: baseType(lower, node), operand: lower.part(node, 'value') };
    case 'sizeof_expression': {
      // Only a compiler knows whether the `x` of `sizeof(x)` is a type. A plain name is given as one.
      const operand = node.field('type') ?? node.field('value');
      const inner = operand?.type === 'parenthesized_expression' ? operand.children[0] : operand;
      if (inner && /^(?:type_descriptor|(?:qualified_)?identifier)$/.test(inner.type))
        return { kind: 'type', ...span, operator: 'sizeof', type: lowerType(lower, inner) };
      return { kind: 'unary', ...span, operator: 'sizeof', operand: lower.part(node, inner) };
    }
    case 'lambda_expression': {
      const parameters = lowerParameters(lower, node.field('declarator')?.field('parameters'));
      return { kind: 'lambda', ...span, parameters, body: lower.body(node.field('body')) };
    }
    case 'condition_clause':
      return lowerCondition(lower, node, span);
    default:
      return undefined;
  }
}

export function pathExpression([first = '', ...rest]: string[], span: Span): Expression {
  return rest.reduce<Expression>((object, name) => ({ kind: 'member', ...span, object, name }), {
    kind: 'name',
    ...span,
    name: first,
  });
}

/** `T(a, b)` or `T{a, b}`. */
export function construct(lower: Lowering, type: TypeRef, list: Node | undefined, span: Span): Expression {
  if (list?.type === 'initializer_list')
    return { kind: 'new', ...span, type, args: [], initializer: lower.expression(list) };
  return { kind: 'new', ...span, type, args: lower.expressions(list?.children) };
}

function lowerCall(lower: Lowering, node: Node, span: Span): Expression {
  const target = node.field('function');
  const callee = lower.part(node, target, CHAIN_LINK);
  const args = lower.expressions(node.field('arguments')?.children);
  let named = target?.field('field') ?? target;
  while (named?.type === 'qualified_identifier') named = named.field('name');
  const typeArgs = named?.type.startsWith('template_') ? templateArguments(lower, named) : undefined;
  if (callee.kind === 'name' && args.length === 1) {
    const [operand] = args;
    if (/^(?:static|reinterpret|const|dynamic)_cast$/.test(callee.name))
      return { kind: 'cast', ...span, type: typeArgs?.[0] ?? NO_TYPE, operand };
    if (target?.type === 'primitive_type') return { kind: 'cast', ...span, type: lowerType(lower, target), operand };
    if (TEXT_MACROS.has(callee.name)) return operand;
  }
  return { kind: 'call', ...span, callee, args, ...(typeArgs && { typeArgs }) };
}

function lowerBraces(lower: Lowering, node: Node, span: Span): Expression {
  if (node.children[0]?.type !== 'initializer_pair') return arrayOf(lower.expressions(node.children), span);
  const properties = node.childrenOfType('initializer_pair').map((pair) => ({
    name: lower.text(pair.field('designator')).replace(/^\./, ''),
    value: lower.part(pair, 'value'),
  }));
  return { kind: 'object', ...span, properties };
}

/** What `if (int a = f(); a)` or `while (T* p = next())` declares goes before the statement. */
function lowerCondition(lower: Lowering, node: Node, span: Span): Expression {
  const setUp = lower.statements(node.field('initializer')?.children ?? []);
  lower.declared.push(...setUp);
  const test = node.field('value');
  if (test?.type !== 'declaration') return lower.part(node, test, 0);
  const [variable] = lower.statement(test);
  if (variable?.kind !== 'variable') return { kind: 'other', ...span, children: [] };
  lower.declared.push(variable);
  return { kind: 'name', ...span, name: variable.name };
}
