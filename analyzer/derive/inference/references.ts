/** Resolves names and members, and notes the reads and accessor calls that they are. */
import type { Expression, ExpressionOf } from '../../facts/syntax.ts';
import { findMembers, type Members, overridesOf } from '../symbols/members.ts';
import { enclosedType, nestedType } from '../symbols/names.ts';
import type { Meaning } from '../symbols/script-names.ts';
import type { FieldSymbol, FunctionSymbol, TypeSymbol } from '../symbols/symbols.ts';
import { contentOf, mayBeResource } from './library-types.ts';
import { noteFirst, type Scan } from './scan.ts';
import type { Slot } from './slots.ts';
import type { Argument } from './uses.ts';
import { instanceOf, type Operand, UNKNOWN, type Value } from './values.ts';
import { asSeenFrom, standsForAnother, valueOfType } from './written-types.ts';

/** What a name or member stands for, before it is read, assigned or called. */
export type Reference =
  | { kind: 'local' | 'plain'; operand: Operand }
  | ({ kind: 'members'; receiver?: Value; exact?: boolean } & Members)
  /** A member that no analysed type declares. */
  | { kind: 'unresolved'; object: Operand; name: string };

export function resolve(scan: Scan, node: Expression): Reference {
  if (node.kind === 'name') return resolveName(scan, node);
  return node.kind === 'member' ? resolveMember(scan, node) : { kind: 'plain', operand: scan.evaluate(node) };
}

function plain(value: Value | undefined): Reference {
  return { kind: 'plain', operand: { value } };
}

function resolveName(scan: Scan, { name, line }: ExpressionOf<'name'>): Reference {
  const local = scan.scope.find(name);
  if (local) return { kind: 'local', operand: local };
  const site = scan.function;
  if (site.file.family === 'script') scan.uses.globals.add(name);
  else {
    for (let owner = site.owner; owner; owner = owner.owner) {
      const members = findMembers(owner, name) ?? enumeratorIn(owner, name);
      if (members) return { kind: 'members', receiver: instanceOf(owner), ...members };
    }
    const type = enclosedType(name, site);
    if (type) return typeReference(scan, type, line);
  }
  return fromMeaning(scan, scan.project.names.lookUp(name, site), name, line);
}

/** The members of a plain C++ enum are in scope in the class around it. */
function enumeratorIn(owner: TypeSymbol, name: string): Members | undefined {
  if (owner.file.family !== 'cpp') return undefined;
  for (const { facts, fields } of owner.nested.values()) {
    if (facts.kind === 'enum' && fields.has(name)) return { field: fields.get(name), functions: [] };
  }
  return undefined;
}

function typeReference(scan: Scan, type: TypeSymbol, line: number): Reference {
  const aliased = standsForAnother(type) ? valueOfType(type.facts.aliased, type, scan.project.names) : undefined;
  const meant = aliased?.kind === 'instance' ? aliased.type : type;
  noteFirst(scan.uses.mentions, meant, line);
  return plain({ kind: 'type', type: meant });
}

function fromMeaning(scan: Scan, meaning: Meaning | undefined, name: string, line: number): Reference {
  if (!meaning) return plain({ kind: 'path', name });
  if (meaning.kind === 'foreign') return plain({ kind: 'path', name: meaning.name, foreign: true });
  if (meaning.kind === 'module') return plain(meaning);
  const functions = meaning.symbols.filter((symbol) => symbol.kind === 'function');
  const field = meaning.symbols.find((symbol) => symbol.kind === 'field');
  const type = meaning.symbols.find((symbol) => symbol.kind === 'type');
  const isValueToo = type && !(/^(alias|interface)$/.test(type.facts.kind) && (field || functions.length > 0));
  if (isValueToo) return typeReference(scan, type, line);
  return { kind: 'members', field: functions.length > 0 ? undefined : field, functions };
}

function resolveMember(scan: Scan, node: ExpressionOf<'member'>): Reference {
  const { name, line } = node;
  const object = staticReceiver(scan, node) ?? read(scan, node.object, resolve(scan, node.object), 'as receiver');
  const receiver = object.value ?? guessByName(scan, node);
  const { names } = scan.project;
  switch (receiver?.kind) {
    case 'instance':
    case 'type': {
      const members = findMembers(receiver.type, name) ?? enumeratorIn(receiver.type, name);
      const exact = receiver.kind === 'type' || node.object.kind === 'super' || isPrototype(node.object);
      if (members) return { kind: 'members', receiver, exact, ...members };
      const nested = nestedType(receiver.type, name);
      if (nested) return typeReference(scan, nested, line);
      if (name === 'prototype') return plain(instanceOf(receiver.type));
      break;
    }
    case 'path': {
      const path = `${receiver.name}.${name}`;
      const meaning = receiver.foreign ? undefined : names.lookUp(path, scan.function);
      return meaning ? fromMeaning(scan, meaning, path, line) : plain({ ...receiver, name: path });
    }
    case 'module': {
      const meaning = names.scripts.exportOf(receiver.file, name);
      if (meaning) return fromMeaning(scan, meaning, name, line);
      break;
    }
    case 'object': {
      const property = receiver.properties.get(name);
      if (property) return { kind: 'local', operand: property };
      break;
    }
    case 'functions':
      if (/^(call|apply|bind)$/.test(name)) return { kind: 'unresolved', object, name };
  }
  // An object that stands for a namespace: `Shapes.circle = function …`.
  const holder = object.field?.owner ? undefined : object.field;
  const attached = holder
    ? names.namespaces.lookUp(`${holder.name}.${name}`, holder).filter(({ file }) => file === holder.file)
    : [];
  if (attached.length > 0) return fromMeaning(scan, { kind: 'declared', symbols: attached }, name, line);
  return { kind: 'unresolved', object, name };
}

