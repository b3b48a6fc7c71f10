/** The places that hold a value, linked wherever one is copied to another. GPU resources are followed along them. */
import type { FileSymbol, FunctionSymbol } from '../symbols/symbols.ts';

export type Slot = { sources: Slot[]; targets: Slot[] } & SlotRole;

export type SlotRole =
  /** A field or file-level variable, or a property of an object of unknown type. */
  | { kind: 'home'; id: string; name: string; file: FileSymbol; line: number }
  | { kind: 'local'; name: string }
  | { kind: 'parameter'; name: string; function?: FunctionSymbol; index: number; out?: boolean }
  | { kind: 'result' }
  /** What one call gives back. Its source is the callee's result or out parameter. */
  | { kind: 'call'; caller: FunctionSymbol; callee: FunctionSymbol; args: Slot[][]; line: number; label?: string }
  | { kind: 'created'; caller: FunctionSymbol; subject: 'buffer' | 'texture'; line: number; label?: string }
  /** An object literal or a bind group: it holds its sources, and is none of them. */
  | { kind: 'bundle' };

export type Origin = Slot & { kind: 'call' | 'created' };

export function newSlot<Role extends SlotRole>(role: Role): Slot & Role {
  return Object.assign(role, { sources: [], targets: [] }) as Slot & Role;
}

export function copyInto(targets: Slot[] | undefined, sources: Slot[] | undefined): void {
  if (!targets || !sources) return;
  for (const target of targets) {
    for (const source of sources) {
      if (source === target || target.sources.at(-1) === source) continue;
      target.sources.push(source);
      source.targets.push(target);
    }
  }
}

export function bundleOf(sources: Slot[]): Slot[] | undefined {
  return sources.length > 0 ? [{ kind: 'bundle', sources, targets: [] }] : undefined;
}
