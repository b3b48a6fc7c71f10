/** Arrows between analysed types: inheritance, fields, and any other use. */
import type { Relation } from '../../model/structure.ts';
import type { CodeBase } from '../code-base.ts';
import { reachable } from '../graph.ts';
import type { FieldUse } from '../inference/uses.ts';
import type { Operand } from '../inference/values.ts';
import { addTo, uniqueBy } from '../../../platform/multimap.ts';
import { type FieldSymbol, type FunctionSymbol, functionsOf, type TypeSymbol } from '../symbols/symbols.ts';
import { type Holding, holdingsOf } from './holdings.ts';

type Fillings = Map<FieldSymbol, { by: FunctionSymbol; use: FieldUse }[]>;

export function deriveRelations(code: CodeBase): Relation[] {
  const fillings: Fillings = new Map();
  for (const [by, { fields }] of code.bodies) {
    for (const use of fields) if (use.given && !isEmpty(use)) addTo(fillings, use.field, { by, use });
  }
  return code.types.flatMap((type) => {
    const strong = [...inheritanceOf(type, code), ...fieldRelationsOf(type, fillings, code)];
    const related = new Set([type.id, ...strong.map(({ to }) => to), ...type.lineage.map(({ id }) => id)]);
    return [...strong, ...uniqueBy(dependenciesOf(type, code), ({ to }) => to).filter(({ to }) => !related.has(to))];
  });
}

/** `null`, `[]` and `new List<T>()` put nothing in a field. */
function isEmpty({ given, access }: FieldUse): boolean {
  const node = given?.node;
  if (node?.kind === 'null' || (node?.kind === 'name' && node.name === 'undefined')) return true;
  if (node?.kind === 'array') return node.items.length === 0;
  return access === 'assign' && node?.kind === 'new' && !node.initializer && given?.operand.value?.kind === 'library';
}

export function isImplemented(type: TypeSymbol, base: TypeSymbol): boolean {
  return base.facts.kind === 'interface' && type.facts.kind !== 'interface';
}

function inheritanceOf(type: TypeSymbol, code: CodeBase): Relation[] {
  return type.bases.map((base) => {
    const names = (refs: TypeSymbol['facts']['extends']): boolean =>
      refs.some((ref) => ref.name === base.name || code.names.typeOf(ref, type) === base);
    const { facts, file } = type.parts.find((part) => names([...part.facts.extends, ...part.facts.implements])) ?? type;
    const kind = isImplemented(type, base) || names(facts.implements) ? 'implements' : 'extends';
    return { from: type.id, to: base.id, kind, file: file.path, line: facts.line };
  });
}

function fieldRelationsOf(type: TypeSymbol, fillings: Fillings, code: CodeBase): Relation[] {
  return storedFieldsOf(type).flatMap((field) => {
    const relations = holdingsOf(field, code).flatMap((holding): Relation | [] => {
      if (holding.value.kind !== 'instance') return [];
      const to = holding.value.type;
      const place = { from: type.id, to: to.id, file: field.file.path, line: field.facts.line };
      if (holding.incidental) return { ...place, kind: 'dependency' };
      const kind = isOwned(field, holding, to, fillings, code) ? 'composition' : 'association';
      return { ...place, kind, field: field.name, cardinality: holding.cardinality };
    });
    return uniqueBy(relations, ({ to }) => to).filter(({ kind, to }) => kind !== 'dependency' || to !== type.id);
  });
}

/** The fields that take room: a computed property only shows one of them, and a script's subclass only reassigns. */
export function storedFieldsOf(type: TypeSymbol): FieldSymbol[] {
  const [, ...ancestors] = type.lineage;
  const isInherited = ({ name, facts, file }: FieldSymbol): boolean =>
    file.family === 'script' && !facts.type && ancestors.some(({ fields }) => fields.has(name));
  return [...type.fields.values()].filter(
    (field) => field.facts.kind !== 'enum-member' && !field.facts.computed && !isInherited(field),
  );
}

/** Composition: the part is held by value, or the whole makes every part that it is ever given. */
function isOwned(
  field: FieldSymbol,
  { owned }: Holding,
  part: TypeSymbol,
  fillings: Fillings,
  code: CodeBase,
): boolean {
  if (part.facts.kind === 'enum' || (part.facts.kind === 'alias' && part.fields.size === 0)) return false;
  if (field.facts.static && part === field.owner) return false;
  if (owned !== undefined) return owned;
  if (part.facts.kind === 'struct' && field.file.family === 'csharp') return true;
  const given = fillings.get(field) ?? [];
  const isInside = ({ owner }: FunctionSymbol): boolean =>
    !!owner && owner.lineage.some((type) => type === field.owner);
  return given.length > 0 && given.every(({ by, use }) => isInside(by) && isFresh(use.fresh, code));
}

/** A factory is a function that returns only what it, or another factory, has just made. */
function isFresh(fresh: Operand['fresh'], code: CodeBase): boolean {
  const returnsOf = (maker: Operand['fresh']): Operand['fresh'][] => {
    const returned = typeof maker === 'object' ? (code.bodies.get(maker)?.returned ?? []) : [];
    return typeof maker === 'object' && returned.length === 0 ? [undefined] : returned.map((operand) => operand.fresh);
  };
  return !reachable([fresh], returnsOf).has(undefined);
}

function* dependenciesOf(type: TypeSymbol, code: CodeBase): Iterable<Relation> {
  for (const method of functionsOf(type)) {
    for (const [other, line] of typesUsedBy(method, code)) {
      yield { from: type.id, to: other.id, kind: 'dependency', file: method.file.path, line };
    }
  }
}

/** Those that a function names, makes, calls or reads, with the line of the first use. */
function typesUsedBy(symbol: FunctionSymbol, code: CodeBase): Map<TypeSymbol, number> {
  const { mentions, creates, calls, fields } = code.inference.usesOf(symbol);
  const lines = new Map([...creates, ...mentions]);
  for (const { callee, node, possible } of calls) {
    if (callee.owner && !possible && !lines.has(callee.owner) && callee.facts.kind !== 'constructor')
      lines.set(callee.owner, node.line);
  }
  for (const { field, node } of fields) if (field.owner && !lines.has(field.owner)) lines.set(field.owner, node.line);
  return lines;
}
