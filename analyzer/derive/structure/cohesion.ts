/** How well a type's methods hang together: loose class cohesion, after Bieman and Kang. */
import type { TypeModel } from '../../model/structure.ts';
import type { CodeBase } from '../code-base.ts';
import { reachable } from '../graph.ts';
import { addTo } from '../../../platform/multimap.ts';
import type { FieldSymbol, FunctionSymbol, TypeSymbol } from '../symbols/symbols.ts';

type Member = FieldSymbol | FunctionSymbol;

const MIN_METHODS = 3;
/** A smaller group is a few accessors or a handler, and no class of its own. */
const ISLAND = { methods: 4, fields: 2 };
/** These touch every field by their nature, and would join everything. */
const TOUCHES_ALL = /^(~|dispose$|destroy$|finalize$|operator\s*=$|InitializeComponent$)/i;

export function cohesionOf(type: TypeSymbol, code: CodeBase): Pick<TypeModel['metrics'], 'cohesion' | 'islands'> {
  const links = linksIn(type, code);
  const isCounted = (member: Member): boolean =>
    member.kind === 'function' && member.owner === type && member.facts.kind === 'method' && !member.facts.static;
  const groups: { methods: string[]; fields: string[] }[] = [];
  const seen = new Set<Member>();
  for (const start of links.keys()) {
    if (seen.has(start)) continue;
    const members = [...reachable([start], (member) => links.get(member) ?? [])];
    for (const member of members) seen.add(member);
    const fields = members
      .filter((member) => member.kind === 'field' && !member.facts.computed)
      .map(({ name }) => name);
    // A method that uses no state says nothing of how the state hangs together.
    if (fields.length > 0) groups.push({ methods: members.filter(isCounted).map(({ name }) => name), fields });
  }
  const pairs = (count: number): number => (count * (count - 1)) / 2;
  const total = groups.reduce((sum, { methods }) => sum + methods.length, 0);
  if (total < MIN_METHODS) return { cohesion: null };
  const linked = groups.reduce((sum, { methods }) => sum + pairs(methods.length), 0);
  const islands = groups
    .filter(({ methods, fields }) => methods.length >= ISLAND.methods && fields.length >= ISLAND.fields)
    .sort((a, b) => b.methods.length - a.methods.length);
  return {
    cohesion: Math.round((100 * linked) / pairs(total)) / 100,
    islands: islands.length > 1 ? islands : undefined,
  };
}

function linksIn(type: TypeSymbol, code: CodeBase): Map<Member, Member[]> {
  const family = new Set<TypeSymbol | undefined>(type.lineage);
  const links = new Map<Member, Member[]>();
  for (const method of [...type.methods.values()].flat()) {
    const uses = TOUCHES_ALL.test(method.name) ? undefined : code.bodies.get(method);
    const fields =
      uses?.fields.map(({ field }) => field).filter(({ facts }) => !(facts.static && facts.constant)) ?? [];
    const callees = uses?.calls.map(({ callee }) => callee).filter(({ facts }) => facts.kind !== 'constructor') ?? [];
    for (const other of new Set<Member>([...fields, ...callees])) {
      if (!family.has(other.owner)) continue;
      addTo(links, method, other);
      addTo(links, other, method);
    }
  }
  return links;
}
