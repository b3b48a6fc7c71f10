import type { Expression, Span, Statement, SwitchCase, TypeRef } from '../../facts/syntax.ts';
import { mergeCases } from '../chains.ts';
import type { Lowering } from '../tree-sitter/lowering.ts';
import type { Node } from '../tree-sitter/parser.ts';
import { baseType, declare, hasQualifier, namePath } from './declarators.ts';
import { construct, pathExpression } from './expressions.ts';

export function cppStatement(lower: Lowering, node: Node, span: Span): Statement[] | undefined {
  switch (node.type) {
    case 'declaration':
      return lowerVariables(lower, node, span);
    case 'for_range_loop': {
      const { name, type } = declare(lower, baseType(lower, node), node.field('declarator'));
      const iterable = lower.part(node, 'right');
      return [
        {
          kind: 'each',
          ...span,
          name: lower.text(name),
          ...unlessAuto(type),
          iterable,
          body: lower.body(node.field('body')),
        },
      ];
    }
    case 'switch_statement': {
      const subject = lower.part(node, 'condition');
      const cases = node
        .field('body')
        ?.childrenOfType('case_statement')
        .map((arm) => lowerCase(lower, arm));
      return [{ kind: 'switch', ...span, subject, cases: mergeCases(cases ?? []) }];
    }
    // A label inside a block of its switch.
    case 'case_statement':
      return lowerCase(lower, node).body;
    // A macro that opens a loop or a scope, as in `FOR_EACH(item) { … }`.
    case 'function_definition':
      return [{ kind: 'block', ...span, body: lower.body(node.field('body')) }];
    default:
      return undefined;
  }
}

function lowerCase(lower: Lowering, arm: Node): SwitchCase {
  const tests = lower.expressions(arm.fields('value'));
  const statements = arm.children.filter(({ role }) => role !== 'value');
  const body = statements.length === 1 ? lower.body(statements[0]) : lower.statements(statements);
  return { ...lower.span(arm), tests, ...(tests.length === 0 && { isDefault: true }), body };
}

export function unlessAuto(type: TypeRef): { type?: TypeRef } {
  return type.name === 'auto' || type.text === '' ? {} : { type };
}

export function isConstant(declaration: Node, type: TypeRef): boolean {
  if (hasQualifier(declaration, 'constexpr') || type.text.endsWith('* const')) return true;
  return hasQualifier(declaration, 'const') && (!type.pointer || type.text.endsWith('&'));
}

function lowerVariables(lower: Lowering, node: Node, span: Span): Statement[] {
  const base = baseType(lower, node);
  return node.fields('declarator').map((declarator): Statement => {
    const { name, type, signature, value: written = node.field('value') } = declare(lower, base, declarator);
    // Among statements `T x(a);` makes an object, though the grammar reads it as a function that takes an `a`.
    const args = signature?.field('parameters')?.children.map((parameter) => parameterAsValue(lower, parameter));
    const value: Expression | undefined = args
      ? { kind: 'new', ...span, type, args }
      : written && initialValue(lower, type, written);
    const constant = isConstant(node, type);
    return {
      kind: 'variable',
      ...span,
      name: lower.tidyText(name),
      ...unlessAuto(type),
      ...(value && { value }),
      ...(constant && { constant }),
    };
  });
}

function parameterAsValue(lower: Lowering, parameter: Node): Expression {
  const span = lower.span(parameter);
  const value = pathExpression(namePath(lower, parameter.field('type')), span);
  const declarator = parameter.field('declarator');
  if (!declarator) return value;
  const inner = declarator.field('parameters')?.children;
  if (inner)
    return { kind: 'call', ...span, callee: value, args: inner.map((argument) => parameterAsValue(lower, argument)) };
  return { kind: 'other', ...span, children: [value] };
}

/** `= value`, `(arguments)` or `{items}`. A number or a pointer is given its one item, not constructed. */
export function initialValue(lower: Lowering, type: TypeRef, written: Node): Expression {
  const isList = written.type === 'argument_list' || written.type === 'initializer_list';
  const isScalar =
    type.pointer ||
    /^(?:auto|bool|char|short|int|long|float|double|size_t|u?int\d+_t|UINT|(?:un)?signed\b.*)$/.test(type.name);
  if (isList && isScalar && written.children.length === 1) return lower.expression(written.children[0]);
  return written.type === 'argument_list'
    ? construct(lower, type, written, lower.span(written))
    : lower.expression(written);
}