function isPrototype(node: Expression): boolean {
  return node.kind === 'member' && node.name === 'prototype';
}

/** In C#, a property may have its type's name. `Mode.Fast` then means the type. */
function staticReceiver(scan: Scan, { object, name, line }: ExpressionOf<'member'>): Operand | undefined {
  const site = scan.function;
  if (site.file.family !== 'csharp' || object.kind !== 'name' || !site.owner?.fields.has(object.name)) return undefined;
  const type = scan.scope.find(object.name) ? undefined : scan.project.names.typeOf({ name: object.name }, site);
  const member = type && (type.fields.get(name) ?? type.methods.get(name)?.[0]);
  if (!type || !(type.facts.kind === 'enum' ? member : member?.facts.static)) return undefined;
  noteFirst(scan.uses.mentions, type, line);
  return { value: { kind: 'type', type } };
}

/** Untyped JavaScript: `shaderCache.get(…)` is taken as `ShaderCache.get` if just one class has that name and method. */
function guessByName(scan: Scan, { object, name }: ExpressionOf<'member'>): Value | undefined {
  const { facts, generated } = scan.function.file;
  if (facts.language !== 'javascript' || generated || (object.kind !== 'name' && object.kind !== 'member')) {
    return undefined;
  }
  const word = object.name.replace(/^[_#]+/, '');
  const type = scan.project.names.scripts.onlyTypeNamed(word.charAt(0).toUpperCase() + word.slice(1));
  // A short name such as `get` or `draw` is on too many other objects, unless the class's name is itself telling.
  const isTelling = /[a-z][A-Z]/.test(word) || (/[a-z][A-Z]/.test(name) && !scan.project.api.knows(name));
  if (type?.kind !== 'type' || !isTelling) return undefined;
  return findMembers(type, name)?.functions.length ? instanceOf(type) : undefined;
}

/** Takes the value of a reference. A function that is named and not called is a callback, unless it is a receiver. */
export function read(scan: Scan, node: Expression, reference: Reference, how?: 'as receiver'): Operand {
  if (reference.kind === 'unresolved') return readUnresolved(scan, reference, node.line);
  if (reference.kind !== 'members') return reference.operand;
  const { field, functions, receiver, exact } = reference;
  const getter = functions.find(({ facts }) => facts.kind === 'getter');
  const getters = getter ? [getter, ...noteCall(scan, node, getter, [], reference)] : [];
  if (field || getter) return readStored(scan, node, reference, getters);
  if (!how) noteCallback(scan, node, functions);
  return { value: { kind: 'functions', functions, receiver, exact } };
}

function readStored(
  scan: Scan,
  node: Expression,
  { field, receiver }: Reference & { kind: 'members' },
  getters: FunctionSymbol[],
): Operand {
  const { project } = scan;
  if (field) scan.uses.fields.push({ node, field, access: 'read' });
  const own = (field && project.valueOfField(field)) ?? (getters[0] && project.resultOf(getters[0]));
  const value = asSeenFrom(own, (field ?? getters[0]).owner, receiver, project.names);
  if (!mayBeResource(value)) return { value, field };
  const results = getters.filter(({ facts }) => facts.body).map((getter) => project.slotsOf(getter).result);
  return {
    value,
    field,
    slots: results.length > 0 || !field ? results : [project.homeOf(field), ...implementations(field, scan)],
  };
}

/** A property of an interface stands for the fields and getters that implement it. */
function implementations({ owner, name }: FieldSymbol, { project }: Scan): Slot[] {
  return (owner?.facts.kind === 'interface' ? owner.subtypes : []).flatMap((type) => {
    const { field, functions = [] } = findMembers(type, name) ?? {};
    const getter = functions.find(({ facts }) => facts.kind === 'getter' && facts.body);
    return getter ? project.slotsOf(getter).result : field ? project.homeOf(field) : [];
  });
}

function readUnresolved(scan: Scan, { object, name }: Reference & { kind: 'unresolved' }, line: number): Operand {
  const content = object.value?.kind === 'library' ? contentOf(object.value, name) : undefined;
  if (content) return { value: content, slots: object.slots };
  if (/^(Value|Result|Target)$/.test(name)) return object;
  const isOpen = !object.value || object.value.kind === 'object' || scan.function.file.family === 'script';
  return isOpen && RESOURCE_WORD.test(name)
    ? { slots: [scan.project.looseHome(scan.function.file, name, line)] }
    : UNKNOWN;
}

/** Properties of unknown objects are followed only where their name speaks of a resource. */
export const RESOURCE_WORD = /buffer|texture|[vie]bo|ubo|bindgroup/i;

export function noteCall(
  scan: Scan,
  node: Expression,
  callee: FunctionSymbol,
  args: Argument[],
  { receiver, exact }: { receiver?: Value; exact?: boolean },
): FunctionSymbol[] {
  const overrides = receiver?.kind === 'instance' && !exact ? overridesOf(callee, receiver.type) : [];
  scan.uses.calls.push({ node, callee, args });
  for (const override of overrides) scan.uses.calls.push({ node, callee: override, args, possible: true });
  return overrides;
}

export function noteCallback(scan: Scan, node: Expression, functions: FunctionSymbol[]): void {
  const possible = functions.length > 1 || undefined;
  for (const callee of functions) {
    if (callee.facts.kind !== 'setter') scan.uses.calls.push({ node, callee, args: [], callback: true, possible });
  }
}
