/** State machines: fields of an enum or string-union type that change after their object is made. */
import type { StateMachine } from '../../model/behaviour.ts';
import type { CodeBase } from '../code-base.ts';
import { addTo } from '../../../platform/multimap.ts';
import { type FieldSymbol, fieldName } from '../symbols/symbols.ts';
import { stateSetOf, type Write } from './state-fields.ts';
import { StateReader } from './state-reader.ts';
import { type Callers, callersIn, TransitionFinder } from './transitions.ts';

export function deriveStateMachines(code: CodeBase): StateMachine[] {
  const writes = new Map<FieldSymbol, Write[]>();
  for (const [by, { fields }] of code.bodies) {
    for (const use of fields) if (use.access === 'assign' && !by.file.bundled) addTo(writes, use.field, { by, use });
  }
  const callers = callersIn(code.bodies);
  const machines = [...writes].flatMap(([field, own]) => machineOf(field, own, callers, code) ?? []);
  return machines.sort((a, b) => (a.id < b.id ? -1 : 1));
}

function machineOf(field: FieldSymbol, writes: Write[], callers: Callers, code: CodeBase): StateMachine | undefined {
  const set = stateSetOf(field, writes, code);
  if (!set || set.states.length < 2) return undefined;
  const finder = new TransitionFinder(
    new StateReader(field, set, code),
    [...new Set(writes.map(({ by }) => by))],
    callers,
  );
  const transitions = finder.find();
  if (transitions.length === 0) return undefined;
  const isSetUp = writes.some(({ by }) => by.facts.kind === 'constructor' && by.owner === field.owner);
  const [only, other] = finder.initial;
  const unset = isSetUp || field.facts.type?.optional ? undefined : set.zero;
  return {
    id: field.id,
    name: fieldName(field),
    owner: field.owner?.id,
    module: code.moduleOf(field.file),
    file: field.file.path,
    line: field.facts.line,
    type: set.type,
    states: set.states,
    initial: (other === undefined ? (only ?? unset) : undefined) ?? null,
    transitions,
  };
}
