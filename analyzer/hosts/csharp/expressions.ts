import type { Expression, ExpressionOf, Span } from '../../facts/syntax.ts';
import { arrayOf } from '../chains.ts';
import { CHAIN_LINK } from '../host-file.ts';
import { numberOf } from '../tree-sitter/literals.ts';
import type { Lowering } from '../tree-sitter/lowering.ts';
import type { Node } from '../tree-sitter/parser.ts';
import { lowerFunctionBody, lowerParameters } from './functions.ts';
import { lowerString } from './strings.ts';
import { declaredType, lowerType } from './types.ts';

export function csharpExpression(lower: Lowering, node: Node, span: Span): Expression | undefined {
  switch (node.type) {
    case 'predefined_type':
    case 'generic_name':
    case 'alias_qualified_name':
      return { kind: 'name', ...span, name: simpleName(lower, node.field('name') ?? node) };
    case 'this':
      return { kind: 'this', ...span };
    case 'base':
      return { kind: 'super', ...span };
    case 'null_literal':
      return { kind: 'null', ...span };
    case 'boolean_literal':
      return { kind: 'boolean', ...span, value: node.has('true') };
    case 'integer_literal':
    case 'real_literal':
      return numberOf(lower.text(node), span, false);
    case 'string_literal':
    case 'character_literal':
    case 'verbatim_string_literal':
    case 'raw_string_literal':
    case 'interpolated_string_expression':
      return lowerString(lower, node, span);
    case 'member_access_expression':
    case 'qualified_name':
      return { kind: 'member', ...span, object: receiver(lower, node), name: simpleName(lower, node.field('name')) };
    case 'conditional_access_expression':
    case 'element_access_expression': {
      const object = receiver(lower, node);
      const access = node.children.at(-1);
      if (access?.type === 'member_binding_expression')
        return { kind: 'member', ...span, object, name: simpleName(lower, access.field('name')) };
      const indices = lower.expressions(access?.children);
      return {
        kind: 'index',
        ...span,
        object,
        index: indices.length === 1 ? indices[0] : { kind: 'array', ...span, items: indices },
      };
    }
    case 'invocation_expression':
      return lowerCall(lower, node, span);
    case 'argument':
    case 'attribute_argument':
      return lowerArgument(lower, node, span);
    case 'object_creation_expression':
    case 'implicit_object_creation_expression':
    case 'array_creation_expression':
    case 'stackalloc_expression': {
      const type = lowerType(lower, node.field('type'));
      const args = lower.expressions(node.child('argument_list')?.children);
      const initializer = node.child('initializer_expression');
      return { kind: 'new', ...span, type, args, ...(initializer && { initializer: lower.expression(initializer) }) };
    }
    case 'implicit_array_creation_expression':
    case 'implicit_stackalloc_expression':
    case 'constant_pattern':
    case 'parenthesized_pattern':
    case 'expression_element':
    case 'collection_element':
      return lower.part(node, node.children[0]);
    case 'initializer_expression':
      return lowerInitializer(lower, node, span);
    case 'collection_expression':
    case 'element_binding_expression':
    case 'tuple_expression':
      return arrayOf(lower.expressions(node.children), span);
    case 'lambda_expression':
    case 'anonymous_method_expression':
    case 'local_function_statement': {
      const body = node.field('body') ?? node.child('block');
      const parameters = lowerParameters(lower, node.field('parameters'));
      return { kind: 'lambda', ...span, parameters, body: body ? lowerFunctionBody(lower, body, true) : [] };
    }
    case 'cast_expression':
      return lowerCast(lower, node, span);
    case 'as_expression':
      return { kind: 'cast', ...span, type: lowerType(lower, node.field('right')), operand: receiver(lower, node) };
    case 'sizeof_expression':
    case 'typeof_expression':
      return {
        kind: 'type',
        ...span,
        operator: node.has('sizeof') ? 'sizeof' : 'typeof',
        type: lowerType(lower, node.field('type')),
      };
    case 'declaration_expression':
    case 'declaration_pattern': {
      const name = lower.text(node.field('name'));
      const declared = declaredType(lower, node.field('type'));
      if (name) lower.declared.push({ kind: 'variable', ...span, name, ...declared });
      return {
        kind: 'name',
        ...span,
        name: node.type === 'declaration_pattern' ? (declared.type?.name ?? 'var') : name,
      };
    }
    case 'is_expression':
    case 'is_pattern_expression':
      return matches(lower, receiver(lower, node), node.children[node.children.length - 1], span);
    case 'switch_expression':
      return lowerSwitchExpression(lower, node, span);
    default:
      return undefined;
  }
}

function simpleName(lower: Lowering, node: Node | undefined): string {
  return lower.text(node?.type === 'generic_name' ? node.children[0] : node);
}

function receiver(lower: Lowering, node: Node): Expression {
  return lower.part(node, node.children[0], CHAIN_LINK);
}

