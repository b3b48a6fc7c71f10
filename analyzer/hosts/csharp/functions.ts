import type { Parameter, Statement } from '../../facts/syntax.ts';
import type { Lowering } from '../tree-sitter/lowering.ts';
import type { Node } from '../tree-sitter/parser.ts';
import { declaredType } from './types.ts';

export function lowerParameters(lower: Lowering, list: Node | undefined): Parameter[] {
  if (!list) return [];
  if (list.type === 'implicit_parameter') return [{ name: lower.text(list) }];
  const parameters = list.childrenOfType('parameter').map((node): Parameter => {
    const value = node.has('=') ? node.children.at(-1) : undefined;
    const byReference = node.childrenOfType('modifier').some((modifier) => /^(?:ref|out)$/.test(lower.text(modifier)));
    return {
      name: lower.text(node.field('name')),
      ...declaredType(lower, node.field('type')),
      ...(value && { default: lower.expression(value) }),
      ...(byReference && { byReference }),
    };
  });
  // The grammar gives a `params` array no node of its own.
  const rest = list.field('name');
  return rest
    ? [...parameters, { name: lower.text(rest), ...declaredType(lower, list.field('type')), rest: true }]
    : parameters;
}

/** A block, or an expression that is returned unless the function gives nothing. */
export function lowerFunctionBody(lower: Lowering, node: Node, returnsValue: boolean): Statement[] {
  if (node.type === 'block') return lower.body(node);
  const outer = lower.declared;
  const declared: Statement[] = (lower.declared = []);
  const value = node.type === 'arrow_expression_clause' ? lower.part(node, node.children[0]) : lower.expression(node);
  lower.declared = outer;
  return [...declared, returnsValue ? { kind: 'return', ...lower.span(node), value } : lower.evaluate(value)];
}
