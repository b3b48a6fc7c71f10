/** Finds which GPU resources a value may be, and names each after the field or variable that keeps it. */
import type { Origin, Slot } from '../inference/slots.ts';
import { memoize } from '../../../platform/multimap.ts';
import type { FileSymbol } from '../symbols/symbols.ts';

export interface Resource {
  id: string;
  name: string;
  file: FileSymbol;
  line: number;
  /** Absent where its creation was not found. */
  subject?: 'buffer' | 'texture';
}

/** No search visits more slots than this, which keeps the whole linear. */
const MAX_STEPS = 300;
const MAX_WRAPPERS = 4;
const MAX_CALLERS = 16;

/** An unnamed one is known only by the function that makes it, and its name waits for the word for its kind. */
type Keeper = Resource & { isUnnamed?: boolean };

type CallSlot = Slot & { kind: 'call' };

/** A slot as reached through the results of these calls, innermost last. */
interface Step {
  slot: Slot;
  calls: CallSlot[];
  /** The first field or variable on the way names the resource if its creation is not found. */
  isBehindHome?: boolean;
}

export class ResourceTracer {
  readonly resourcesOf = memoize((start: Slot): Resource[] => {
    const found = new Map<string, Resource>();
    const homes: Resource[] = [];
    const steps: Step[] = [{ slot: start, calls: [] }];
    const seen = new Map<Slot, Set<CallSlot | undefined>>();
    for (let at = 0; at < steps.length && at < MAX_STEPS; at++) {
      const step = steps[at];
      const { slot, calls } = step;
      const contexts = seen.get(slot) ?? new Set();
      if (contexts.has(calls[0])) continue;
      seen.set(slot, contexts.add(calls[0]));
      if (slot.kind === 'home' && !step.isBehindHome) homes.push(slot);
      if (slot.kind !== 'created') steps.push(...backwards(step));
      // A factory makes a new resource for each call of it.
      else
        for (const kept of this.keepersOf(calls[0] ?? slot)) {
          const { id, name, isUnnamed } = kept;
          const suffix = isUnnamed ? slot.subject : '';
          found.set(id + suffix, { ...kept, id: id + suffix, name: name + suffix, subject: slot.subject });
        }
    }
    return found.size > 0 ? [...found.values()] : homes.map(({ id, name, file, line }) => ({ id, name, file, line }));
  });

  private readonly keepersOf = memoize((origin: Origin): Keeper[] => keepersOf(origin, 0));
}

function backwards({ slot, calls, isBehindHome }: Step): Step[] {
  const to = (sources: Slot[], within: CallSlot[]): Step[] =>
    sources
      .slice(0, MAX_STEPS)
      .map((source) => ({ slot: source, calls: within, isBehindHome: isBehindHome || slot.kind === 'home' }));
  if (slot.kind === 'call') return calls.length < MAX_WRAPPERS ? to(slot.sources, [...calls, slot]) : [];
  if (slot.kind === 'home') return to(slot.sources, []);
  const call = calls.at(-1);
  // Inside one call, a parameter is that call's argument and no other's.
  if (slot.kind === 'parameter' && !slot.out && call && call.callee === slot.function)
    return to(call.args[slot.index] ?? [], calls.slice(0, -1));
  return to(slot.sources, calls);
}

/** The nearest field that a new resource goes to; else where each caller keeps it; else its local name. */
function keepersOf(origin: Origin, depth: number): Keeper[] {
  const seen = new Set<Slot>([origin]);
  const handedTo: CallSlot[] = [];
  let local: string | undefined;
  for (const slot of seen) {
    if (slot.kind === 'home') return [{ id: slot.id, name: slot.name, file: slot.file, line: slot.line }];
    if (slot.kind === 'local' || (slot.kind === 'parameter' && slot.function === origin.caller)) local ||= slot.name;
    for (const target of seen.size < MAX_STEPS ? slot.targets : []) {
      if (target.kind !== 'call') seen.add(target);
      else if (target.callee === origin.caller) handedTo.push(target);
    }
  }
  if (handedTo.length > 0 && depth < MAX_WRAPPERS)
    return handedTo.slice(0, MAX_CALLERS).flatMap((call) => keepersOf(call, depth + 1));
  const { caller } = origin;
  const word = origin.label ?? local ?? '';
  const within = caller.facts.kind === 'module' ? '' : `${caller.qualifiedName}.`;
  const name = origin.label ?? within + word;
  return [{ id: `${caller.file.path}#${within}${word}`, name, file: caller.file, line: origin.line, isUnnamed: !word }];
}
