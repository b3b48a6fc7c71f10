/** Members through inheritance: which one a name means, and which may override it. */
import { reachable } from '../graph.ts';
import type { FieldSymbol, FunctionSymbol, TypeSymbol } from './symbols.ts';

/** A property has both a field and accessors. */
export interface Members {
  field?: FieldSymbol;
  functions: FunctionSymbol[];
}

export function findMembers(type: TypeSymbol, name: string): Members | undefined {
  let found: Members | undefined;
  for (const ancestor of type.lineage) {
    const field = ancestor.fields.get(name);
    const functions = ancestor.methods.get(name);
    if (!field && !functions) continue;
    if (!found) found = { field, functions: functions ?? [] };
    // In a script, assigning to an inherited field declares nothing new.
    else if (type.file.family === 'script' && field && found.functions.length === 0 && !found.field?.facts.type) {
      found = { field, functions: functions ?? [] };
    } else if (type.file.family === 'csharp' && functions && !found.field) {
      const { functions: nearer } = found;
      const overloads = functions.filter((inherited) => !nearer.some((own) => sameSignature(own, inherited)));
      found = { functions: [...nearer, ...overloads] };
    }
  }
  return found;
}

/** The methods of subtypes of `receiver` that may run in place of `method`. */
export function overridesOf(method: FunctionSymbol, receiver: TypeSymbol): FunctionSymbol[] {
  if (receiver.subtypes.length === 0 || !isVirtual(method)) return [];
  const overrides: FunctionSymbol[] = [];
  for (const type of reachable(receiver.subtypes, ({ subtypes }) => subtypes)) {
    for (const candidate of type.methods.get(method.name) ?? []) {
      if (candidate.facts.body && sameSignature(candidate, method)) overrides.push(candidate);
    }
  }
  return overrides;
}

function isVirtual(method: FunctionSymbol): boolean {
  const { facts, owner, file } = method;
  if (!owner || facts.static) return false;
  if (file.family === 'script') return true;
  return owner.lineage.some((type) =>
    (type.methods.get(method.name) ?? []).some(
      (other) =>
        sameSignature(other, method) &&
        (other.facts.virtual || other.facts.abstract || (type === owner && type.facts.kind === 'interface')),
    ),
  );
}

function sameSignature(a: FunctionSymbol, b: FunctionSymbol): boolean {
  if (a.facts.kind !== b.facts.kind) return false;
  if (a.file.family === 'script') return true;
  const [first, second] = [a.facts.parameters, b.facts.parameters];
  if (first.length !== second.length) return false;
  const isGeneric = [a, b].some(({ owner }) => (owner?.facts.typeParameters.length ?? 0) > 0);
  return isGeneric || first.every((parameter, at) => parameter.type?.name === second[at].type?.name);
}
