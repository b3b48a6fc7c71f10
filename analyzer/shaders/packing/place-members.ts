/** Gives offsets to members whose sizes are known, or not, and which may be declared only under conditions. */
import type { LayoutField } from '../../model/layout.ts';
import { splitCondition } from '../host-conditions.ts';
import { nextOffset, type Packing, REGISTER_BYTES, roundUp } from './packing-rules.ts';

/** A field, or unknown text between fields. */
export interface Slot {
  field?: LayoutField;
  /** Where the author put it; null where that is not known. */
  at?: number | null;
  conditions: string[];
  /** Why the place after it is unknown, even if its own size is not. */
  blocks?: string;
}

/** A byte offset, or why it is unknown. */
type Offset = number | string;

export interface Placement {
  /** Where the members end, for each way that the conditions can fall. */
  ends: Offset[];
}

/** Up to this many conditions, every combination is laid out. */
const MAX_CONDITIONS = 8;

/** Sets each field's `offset`: a number where it is the same however the conditions fall, else null with the reason. */
export function placeMembers(slots: Slot[], packing: Packing): Placement {
  const offsets = new Map<LayoutField, Offset>();
  const ends = combinations(slots).map((present) =>
    placeInOrder(present, packing, (field, offset) => {
      const earlier = offsets.get(field) ?? offset;
      const differs = typeof earlier === 'number' && earlier !== offset;
      offsets.set(field, differs ? 'its offset depends on which conditional fields are declared' : earlier);
    }),
  );
  for (const { field } of slots) {
    if (!field) continue;
    const offset = offsets.get(field) ?? 'its conditions never hold together';
    if (typeof offset === 'number') field.offset = offset;
    else field.unknown ??= offset;
  }
  return { ends };
}

function combinations(slots: Slot[]): Slot[][] {
  const wanted = slots.map((slot) => slot.conditions.map(splitCondition));
  const atoms = [...new Set(wanted.flat().map(([atom]) => atom))];
  if (atoms.length > MAX_CONDITIONS) {
    const blocks = 'it follows a field that is declared only under a condition';
    return [slots.map((slot) => (slot.conditions.length > 0 && slot.at === undefined ? { ...slot, blocks } : slot))];
  }
  return Array.from({ length: 2 ** atoms.length }, (_, bits) =>
    slots.filter((_, index) =>
      wanted[index].every(([atom, truth]) => Boolean((bits >> atoms.indexOf(atom)) & 1) === truth),
    ),
  );
}

function placeInOrder(slots: Slot[], packing: Packing, record: (field: LayoutField, offset: Offset) => void): Offset {
  // HLSL's compilers place what has a register first, and the rest after the highest of those.
  const placedFirst = packing.registers ? slots.filter((slot) => slot.at !== undefined) : [];
  let next: Offset = 0;
  let end: Offset = 0;
  for (const { field, at, blocks } of [
    ...placedFirst,
    ...slots.filter((slot) => !packing.registers || slot.at === undefined),
  ]) {
    if (field) {
      const offset: Offset =
        at === undefined
          ? offsetAfter(packing.registers ? end : next, field, packing)
          : (at ?? `the offset of ${field.name} is unknown`);
      record(field, offset);
      next =
        typeof offset === 'string'
          ? offset
          : field.size === null
            ? `it follows ${field.name}, whose size is unknown`
            : offset + field.size;
    }
    next = blocks ?? next;
    // GLSL's offsets only rise, so an explicit one makes the end known again.
    if (!packing.registers && at !== undefined && typeof end === 'string') end = next;
    else end = typeof end === 'string' ? end : typeof next === 'string' ? next : Math.max(end, next);
  }
  return end;
}

function offsetAfter(end: Offset, { name, size, align, numeric, count }: LayoutField, packing: Packing): Offset {
  if (typeof end === 'string' || end === 0) return end;
  if (packing.registers && end % REGISTER_BYTES === 0) return end;
  if (align === undefined) return `the alignment of ${name} is unknown`;
  if (packing.relaxed && size !== null && numeric?.columns === 1 && count === undefined)
    return nextOffset({ ...packing, registers: true }, end, { size, align: size / numeric.rows });
  return size === null ? roundUp(end, align) : nextOffset(packing, end, { size, align });
}
