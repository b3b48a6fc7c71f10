/** What changed in a shader, in the terms of its declarations: functions, bindings, fields and their offsets. */
import type { LayoutField } from '../../analyzer/model/layout.ts';
import { reflectWgsl } from '../../analyzer/shaders/reflect-wgsl.ts';
import { parseWgsl } from '../../analyzer/shaders/syntax/parse-wgsl.ts';
import {
  type Attribute,
  type Declaration,
  findAttribute,
  printExpression,
  type Variable,
} from '../../analyzer/shaders/syntax/tree.ts';
import type { ShaderChange } from '../results.ts';

/** Keys of the syntax tree that say where or how a thing is written, and not what it is. */
const LAYOUT_KEYS = new Set(['line', 'endLine', 'span', 'signature', 'comment', 'doc']);

/** One thing that a shader declares. */
interface Fact {
  subject: ShaderChange['subject'];
  name: string;
  /** How a message names it. */
  title: string;
  /** What a message shows of it. */
  shown: string;
  /** The rest, which is compared but is too long to show. */
  body?: string;
  /** Its coming or going is reported only if this struct is in both shaders. */
  owner?: string;
}

export function changesOfMeaning(before: string, after: string): ShaderChange[] {
  const [oldFacts, newFacts] = [before, after].map(factsOf);
  const isInBoth = (title?: string): boolean => title === undefined || (oldFacts.has(title) && newFacts.has(title));
  return [...new Set([...newFacts.keys(), ...oldFacts.keys()])].flatMap((title): ShaderChange[] => {
    const [old, now] = [oldFacts.get(title), newFacts.get(title)];
    const { subject, name, shown, owner } = (now ?? old)!;
    if (old && now) {
      if (old.shown !== now.shown)
        return [{ subject, name, change: 'changed', message: `${title} went from ${old.shown} to ${now.shown}` }];
      return old.body === now.body
        ? []
        : [{ subject, name, change: 'changed', message: `${title} has a different body` }];
    }
    if (subject === 'offset' || !isInBoth(owner)) return [];
    const change = now ? 'added' : 'removed';
    return [{ subject, name, change, message: `${title} was ${change}${shown && `: ${shown}`}` }];
  });
}

/** By title. */
function factsOf(code: string): Map<string, Fact> {
  const facts = [...parseWgsl(code).declarations.flatMap(declaredFacts), ...offsetFacts(code)];
  return new Map(facts.map((fact) => [fact.title, fact]));
}

function declaredFacts(declaration: Declaration): Fact[] {
  if (!('name' in declaration)) return [];
  const { name } = declaration;
  switch (declaration.kind) {
    case 'function': {
      const { attributes, parameters, result, body } = declaration;
      const inputs = parameters.map((parameter) =>
        parameter.kind === 'gap' ? parameter.text : printVariable(parameter),
      );
      const output = result?.type ? ` -> ${printAttributes(result.attributes)}${printExpression(result.type)}` : '';
      const shown = `\`${printAttributes(attributes)}fn ${name}(${inputs.join(', ')})${output}\``;
      const shape = JSON.stringify(body, (key, value: unknown) => (LAYOUT_KEYS.has(key) ? undefined : value));
      return [{ subject: 'function', name, title: `Function ${name}`, shown, body: shape }];
    }
    case 'variable': {
      const shown = `\`${printVariable(declaration)}\``;
      return findAttribute(declaration.attributes, 'binding')
        ? [{ subject: 'binding', name, title: `Binding ${name}`, shown }]
        : [
            {
              subject: 'declaration',
              name,
              title: `${declaration.qualifiers[0] === 'var' ? 'Variable' : 'Constant'} ${name}`,
              shown,
            },
          ];
    }
    case 'struct': {
      const owner = `Struct ${name}`;
      const fields = declaration.members
        .filter((member) => member.kind === 'variable')
        .map((member): Fact => {
          const path = `${name}.${member.name}`;
          return { subject: 'field', name: path, title: `Field ${path}`, shown: `\`${printVariable(member)}\``, owner };
        });
      return [{ subject: 'struct', name, title: owner, shown: '' }, ...fields];
    }
    case 'alias':
      return [
        { subject: 'declaration', name, title: `Alias ${name}`, shown: `\`${printExpression(declaration.type)}\`` },
      ];
    case 'directive':
      return [
        {
          subject: 'declaration',
          name,
          title: `\`${name} ${declaration.args.map(printExpression).join(', ')}\``,
          shown: '',
        },
      ];
    default:
      return [];
  }
}

/** For the structs that a buffer holds, nested ones too. */
function offsetFacts(code: string): Fact[] {
  const ofFields = (prefix: string, fields: LayoutField[] = []): Fact[] =>
    fields.flatMap((field): Fact[] => {
      const name = `${prefix}.${field.name}`;
      return [
        { subject: 'offset', name, title: `The offset of ${name}`, shown: String(field.offset ?? 'unknown') },
        ...ofFields(name, field.fields),
      ];
    });
  return reflectWgsl(code).layouts.flatMap(({ name, size, fields }): Fact[] => [
    ...ofFields(name, fields),
    { subject: 'offset', name, title: `The size of ${name}`, shown: size === null ? 'unknown' : `${size} bytes` },
  ]);
}

function printVariable({ attributes, qualifiers: [keyword, ...space], name, type, initializer }: Variable): string {
  const head = keyword ? `${keyword}${space.length > 0 ? `<${space.join(', ')}>` : ''} ` : '';
  const tail = (type ? `: ${printExpression(type)}` : '') + (initializer ? ` = ${printExpression(initializer)}` : '');
  return printAttributes(attributes) + head + name + tail;
}

function printAttributes(attributes: Attribute[]): string {
  return attributes
    .map(({ name, args }) => `@${name}${args.length > 0 ? `(${args.map(printExpression).join(', ')})` : ''} `)
    .join('');
}
