/** Puts a struct's members at their offsets, by the rule that C, C++ and .NET share: each at its next aligned byte. */
import type { LayoutField } from '../model/layout.ts';
import { type BitRun, placeBits } from './bit-fields.ts';
import type { Compiler } from './compilers.ts';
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
  isBase?: boolean;
}

export interface Packing {
  /** Absent for C#. */
  compiler?: Compiler;
  /** The most that a member is aligned to. */
  pack?: number;
  /** `__attribute__((packed))`: members are not aligned, unless they ask to be. */
  packed?: boolean;
  alignAs?: number;
  leastSize?: number;
  /** Every member is at byte 0. */
  overlaid?: boolean;
}

export function placeMembers(members: Member[], packing: Packing): Shape {
  const { compiler = 'gcc', pack = Infinity, packed, alignAs = 1, leastSize = 0, overlaid } = packing;
  const fields: LayoutField[] = [];
  const bitFields: LayoutField[] = [];
  let [end, align] = [0, 1];
  /** Why the end, and so all that follows, is unknown. */
  let lost: string | undefined;
  let run: BitRun | undefined;

  for (const member of members) {
    const { shape, bits } = member;
    const ownAlign = alignmentOf(member, packing);
    const from = overlaid ? 0 : end;
    if (typeof bits === 'number' && !lost && shape.size !== null && shape.align && ownAlign) {
      const field = { bits, size: shape.size, naturalAlign: shape.align, align: ownAlign, named: member.name !== '' };
      const placed = placeBits(compiler, { ...field, packed: packed === true || pack < Infinity }, from, run);
      const shown =
        bits === 0
          ? []
          : fieldsOf({ ...member, shape: { ...shape, size: placed.size } }, placed.offset, ownAlign, undefined);
      fields.push(...shown);
      bitFields.push(...shown);
      [end, run] = [Math.max(end, placed.end), overlaid ? undefined : placed.run];
      if (!overlaid || compiler === 'gcc') align = Math.max(align, placed.align);
      continue;
    }
    let offset: number | null = overlaid ? 0 : (member.offset ?? null);
    // Byte 0 suits any alignment.
    if (member.offset === undefined && !overlaid && !lost && (ownAlign !== undefined || from === 0))
      offset = roundUp(from, ownAlign ?? 1);
    const unknown =
      shape.unknown ?? (offset !== null && bits !== null ? undefined : (lost ?? 'its place is not a known constant'));
    if (bits === 0) continue;
    if (run && offset !== null && !overlaid) endBefore(bitFields, offset);
    run = undefined;
    fields.push(...fieldsOf(member, offset, ownAlign, unknown));
    if (offset === null || shape.size === null || bits === null) {
      lost ??= `${member.name} comes first, and ${unknown}`;
    } else {
      end = Math.max(end, offset + (member.isBase ? (shape.sizeAsBase ?? shape.size) : shape.size));
    }
    align = Math.max(align, ownAlign ?? 1);
  }
  const indirect = members.some(({ shape }) => shape.indirect);
  if (lost) return { size: null, fields, indirect, unknown: fields.find((field) => field.unknown)?.unknown ?? lost };
  const whole = Math.max(align, alignAs);
  const size = leastSize >= end && leastSize > 0 ? leastSize : Math.max(roundUp(end, whole), 1);
  endBefore(bitFields, size);
  if (!packing.compiler) return { size, align: whole, fields, indirect };
  return {
    size,
    align: whole,
    fields,
    indirect,
    requiredAlign: packing.alignAs ? whole : members.reduce((most, each) => Math.max(most, requiredAlignOf(each)), 1),
    sizeAsBase: compiler === 'gcc' ? end : roundUp(end, Math.min(align, packed ? 1 : pack)),
  };
}

function requiredAlignOf({ shape, alignAs }: Member): number {
  return Math.max(shape.requiredAlign ?? 1, alignAs ?? 1);
}

/** `#pragma pack` lowers an `alignas` with GCC, and not with MSVC. */
function alignmentOf(member: Member, { compiler, pack = Infinity, packed }: Packing): number | undefined {
  const { shape, alignAs, isBase, bits } = member;
  if (alignAs === null || shape.align === undefined) return undefined;
  if (compiler === 'msvc') return Math.max(Math.min(shape.align, packed ? 1 : pack), requiredAlignOf(member));
  const isUnaligned = packed && !isBase && !(bits && pack < Infinity);
  return Math.min(Math.max(isUnaligned ? 1 : shape.align, alignAs ?? 1), pack);
}

/** Cuts the units of bit fields where something else begins in them. */
function endBefore(bitFields: LayoutField[], byte: number): void {
  for (const field of bitFields.splice(0))
    if (field.offset !== null && field.size !== null) field.size = Math.min(field.size, byte - field.offset);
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
  const { indirect: _indirect, requiredAlign: _required, sizeAsBase: _asBase, isClass: _isClass, ...lying } = shape;
  const field: LayoutField = { name, type: bits ? `${type} : ${bits}` : type, file, line, offset, ...lying };
  if (align !== undefined) field.align = align;
  if (member.offset !== undefined) field.explicit = true;
  if (unknown) field.unknown = unknown;
  if (doc) field.doc = doc;
  return [field];
}