function lowerCall(lower: Lowering, node: Node, span: Span): Expression {
  const callee = receiver(lower, node);
  const args = lower.expressions(node.field('arguments')?.children);
  const [named] = args;
  if (callee.kind === 'name' && callee.name === 'nameof' && named && 'name' in named)
    return { kind: 'string', ...span, value: named.name };
  const target = node.field('function');
  const typeArgs = (target?.field('name') ?? target)
    ?.child('type_argument_list')
    ?.children.map((type) => lowerType(lower, type));
  return { kind: 'call', ...span, callee, args, ...(typeArgs && { typeArgs }) };
}

/** A call's named argument keeps only its value, as an assignment would read as a write. An attribute's keeps its name. */
function lowerArgument(lower: Lowering, node: Node, span: Span): Expression {
  const value = lower.part(node, node.children.at(-1), 0);
  if (node.type === 'attribute_argument' && node.children.length > 1)
    return { kind: 'assign', ...span, operator: '=', target: lower.expression(node.children[0]), value };
  const operator = node.has('ref') ? 'ref' : node.has('out') ? 'out' : undefined;
  return operator ? { kind: 'unary', ...span, operator, operand: value } : value;
}

/** The grammar reads `(a) - b` as a cast, which C# does only for a keyword type. Its grouping is then lost too. */
function lowerCast(lower: Lowering, node: Node, span: Span): Expression {
  const type = node.field('type');
  const operand = lower.part(node, 'value');
  if (type?.type === 'identifier' && operand.kind === 'unary' && /^[-+*&]/.test(lower.text(node.field('value'))))
    return { kind: 'other', ...span, children: [lower.expression(type), operand.operand] };
  return { kind: 'cast', ...span, type: lowerType(lower, type), operand };
}

function lowerInitializer(lower: Lowering, node: Node, span: Span): Expression {
  if (node.children[0]?.type !== 'assignment_expression') return arrayOf(lower.expressions(node.children), span);
  const properties = node
    .childrenOfType('assignment_expression')
    .map((entry): ExpressionOf<'object'>['properties'][number] => {
      const left = entry.field('left');
      const value = lower.part(entry, 'right');
      return left?.type === 'identifier'
        ? { name: lower.text(left), value }
        : { name: '[]', key: lower.part(entry, left?.children[0]), value };
    });
  return { kind: 'object', ...span, properties };
}

/** A pattern as a condition: constants and relations compare, and any other is the operator `is`. */
function matches(lower: Lowering, subject: Expression, pattern: Node, span: Span): Expression {
  const inner = (at: number): Expression =>
    pattern.children[at] ? matches(lower, subject, pattern.children[at], span) : lower.part(pattern, undefined);
  if (pattern.type === 'parenthesized_pattern') return inner(0);
  if (pattern.type === 'negated_pattern') {
    const operand = inner(0);
    // The grammar lets `not` reach over `and` and `or`; in C# it binds tighter.
    return /^(?:and|or)_/.test(pattern.children[0]?.type)
      ? negateFirst(operand)
      : { kind: 'unary', ...span, operator: '!', operand };
  }
  if (pattern.type === 'or_pattern' || pattern.type === 'and_pattern')
    return { kind: 'binary', ...span, operator: pattern.has('or') ? '||' : '&&', left: inner(0), right: inner(1) };
  if (pattern.type === 'relational_pattern')
    return {
      kind: 'binary',
      ...span,
      operator: pattern.tokens.slice(1),
      left: subject,
      right: lower.part(pattern, pattern.children[0]),
    };
  const right = lower.expression(pattern);
  return {
    kind: 'binary',
    ...span,
    operator: pattern.type === 'constant_pattern' && right.kind !== 'name' ? '==' : 'is',
    left: subject,
    right,
  };
}

function negateFirst(condition: Expression): Expression {
  const { line, start, end } = condition;
  if (condition.kind === 'binary' && /^(?:&&|\|\|)$/.test(condition.operator))
    return { ...condition, left: negateFirst(condition.left) };
  return { kind: 'unary', line, start, end, operator: '!', operand: condition };
}

/** More arms than this would make the conditionals too deep to follow. */
const MOST_ARMS = 200;

function lowerSwitchExpression(lower: Lowering, node: Node, span: Span): Expression | undefined {
  const arms = node.childrenOfType('switch_expression_arm').filter(({ children }) => children.length > 1);
  if (arms.length > MOST_ARMS) return undefined;
  const subject = receiver(lower, node);
  let result: Expression = { kind: 'other', ...span, children: [] };
  for (const arm of arms.reverse()) {
    const place = lower.span(arm);
    const then = lower.part(arm, arm.children.at(-1));
    const guard = arm.child('when_clause');
    let test = arm.children[0].type === 'discard' ? undefined : matches(lower, subject, arm.children[0], place);
    if (guard) {
      const right = lower.part(guard, guard.children[0]);
      test = test ? { kind: 'binary', ...place, operator: '&&', left: test, right } : right;
    }
    result = test ? { kind: 'conditional', ...place, test, then, else: result } : then;
  }
  return result;
}
