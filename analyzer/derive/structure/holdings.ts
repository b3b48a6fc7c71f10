/** What a field holds, and how many. Class relations and entity relationships are both read from this. */
import type { TypeRef } from '../../facts/syntax.ts';
import type { Cardinality } from '../../model/structure.ts';
import type { CodeBase } from '../code-base.ts';
import { isCollection, itemOf, MAPS, OPTIONALS, WRAPPERS } from '../inference/library-types.ts';
import { typeNameOf, type Value } from '../inference/values.ts';
import { standsForAnother, valueOfType } from '../inference/written-types.ts';
import type { FieldSymbol, Site } from '../symbols/symbols.ts';

export interface Holding {
  value: Value & { kind: 'instance' | 'library' };
  cardinality: Cardinality;
  /** The key of the outermost map, as written. */
  key?: string;
  /** A map's key or a generic's argument, and not what the field is there to hold. */
  incidental?: boolean;
  /** What the type alone says of who owns it: C++ by value or `unique_ptr` does, and a `weak_ptr` does not. */
  owned?: boolean;
}

type Context = Omit<Holding, 'value'>;

const MAX_DEPTH = 8;

export function holdingsOf(field: FieldSymbol, code: CodeBase): Holding[] {
  const { type, value } = field.facts;
  const owned = field.file.family === 'cpp' || undefined;
  const written = type ? fromWritten(type, field, { cardinality: 'one', owned }, code, 0) : [];
  if (written.length > 0 || field.file.family !== 'script') return written;
  const isOptional =
    type?.optional ||
    (!type && !value) ||
    value?.kind === 'null' ||
    (value?.kind === 'name' && value.name === 'undefined');
  return fromValue(code.inference.valueOfField(field), { cardinality: isOptional ? 'zero-or-one' : 'one' }, 0);
}

function fromWritten(ref: TypeRef, site: Site, outer: Context, code: CodeBase, depth: number): Holding[] {
  if (depth > MAX_DEPTH || ref.shape === 'function' || ref.shape === 'literal') return [];
  const context = contextOf(ref, outer);
  const inner = (arg: TypeRef | undefined, change: Partial<Context> = {}): Holding[] =>
    arg ? fromWritten(arg, site, { ...context, ...change }, code, depth + 1) : [];
  if (ref.shape) return ref.args.flatMap((arg) => inner(arg, ref.shape === 'array' ? { cardinality: 'many' } : {}));

  const type = code.names.typeOf(ref, site);
  if (type?.facts.aliased && standsForAnother(type) && ref.args.length === 0) {
    return fromWritten(type.facts.aliased, type, context, code, depth + 1);
  }
  if (!type && WRAPPERS.has(ref.name)) return inner(ref.args[0]);
  const value = valueOfType(ref, site, code.names);
  if (!type && MAPS.has(ref.name)) {
    const many = { cardinality: 'many', key: context.key ?? ref.args[0]?.text } as const;
    return [...inner(ref.args[1], many), ...inner(ref.args[0], { cardinality: 'many', incidental: true })];
  }
  if (isCollection(value)) return inner(ref.args[0], { cardinality: 'many' });
  const own = value?.kind === 'instance' || value?.kind === 'library' ? [{ value, ...context }] : [];
  return [...own, ...ref.args.flatMap((arg) => inner(arg, { incidental: true }))];
}

function contextOf({ name, text, optional, pointer }: TypeRef, outer: Context): Context {
  const mayBeEmpty = optional || OPTIONALS.has(name) || (pointer && text.includes('*'));
  const cardinality = mayBeEmpty && outer.cardinality === 'one' ? 'zero-or-one' : outer.cardinality;
  const isShared = pointer || /^(shared_ptr|ComPtr|com_ptr)$/.test(name);
  const owned =
    /^([wW]eak|reference_wrapper)/.test(name) && WRAPPERS.has(name) ? false : isShared ? undefined : outer.owned;
  return { ...outer, cardinality, owned };
}

function fromValue(value: Value | undefined, context: Context, depth: number): Holding[] {
  if (depth > MAX_DEPTH || (value?.kind !== 'instance' && value?.kind !== 'library')) return [];
  if (value.kind === 'instance' || !isCollection(value)) return [{ value, ...context }];
  const key = context.key ?? (MAPS.has(value.name) ? typeNameOf(value.args[0]) : undefined);
  return fromValue(itemOf(value), { cardinality: 'many', key }, depth + 1);
}

/** A field's type as written, or else as inferred. */
export function typeTextOf(field: FieldSymbol, code: CodeBase): string | undefined {
  const { type, kind, value } = field.facts;
  if (type || kind === 'enum-member') return type?.text;
  if (value?.kind === 'new') return value.type.text;
  return describe(code.inference.valueOfField(field), field.file.family === 'script');
}

const SCRIPT_NAMES = new Map([
  ['int', 'number'],
  ['double', 'number'],
  ['bool', 'boolean'],
]);

export function describe(value: Value | undefined, isScript: boolean, depth = 0): string | undefined {
  const name = typeNameOf(value);
  if (!name || depth > MAX_DEPTH || (value?.kind !== 'instance' && value?.kind !== 'library')) return undefined;
  const args = value.args.map((arg) => describe(arg, isScript, depth + 1));
  if (name === 'Array' && args[0]) return `${args[0]}[]`;
  if (args.length > 0 && args.every(Boolean) && !args[0]?.startsWith('ArrayBuffer'))
    return `${name}<${args.join(', ')}>`;
  return (isScript && value.kind === 'library' && SCRIPT_NAMES.get(name)) || name;
}
