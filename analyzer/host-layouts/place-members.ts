/** Puts a struct's members at their offsets, by the rule that C, C++ and .NET share: each at its next aligned byte. */
import type { LayoutField } from '../model/layout.ts';
import { roundUp, type Shape } from './shape.ts';

export interface Member extends Pick<LayoutField, 'name' | 'type' | 'file' | 'line' | 'doc'> {
  shape: Shape;
  /** Where the author placed it; null where that expression is not a known constant. */
  offset?: number | null;
  /** `alignas`. Null where not a known constant. */
  alignAs?: number | null;
  bits?: number | null;
  /** A base class or an anonymous union: its fields count as the struct's own. */
  merged?: boolean;
}

export interface Packing {
  /** The most that a member is aligned to. */
  pack?: number;
  alignAs?: number;
  leastSize?: number;
  /** Every member is at byte 0. */
  overlaid?: boolean;
}

export function placeMembers(
  members: Member[],
  { pack = Infinity, alignAs = 1, leastSize = 0, overlaid }: Packing,
): Shape {
  const fields: LayoutField[] = [];
  let [end, align] = [0, alignAs];
  /** Why the end, and so all that follows, is unknown. */
  let lost: string | undefined;
  let bitUnit: { offset: number; size: number; used: number } | undefined;

  for (const member of members) {
    const { shape, bits } = member;
    const ownAlign =
      member.alignAs === null || shape.align === undefined
        ? undefined
        : Math.max(Math.min(shape.align, pack), member.alignAs ?? 1);
    let offset: number | null = overlaid ? 0 : (member.offset ?? null);
    if ((member.alignAs ?? 1) > pack)
      lost ??= `compilers differ in whether #pragma pack lowers the alignas of ${member.name}`;
    if (member.offset === undefined && !overlaid) {
      if (
        shape.size !== null &&
        (bitUnit ? differsByCompiler(bitUnit, shape.align ?? shape.size, bits) : bits && end % shape.size > 0)
      ) {
        lost ??= `compilers differ in how they pack ${member.name} beside a bit field`;
      }
      const shares = bitUnit && bits && bitUnit.used + bits <= bitUnit.size * 8;
      // Byte 0 suits any alignment.
      if (!lost && (ownAlign !== undefined || end === 0))
        offset = bitUnit && shares ? bitUnit.offset : roundUp(end, ownAlign ?? 1);
      const used = (bitUnit && shares ? bitUnit.used : 0) + (bits ?? 0);
      bitUnit = bits && offset !== null && shape.size !== null ? { offset, size: shape.size, used } : undefined;
    }
    const unknown =
      shape.unknown ?? (offset !== null && bits !== null ? undefined : (lost ?? 'its place is not a known constant'));
    if (bits === 0) continue;
    fields.push(...fieldsOf(member, offset, ownAlign, unknown));
    if (offset === null || shape.size === null || bits === null) lost ??= `${member.name} comes first, and ${unknown}`;
    else end = Math.max(end, offset + shape.size);
    align = Math.max(align, ownAlign ?? 1);
  }
  const indirect = members.some(({ shape }) => shape.indirect);
  if (lost) return { size: null, fields, indirect, unknown: fields.find((field) => field.unknown)?.unknown ?? lost };
  return {
    size: leastSize >= end && leastSize > 0 ? leastSize : Math.max(roundUp(end, align), 1),
    align,
    fields,
    indirect,
  };
}

/** MSVC starts a new unit for a type of another size; GCC and Clang go on in the same bytes. */
function differsByCompiler(
  unit: { size: number; used: number },
  size: number,
  bits: number | null | undefined,
): boolean {
  const free = unit.size * 8 - unit.used;
  if (size === unit.size) return false;
  return bits ? free > 0 || size > unit.size : free >= size * 8;
}

function fieldsOf(
  member: Member,
  offset: number | null,
  align: number | undefined,
  unknown: string | undefined,
): LayoutField[] {
  const { name, type, file, line, doc, shape, bits } = member;
  if (member.merged && shape.fields) {
    return shape.fields.map((field) =>
      offset === null || field.offset === null
        ? { ...field, offset: null, unknown: field.unknown ?? unknown }
        : { ...field, offset: offset + field.offset },
    );
  }
  const { indirect: _indirect, ...lying } = shape;
  const field: LayoutField = { name, type: bits ? `${type} : ${bits}` : type, file, line, offset, ...lying };
  if (align !== undefined) field.align = align;
  if (member.offset !== undefined) field.explicit = true;
  if (unknown) field.unknown = unknown;
  if (doc) field.doc = doc;
  return [field];
}
