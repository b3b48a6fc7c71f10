import type { Expression, Span, Statement, SwitchCase, TypeRef } from '../../facts/syntax.ts';
import { mergeCases } from '../chains.ts';
import type { Lowering } from '../tree-sitter/lowering.ts';
import type { Node } from '../tree-sitter/parser.ts';
import { declaredType, lowerType } from './types.ts';

export function csharpStatement(lower: Lowering, node: Node, span: Span): Statement[] | undefined {
  switch (node.type) {
    case 'local_declaration_statement': {
      const constant = node.childrenOfType('modifier').some((modifier) => modifier.has('const'));
      return node.childrenOfType('variable_declaration').flatMap((list) => lowerVariables(lower, list, constant));
    }
    case 'variable_declaration':
      return lowerVariables(lower, node, false);
    case 'local_function_statement':
      return [
        {
          kind: 'variable',
          ...span,
          name: lower.text(node.field('name')),
          value: lower.expression(node),
          constant: true,
        },
      ];
    case 'foreach_statement': {
      const head = { name: lower.text(node.field('left')), ...declaredType(lower, node.field('type')) };
      const iterable = lower.part(node, 'right');
      return [{ kind: 'each', ...span, ...head, iterable, body: lower.body(node.field('body')) }];
    }
    case 'switch_statement': {
      const subject = lower.part(node, 'value');
      const cases = node
        .field('body')
        ?.childrenOfType('switch_section')
        .map((section) => lowerSection(lower, section));
      return [{ kind: 'switch', ...span, subject, cases: mergeCases(cases ?? []) }];
    }
    case 'using_statement':
    case 'lock_statement':
    case 'fixed_statement':
    case 'unsafe_statement':
    case 'checked_statement':
      return [
        {
          kind: 'block',
          ...span,
          body: [...lower.statements(node.children.slice(0, -1)), ...lower.body(node.children.at(-1))],
        },
      ];
    case 'yield_statement':
      if (node.has('break')) return [{ kind: 'return', ...span }];
      return [
        lower.evaluate({ kind: 'unary', ...span, operator: 'yield', operand: lower.part(node, node.children[0]) }),
      ];
    default:
      return undefined;
  }
}

function lowerSection(lower: Lowering, section: Node): SwitchCase {
  const isStatement = ({ type }: Node): boolean => type === 'block' || type.endsWith('_statement');
  const alternatives = (label: Node): Node[] =>
    label.type === 'or_pattern' ? label.children.flatMap(alternatives) : [label];
  const labels = section.children
    .filter((child) => !isStatement(child) && child.type !== 'when_clause')
    .flatMap(alternatives);
  let tests = lower.expressions(labels);
  const guard = section.child('when_clause');
  if (guard)
    tests = [
      {
        kind: 'other',
        ...lower.file.span(labels[0]?.start ?? guard.start, guard.end),
        children: [...tests, lower.expression(guard)],
      },
    ];
  const statements = section.children.filter(isStatement);
  const body = statements.length === 1 ? lower.body(statements[0]) : lower.statements(statements);
  return { ...lower.span(section), tests, ...(section.has('default') && { isDefault: true }), body };
}

function lowerVariables(lower: Lowering, list: Node, constant: boolean): Statement[] {
  const declarators = list.childrenOfType('variable_declarator');
  return declarators.flatMap((declarator): Statement[] => {
    const span = lower.span(declarators.length === 1 ? list : declarator);
    const pattern = declarator.child('tuple_pattern');
    const name = lower.text(pattern ?? declarator.field('name'));
    const parts = (pattern?.fields('name') ?? []).map((part, at): Statement => {
      const value = {
        kind: 'index',
        ...span,
        object: { kind: 'name', ...span, name },
        index: { kind: 'number', ...span, value: at },
      } as const;
      return { kind: 'variable', ...span, name: lower.text(part), value };
    });
    return [
      { kind: 'variable', ...span, name, ...typeAndValue(lower, list, declarator), ...(constant && { constant }) },
      ...parts,
    ];
  });
}

/** Of one name in a declaration of variables or fields. The size of a fixed buffer becomes part of its type. */
export function typeAndValue(lower: Lowering, list: Node, declarator: Node): { type?: TypeRef; value?: Expression } {
  const size = declarator.child('bracketed_argument_list');
  if (size) {
    const element = lowerType(lower, list.field('type'));
    const length = lower.part(size, size.children[0]);
    return { type: { text: element.text + lower.tidyText(size), name: '', args: [element], shape: 'array', length } };
  }
  const { type } = declaredType(lower, list.field('type'));
  const value = declarator.has('=') ? initialValue(lower, declarator, type) : undefined;
  return { ...(type && { type }), ...(value && { value }) };
}

/** What follows the `=`. A bare `new()` takes the declared type. */
export function initialValue(lower: Lowering, holder: Node, type: TypeRef | undefined): Expression {
  const value = lower.part(holder, holder.children.at(-1));
  return value.kind === 'new' && value.type.text === '' && type ? { ...value, type } : value;
}
