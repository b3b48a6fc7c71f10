/** Where each compiler puts a bit field. It is shown as the unit of its type that holds it, where there is one. */
import type { Compiler } from './compilers.ts';
import { roundUp } from './shape.ts';

export interface BitField {
  bits: number;
  /** Of its type, in bytes. */
  size: number;
  naturalAlign: number;
  /** After packing. */
  align: number;
  /** `#pragma pack` or `packed` is in force. */
  packed: boolean;
  named: boolean;
}

export interface PlacedBits {
  offset: number;
  size: number;
  /** The first byte that a member after it may take. */
  end: number;
  /** What it asks of the struct's alignment. */
  align: number;
  /** Absent after a field of no width. */
  run?: BitRun;
}

/** Bit fields that follow one another. */
export interface BitRun {
  /** Where the members before them end. */
  start: number;
  nextBit: number;
  unit: Pick<PlacedBits, 'offset' | 'size'>;
}

/** `end` is where the members before it end, and `run` is present if the last of them is a bit field. */
export function placeBits(compiler: Compiler, field: BitField, end: number, run: BitRun | undefined): PlacedBits {
  return compiler === 'msvc' ? inWholeUnits(field, end, run) : atNextBit(field, end, run);
}

/** MSVC shares a unit only among types of one size, and nothing else may use the rest of it. */
function inWholeUnits({ bits, size, align }: BitField, end: number, run: BitRun | undefined): PlacedBits {
  if (bits === 0) return { offset: end, size: 0, end: run ? roundUp(end, align) : end, align: run ? align : 1 };
  if (run?.unit.size === size && run.nextBit + bits <= end * 8)
    return { ...run.unit, end, align: 1, run: { ...run, nextBit: run.nextBit + bits } };
  const unit = { offset: roundUp(end, align), size };
  return { ...unit, end: unit.offset + size, align, run: { start: end, nextBit: unit.offset * 8 + bits, unit } };
}

/** GCC takes the next free bit, unless the field would then cross a unit of its type and is not packed. */
function atNextBit(field: BitField, end: number, run: BitRun | undefined): PlacedBits {
  const { bits, size, naturalAlign, packed } = field;
  if (bits === 0) return { offset: end, size: 0, end: roundUp(end, naturalAlign), align: 1 };
  const { start = end, nextBit: free = end * 8 } = run ?? {};
  const first = !packed && (free % (naturalAlign * 8)) + bits > size * 8 ? roundUp(free, naturalAlign * 8) : free;
  const [byte, nextBit] = [Math.floor(first / 8), first + bits];
  const after = Math.ceil(nextBit / 8);
  const whole = byte - (byte % field.align);
  const unit = whole >= start && whole + size >= after ? { offset: whole, size } : { offset: byte, size: after - byte };
  return { ...unit, end: after, align: field.named ? field.align : 1, run: { start, nextBit, unit } };
}
