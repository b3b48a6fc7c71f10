import type { FileFacts, TypeFacts } from '../../facts/facts.ts';
import type { SyntaxNode } from '../../facts/walk.ts';
import type { AnalysisContext } from '../../options.ts';
import { factsOf } from './facts-of.ts';

export async function fileFacts(path: string, text: string, settings?: Partial<AnalysisContext>): Promise<FileFacts> {
  return (await factsOf({ [path]: text }, settings)).facts[0];
}

/** `class B : A { field; method() }`, with `static` where it holds. */
export function outline({ kind, name, extends: bases, fields, methods }: TypeFacts): string {
  const mark = (member: { static?: boolean }): string => (member.static ? 'static ' : '');
  const members = [
    ...fields.map((field) => `${mark(field)}${field.name}${field.type ? `: ${field.type.text}` : ''}`),
    ...methods.map(
      (method) => `${mark(method)}${/etter/.test(method.kind) ? `${method.kind.slice(0, 3)} ` : ''}${method.name}()`,
    ),
  ];
  return `${kind} ${name}${bases.map((base) => ` : ${base.name}`).join('')} { ${members.join('; ')} }`;
}

/** Lowered code in one notation for all languages, with every grouping in brackets. */
export function show(node: SyntaxNode | SyntaxNode[] | undefined): string {
  if (!node) return '';
  if (Array.isArray(node)) return node.map(show).join('; ');
  const list = (items: SyntaxNode[]): string => items.map(show).join(', ');
  switch (node.kind) {
    case 'string':
    case 'number':
    case 'boolean':
      return JSON.stringify(node.value);
    case 'name':
      return node.name;
    case 'template':
      return `template(${list(node.parts)})`;
    case 'member':
      return `${show(node.object)}.${node.name}`;
    case 'index':
      return `${show(node.object)}[${show(node.index)}]`;
    case 'call':
      return `${show(node.callee)}(${list(node.args)})`;
    case 'new':
      return `new ${node.type.text}(${list(node.args)})${show(node.initializer)}`;
    case 'unary':
      return `(${node.operator} ${show(node.operand)})`;
    case 'binary':
      return `(${show(node.left)} ${node.operator} ${show(node.right)})`;
    case 'assign':
      return `${show(node.target)} ${node.operator} ${show(node.value)}`;
    case 'conditional':
      return `(${show(node.test)} ? ${show(node.then)} : ${show(node.else)})`;
    case 'array':
      return `[${list(node.items)}]`;
    case 'object':
      return `{${node.properties.map(({ name, value }) => `${name}: ${show(value)}`).join(', ')}}`;
    case 'lambda':
      return `(${node.parameters.map(({ name }) => name).join(', ')}) => {${show(node.body)}}`;
    case 'cast':
      return `(${show(node.operand)} as ${node.type.text})`;
    case 'type':
      return `${node.operator}(${node.type.text})`;
    case 'other':
      return `other(${list(node.children)})`;
    case 'expression':
      return show(node.expression);
    case 'variable':
      return `let ${node.name}${node.value ? ` = ${show(node.value)}` : ''}`;
    case 'if':
      return `if ${show(node.test)} {${show(node.then)}} else {${show(node.else)}}`;
    case 'switch':
      return `switch ${show(node.subject)} ${node.cases.map((arm) => `${arm.isDefault ? 'default' : list(arm.tests)}: {${show(arm.body)}}`).join(' ')}`;
    case 'loop':
      return `${node.testLast ? 'do' : 'for'} (${show(node.init)}; ${show(node.test)}; ${list(node.update)}) {${show(node.body)}}`;
    case 'each':
      return `each ${node.name} of ${show(node.iterable)} {${show(node.body)}}`;
    case 'try':
      return `try {${show(node.body)}} catch {${node.catches.map(show).join('|')}}`;
    case 'block':
      return `{${show(node.body)}}`;
    case 'return':
    case 'throw':
      return `${node.kind} ${show(node.value)}`.trim();
    default:
      return node.kind;
  }
}
