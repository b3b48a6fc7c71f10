/** From a type as written to the value that has it. */
import type { TypeRef } from '../../facts/syntax.ts';
import type { Names } from '../symbols/names.ts';
import { insideOf, type Site, type TypeSymbol } from '../symbols/symbols.ts';
import { PRIMITIVES, WRAPPERS } from './library-types.ts';
import { instanceOf, library, type Value } from './values.ts';

/** Aliases of aliases, and arguments of arguments, are followed this far. */
const MAX_DEPTH = 8;

const PRIMITIVE_VALUES = new Map(
  [...PRIMITIVES].filter((name) => /^[a-z]/.test(name)).map((name) => [name, library(name)]),
);

const INFERRED = /^(var|auto|any|unknown|dynamic|object|Object|\*|)$/;

export function valueOfType(ref: TypeRef | undefined, site: Site, names: Names, depth = 0): Value | undefined {
  if (!ref || depth > MAX_DEPTH) return undefined;
  const inner = (arg: TypeRef | undefined): Value | undefined => valueOfType(arg, site, names, depth + 1);
  if (ref.shape === 'array') return library('Array', inner(ref.args[0]));
  if (ref.shape === 'union') return inner(soleAlternative(ref));
  if (ref.shape || INFERRED.test(ref.name)) return undefined;
  const primitive = PRIMITIVE_VALUES.get(ref.name);
  if (primitive) return primitive;
  if (ref.name === 'this') return site.owner && instanceOf(site.owner);
  const type = isTypeParameter(ref.name, site) ? undefined : names.typeOf(ref, site);
  if (!type) return WRAPPERS.has(ref.name) ? inner(ref.args[0]) : library(ref.name, ...ref.args.map(inner));
  const args = ref.args.map(inner);
  if (!standsForAnother(type)) return instanceOf(type, args);
  return substitute(valueOfType(type.facts.aliased, type, names, depth + 1), type, args);
}

/** An alias with no members of its own, for a type that has a name or for an array. */
export function standsForAnother({ facts, fields }: TypeSymbol): boolean {
  const { kind, aliased } = facts;
  if (kind !== 'alias' || !aliased || fields.size > 0) return false;
  return aliased.shape === 'array' || (!aliased.shape && aliased.name !== '');
}

/** The `T` of `T | null`. */
export function soleAlternative(union: TypeRef): TypeRef | undefined {
  const present = union.args.filter(({ name, text }) => !/^(null|undefined|void)$/.test(name || text));
  return present.length === 1 ? present[0] : undefined;
}

function isTypeParameter(name: string, site: Site): boolean {
  for (let owner = site.owner; owner; owner = owner.owner) if (owner.facts.typeParameters.includes(name)) return true;
  return false;
}

/** Puts `args` in place of the type parameters of `generic`. */
function substitute(value: Value | undefined, generic: TypeSymbol, args: (Value | undefined)[]): Value | undefined {
  const { typeParameters } = generic.facts;
  if (typeParameters.length === 0 || (value?.kind !== 'library' && value?.kind !== 'instance')) return value;
  const at = value.kind === 'library' ? typeParameters.indexOf(value.name) : -1;
  return at >= 0 ? args[at] : { ...value, args: value.args.map((arg) => substitute(arg, generic, args)) };
}

/** The type of a member of the generic `owner`, as it is for this receiver. */
export function asSeenFrom(
  value: Value | undefined,
  owner: TypeSymbol | undefined,
  receiver: Value | undefined,
  names: Names,
): Value | undefined {
  if (!value || !owner?.facts.typeParameters.length) return value;
  let seen = receiver;
  for (let depth = 0; seen?.kind === 'instance' && seen.type !== owner && depth < MAX_DEPTH; depth++) {
    const { type, args } = seen;
    const base = valueOfType(type.facts.extends[0] ?? type.facts.implements[0], insideOf(type), names);
    seen = substitute(base, type, args);
  }
  return substitute(value, owner, seen?.kind === 'instance' && seen.type === owner ? seen.args : []);
}
