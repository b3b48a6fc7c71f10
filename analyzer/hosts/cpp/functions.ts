import type { Declaration, FunctionFacts, TypeFacts } from '../../facts/facts.ts';
import type { Lowering } from '../tree-sitter/lowering.ts';
import type { Node } from '../tree-sitter/parser.ts';
import { type Declared, lowerParameters, lowerType, namePath } from './declarators.ts';
import { lowerInitializers } from './initializers.ts';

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
  const declaring = (): TypeFacts | undefined => lower.file.facts.types.findLast(({ name }) => name === owner);
  const bases = within?.bases ?? (initializers.length > 0 ? declaring()?.extends.map(({ name }) => name) : []);
  const body = block && [...lowerInitializers(lower, initializers, declaration.name, bases), ...lower.body(block)];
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
