/** Joins constructor functions with what other statements add to them. */
import type { ts as TS } from 'ts-morph';
import type { FunctionFacts, TypeFacts } from '../../facts/facts.ts';
import { ts } from './compiler.ts';
import { addAssignedFields, assignmentsToThis, emptyType } from './members.ts';
import type { Additions, Prototypes } from './prototypes.ts';
import type { Script } from './script.ts';
import { namedType } from './types.ts';

export function assembleClasses(
  script: Script,
  prototypes: Prototypes,
  functionNodes: Map<FunctionFacts, TS.FunctionLikeDeclaration>,
): void {
  const { facts } = script.file;
  for (const [table, owner] of prototypes.tables) moveTable(script, prototypes, table, owner);
  const take = ({ name, namespace }: FunctionFacts | TypeFacts, keep = false): Additions | undefined => {
    const key = prototypes.additions.has(`${namespace}.${name}`) ? `${namespace}.${name}` : name;
    const additions = prototypes.additions.get(key);
    if (!keep) prototypes.additions.delete(key);
    return additions;
  };

  for (const type of facts.types) if (type.kind === 'class') extend(type, take(type));
  facts.functions = facts.functions.filter((declared) => {
    const node = functionNodes.get(declared);
    if (!node || !(take(declared, true)?.isClass || isConstructor(declared, node))) return true;
    const type = classOf(declared);
    extend(type, take(declared));
    addAssignedFields(script, type, node);
    facts.types.push(type);
    return false;
  });
  facts.types.sort((a, b) => a.line - b.line);
  // The rest belong to plain objects, or to a class of another file.
  for (const [owner, { methods }] of prototypes.additions)
    for (const method of methods) facts.functions.push({ ...method, owner });
}

/** The members of an object that turned out to be a prototype belong to instances of its class. */
function moveTable(script: Script, prototypes: Prototypes, table: string, owner: string): void {
  const { facts } = script.file;
  const { fields, methods } = prototypes.of(table);
  const target = prototypes.of(owner);
  prototypes.additions.delete(table);
  for (const member of [...fields, ...methods]) delete member.static;
  target.fields.push(...fields);
  target.methods.push(...methods);
  const object = facts.variables.find(({ name }) => name === table)?.value;
  for (const { name, value } of object?.kind === 'object' ? object.properties : [])
    if (/^[\w$]+$/.test(name) && name !== 'constructor')
      target.fields.push({ kind: 'field', name, line: value.line, endLine: value.line, visibility: 'public', value });
}

function isConstructor({ name, doc = '' }: FunctionFacts, node: TS.FunctionLikeDeclaration): boolean {
  if (ts.isArrowFunction(node)) return false;
  return /(?:^|\s)@(?:constructor|class)\b/.test(doc) || (/^_*[A-Z]/.test(name) && assignmentsToThis(node).length > 0);
}

function classOf(constructor: FunctionFacts): TypeFacts {
  const { name, line, endLine, visibility, doc, namespace, parameters, body } = constructor;
  const type = emptyType('class', { name, line, endLine, visibility, ...(doc && { doc }) });
  type.methods.push({
    kind: 'constructor',
    name: 'constructor',
    line,
    endLine,
    visibility: 'public',
    ...(doc && { doc }),
    parameters,
    body,
  });
  return namespace ? { ...type, namespace } : type;
}

function extend(type: TypeFacts, additions: Additions | undefined): void {
  if (!additions) return;
  const key = (member: { name: string; static?: boolean }): string => `${member.static} ${member.name}`;
  const known = new Set(type.fields.map(key));
  for (const field of additions.fields) if (known.size < known.add(key(field)).size) type.fields.push(field);
  type.methods = type.methods.concat(additions.methods);
  type.extends.push(...additions.bases.map((path) => namedType(path)));
  type.implements.push(...additions.interfaces.map((path) => namedType(path)));
  for (const { endLine } of additions.methods) type.endLine = Math.max(type.endLine, endLine);
}
