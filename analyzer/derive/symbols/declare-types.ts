/** Makes one symbol of each type, joining the parts of a partial class and nesting inner types in outer ones. */
import { posix } from 'node:path';
import type { TypeFacts } from '../../facts/facts.ts';
import { addTo, groupBy } from '../../../platform/multimap.ts';
import { nearest } from './file-index.ts';
import { type FileSymbol, joinName, type TypeSymbol } from './symbols.ts';

type Part = TypeSymbol['parts'][number];

export function declareTypes(files: FileSymbol[]): TypeSymbol[] {
  const parts = files.flatMap((file) => file.facts.types.map((facts): Part => ({ facts, file })));
  const namesakes = groupBy(parts, ({ facts, file }) => {
    const scope = file.family === 'csharp' && facts.partial ? `<${facts.typeParameters.length}>` : file.path;
    return `${scope}\n${qualifiedNameOf(facts)}`;
  });
  const types = [...namesakes.values()].flatMap(joinParts).map(typeSymbol);
  for (const type of types) type.lineage = [type];
  const byQualifiedName = groupBy(types, (type) => type.qualifiedName);
  for (const type of types) {
    const outers = type.facts.outer ? byQualifiedName.get(joinName(type.namespace, type.facts.outer)) : undefined;
    const home = outers?.find((outer) => outer.parts.some(({ file }) => file === type.file));
    const outer = home ?? nearest(outers ?? [], type.file)[0];
    if (outer) nestIn(outer, type);
    else addTo(type.file.declared, type.name, type);
  }
  return types;
}

export function nestIn(outer: TypeSymbol, type: TypeSymbol): void {
  type.owner = outer;
  type.namespace = outer.namespace;
  type.qualifiedName = joinName(outer.qualifiedName, type.name);
  if (!outer.nested.has(type.name)) outer.nested.set(type.name, type);
}

function qualifiedNameOf(facts: TypeFacts): string {
  return joinName(facts.namespace, facts.outer, facts.name);
}

/** Two projects may each have a partial class of one name. Parts in different folders join unless members clash. */
function joinParts(parts: Part[]): Part[][] {
  if (parts.length === 1) return [parts];
  // TypeScript merges an interface with its namesake. Other namesakes in one file are specializations or local types.
  const [{ file: first }] = parts;
  if (first.family !== 'csharp' || !parts[0].facts.partial) {
    const merges = first.family === 'script' && parts.some(({ facts }) => facts.kind === 'interface');
    return merges ? [parts] : parts.map((part) => [part]);
  }
  const wholes: { parts: Part[]; members: Set<string> }[] = [];
  for (const group of groupBy(parts, ({ file }) => posix.dirname(file.path)).values()) {
    const members = group.flatMap(({ facts }) => memberKeys(facts));
    const whole = wholes.find((other) => !members.some((member) => other.members.has(member)));
    if (whole) {
      whole.parts.push(...group);
      for (const member of members) whole.members.add(member);
    } else wholes.push({ parts: group, members: new Set(members) });
  }
  return wholes.map((whole) => whole.parts);
}

function memberKeys({ fields, methods }: TypeFacts): string[] {
  const signatures = methods.flatMap(({ name, body, parameters }) =>
    body ? `${name}(${parameters.map(({ type }) => type?.text).join()})` : [],
  );
  return [...fields.map(({ name }) => name), ...signatures];
}

function typeSymbol(unordered: Part[]): TypeSymbol {
  const parts = unordered.toSorted((a, b) => rank(b) - rank(a));
  const [{ facts, file }] = parts;
  return {
    kind: 'type',
    id: '',
    name: facts.name,
    qualifiedName: qualifiedNameOf(facts),
    file,
    namespace: facts.namespace ?? '',
    owner: undefined,
    facts,
    parts,
    fields: new Map(),
    methods: new Map(),
    constructors: [],
    initializers: [],
    nested: new Map(),
    bases: [],
    subtypes: [],
    lineage: [],
  };
}

/** The main part is one that a person wrote, and of those the one that names the base. */
function rank({ facts, file }: Part): number {
  return (file.generated ? 0 : 4) + (facts.kind === 'interface' ? 0 : 2) + Math.min(facts.extends.length, 1);
}
