import type { FlatState } from '../../analyzer/capture/flat-state.ts';

const CHANGES_SHOWN = 4;

export interface StateChange {
  name: string;
  from?: FlatState[string];
  to?: FlatState[string];
}

export function stateChanges(before: FlatState = {}, after: FlatState = {}): StateChange[] {
  const [old, current] = [new Map(Object.entries(before)), new Map(Object.entries(after))];
  return [...new Set([...old.keys(), ...current.keys()])]
    .map((name) => ({ name, from: old.get(name), to: current.get(name) }))
    .filter(({ from, to }) => from !== to);
}

/** ``"`a` went from 1 to 2, and `b` went from the default to 3"``. */
export function describeChanges(changes: StateChange[], prefix: string = ''): string {
  const told = changes
    .slice(0, CHANGES_SHOWN)
    .map(({ name, from, to }) => `\`${prefix}${name}\` went from ${from ?? 'the default'} to ${to ?? 'the default'}`);
  if (changes.length > CHANGES_SHOWN) told.push(`${changes.length - CHANGES_SHOWN} more settings changed`);
  return told.join(', and ');
}
