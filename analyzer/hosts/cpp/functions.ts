import type { Declaration, FunctionFacts } from '../../facts/facts.ts';
import type { Expression, Statement } from '../../facts/syntax.ts';
import type { Lowering } from '../tree-sitter/lowering.ts';
import type { Node } from '../tree-sitter/parser.ts';
import { type Declared, lowerParameters, lowerType, namePath } from './declarators.ts';

/** Whether a declarator declares a function. A conversion operator keeps its brackets inside its name. */
export function signatureOf({ name, signature }: Declared): Node | undefined {
  while (name?.type === 'qualified_identifier') name = name.field('name');
  return signature ?? (name?.type === 'operator_cast' ? name.field('declarator') : undefined);
}

/** `within` is the type in whose body it stands. */
export function functionFacts(
  lower: Lowering,
  node: Node,
  declared: Declared,
  declaration: Declaration,
  within?: { name: string; bases: string[] },
): FunctionFacts {
  const scopes = namePath(lower, declared.name).slice(0, -1);
  const signature = signatureOf(declared);
  const trailing = signature?.child('trailing_return_type')?.children[0];
  const returns = trailing ? lowerType(lower, trailing) : declared.type;
  const owner = within?.name ?? scopes.at(-1);
  const guarded = node.child('try_statement');
  const block = guarded ?? node.field('body');
  const initializers = (guarded ?? node).child('field_initializer_list')?.children ?? [];
  const body = block && [
    ...initializers.map((entry) => lowerInitializer(lower, entry, declaration.name, within?.bases)),
    ...lower.body(block),
  ];
  const abstract = node.child('pure_virtual_clause') !== undefined || node.field('default_value') !== undefined;
  const virtual = node.has('virtual') || signature?.child('virtual_specifier') !== undefined;
  return {
    kind: owner === undefined ? 'function' : owner === declaration.name ? 'constructor' : 'method',
    ...declaration,
    ...(!within && scopes.length > 0 && { owner: scopes.join('.') }),
    parameters: lowerParameters(lower, signature?.field('parameters')),
    ...(returns.text !== '' && { returns }),
    ...(body && { body }),
    ...(abstract && { abstract }),
    ...(virtual && { virtual }),
  };
}

/**
 * One entry of `: Base(a), field(b)`. Outside the class its bases are not known; then a name with scope or template
 * arguments is a base, and any other is given as a field.
 */
function lowerInitializer(lower: Lowering, entry: Node, className: string, bases: string[] = []): Statement {
  const span = lower.span(entry);
  const name = namePath(lower, entry.children[0]).at(-1) ?? '';
  const args = lower.expressions(entry.children[1]?.children);
  if (name === className || bases.includes(name) || entry.children[0]?.type !== 'field_identifier')
    return lower.evaluate({
      kind: 'call',
      ...span,
      callee: { kind: name === className ? 'this' : 'super', ...span },
      args,
    });
  const target: Expression = { kind: 'member', ...span, object: { kind: 'this', ...span }, name };
  const value: Expression = args.length === 1 ? args[0] : { kind: 'array', ...span, items: args };
  return lower.evaluate({ kind: 'assign', ...span, operator: '=', target, value });
}
