import type { TypeRef } from '../../facts/syntax.ts';
import type { Lowering } from '../tree-sitter/lowering.ts';
import type { Node } from '../tree-sitter/parser.ts';

export function lowerType(lower: Lowering, node: Node | undefined): TypeRef {
  if (!node) return { text: '', name: '', args: [] };
  lower.file.enter(node.start);
  const type = typeOf(lower, node, lower.tidyText(node));
  lower.file.leave();
  return type;
}

function typeOf(lower: Lowering, node: Node, text: string): TypeRef {
  const inner = (): TypeRef => lowerType(lower, node.field('type'));
  switch (node.type) {
    case 'generic_name': {
      const args = node.child('type_argument_list')?.children.map((arg) => lowerType(lower, arg)) ?? [];
      return { text, name: lower.text(node.children[0]), args };
    }
    case 'qualified_name':
    case 'member_access_expression':
      return {
        ...lowerType(lower, node.field('name')),
        text,
        qualifier: lower.text(node.children[0]).replace(/^global::/, ''),
      };
    case 'alias_qualified_name':
      return { ...lowerType(lower, node.field('name')), text };
    case 'array_type': {
      const sizes = node.field('rank')?.children ?? [];
      return {
        text,
        name: '',
        args: [inner()],
        shape: 'array',
        ...(sizes.length === 1 && { length: lower.expression(sizes[0]) }),
      };
    }
    case 'nullable_type':
      return { ...inner(), text, optional: true };
    case 'pointer_type':
    case 'ref_type':
      return { ...inner(), text, pointer: true };
    case 'scoped_type':
    case 'primary_constructor_base_type':
      return inner();
    case 'tuple_type':
      return {
        text,
        name: '',
        args: node.children.map((element) => lowerType(lower, element.field('type'))),
        shape: 'tuple',
      };
    case 'function_pointer_type':
      return { text, name: '', args: [], shape: 'function', pointer: true };
    default:
      return { text, name: text, args: [] };
  }
}

/** Nothing for `var`. Ready to be spread into a variable's facts. */
export function declaredType(lower: Lowering, node: Node | undefined): { type?: TypeRef } {
  return node && node.type !== 'implicit_type' ? { type: lowerType(lower, node) } : {};
}
