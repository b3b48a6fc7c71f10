/** C++ spreads a type over both sides of the declared name. Here the two are put together. */
import type { Parameter, TypeRef } from '../../facts/syntax.ts';
import type { Lowering } from '../tree-sitter/lowering.ts';
import type { Node } from '../tree-sitter/parser.ts';

export interface Declared {
  /** Absent in an abstract declarator, such as that of `int*`. */
  name?: Node;
  /** For a function, the type of its result. */
  type: TypeRef;
  /** The declarator that makes it a function. */
  signature?: Node;
  value?: Node;
}

export const NO_TYPE: TypeRef = { text: '', name: '', args: [] };

/** The type that all the declarators of a declaration start from. */
export function baseType(lower: Lowering, declaration: Node): TypeRef {
  const node = declaration.field('type');
  const type = node ? lowerType(lower, node) : NO_TYPE;
  return hasQualifier(declaration, 'const') ? { ...type, text: `const ${type.text}` } : type;
}

export function hasQualifier(declaration: Node, keyword: string): boolean {
  return declaration.children.some(
    (child) => /^(?:type_qualifier|storage_class_specifier)$/.test(child.type) && child.has(keyword),
  );
}

export function lowerType(lower: Lowering, node: Node): TypeRef {
  lower.file.enter(node.start);
  const type = typeOf(lower, node);
  lower.file.leave();
  return type;
}

function typeOf(lower: Lowering, node: Node): TypeRef {
  const name = node.field('name');
  if (node.type === 'type_descriptor') return declare(lower, baseType(lower, node), node.field('declarator')).type;
  if (/^(?:struct|class|union|enum)_specifier$/.test(node.type)) return name ? lowerType(lower, name) : NO_TYPE;
  const text = lower.tidyText(node);
  if (node.type === 'dependent_type' && node.children.length > 0)
    return { ...lowerType(lower, node.children[0]), text };
  if (node.type === 'qualified_identifier' && name) {
    const inner = lowerType(lower, name);
    const scope = node.field('scope');
    const qualifier = [lower.text(scope?.field('name') ?? scope), inner.qualifier].filter(Boolean).join('.');
    return { ...inner, text, ...(qualifier && { qualifier }) };
  }
  if (node.type.startsWith('template_')) return { text, name: lower.text(name), args: templateArguments(lower, node) };
  if (/_(?:literal|expression)$/.test(node.type))
    return { text, name: text, args: [], shape: 'literal', length: lower.expression(node) };
  return { text, name: text, args: [] };
}

export function templateArguments(lower: Lowering, node: Node): TypeRef[] {
  return node.field('arguments')?.children.map((argument) => lowerType(lower, argument)) ?? [];
}

/** Reads a declarator from the outside in: each layer wraps the type once more, and the name is at the core. */
export function declare(lower: Lowering, base: TypeRef, declarator: Node | undefined): Declared {
  const declared: Declared = { type: base };
  let node = declarator;
  let layers = 0;
  for (; node && /(?<!structured_binding)_declarator$/.test(node.type); node = inside(node)) {
    lower.file.enter(node.start);
    layers++;
    const { type, signature } = declared;
    if (node.type === 'init_declarator') declared.value = node.field('value');
    else if (node.type.endsWith('function_declarator')) declared.signature = node;
    else if (node.type.endsWith('array_declarator')) declared.type = arrayType(lower, type, node.field('size'));
    else if (/(?:pointer|reference)_declarator$/.test(node.type)) {
      declared.signature = undefined;
      declared.type = signature
        ? {
            ...NO_TYPE,
            text: `${type.text} (*)${lower.tidyText(signature.field('parameters'))}`,
            shape: 'function',
            pointer: true,
          }
        : {
            ...type,
            text: type.text + (/&+/.exec(node.tokens)?.[0] ?? (hasQualifier(node, 'const') ? '* const' : '*')),
            pointer: true,
          };
    }
  }
  lower.file.leave(layers);
  return node ? { ...declared, name: node } : declared;
}

function inside(declarator: Node): Node | undefined {
  return (
    declarator.field('declarator') ??
    declarator.children.find(({ role, type }) => role === null && /identifier$|declarator$|_name$/.test(type))
  );
}

export function arrayType(lower: Lowering, element: TypeRef, size: Node | undefined): TypeRef {
  const brackets = `[${lower.tidyText(size)}]`;
  const text =
    element.shape === 'array' && !element.pointer
      ? element.text.replace('[', () => `${brackets}[`)
      : element.text + brackets;
  return { text, name: '', args: [element], shape: 'array', ...(size && { length: lower.expression(size) }) };
}

export function lowerParameters(lower: Lowering, list: Node | undefined): Parameter[] {
  const parameters = (list?.children ?? [])
    .filter((node) => node.type.endsWith('parameter_declaration'))
    .map((node): Parameter => {
      const { name, type } = declare(lower, baseType(lower, node), node.field('declarator'));
      const value = node.field('default_value');
      return {
        name: lower.text(name),
        type,
        ...(value && { default: lower.expression(value) }),
        ...(node.type.startsWith('variadic') && { rest: true }),
        ...(/[^&]&$/.test(type.text) && !hasQualifier(node, 'const') && { byReference: true }),
      };
    });
  return parameters.filter(({ type }) => type?.text !== 'void');
}

/** `a::B<T>::f` as `['a', 'B', 'f']`. */
export function namePath(lower: Lowering, name: Node | undefined): string[] {
  const path: string[] = [];
  const simple = (node: Node): string => {
    if (node.type === 'operator_cast') return `operator ${lower.tidyText(node.field('type'))}`;
    return lower.tidyText(node.type.startsWith('template_') ? node.field('name') : node);
  };
  for (; name?.type === 'qualified_identifier'; name = name.field('name'))
    path.push(...name.fields('scope').map(simple));
  return name ? [...path, simple(name)] : path;
}
