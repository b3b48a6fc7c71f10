/** A layout as 16-byte registers, beside the host struct that fills it. Data only: text and pages draw it. */
import type { Layout, LayoutField, Pairing } from '../analyzer/model/layout.ts';

export const REGISTER_BYTES = 16;

/** A field that runs over more registers than this has its middle folded into one row. */
const LONG_RUN = 16;

/** Neighbouring bytes of one register that belong to the same fields. */
export interface RegisterCell {
  /** From the start of the register. */
  byteOffset: number;
  byteSize: number;
  /** Top-level fields: none for padding, and several where they overlap. */
  fields: string[];
  /** With the element or member, such as `lights[1].colour`; empty for padding. */
  label: string;
  /** The layout is not known here, so this may not be padding. */
  unknown?: boolean;
}

export interface RegisterRow {
  /** `c9`, or `c4–c200` for a folded row, whose cells are those of its first register. */
  name: string;
  register: number;
  count: number;
  cells: RegisterCell[];
  hostCells?: RegisterCell[];
}

export interface RegisterEntry {
  /** Absent for a host field that fills nothing in the shader. */
  field?: LayoutField;
  /** `c9.xyz`, `c0–c3`, or `?`. */
  registers: string;
  host?: LayoutField;
  /** Whether the two offsets are equal; absent where that is not known. */
  agrees?: boolean;
}

export interface RegisterMap {
  rows: RegisterRow[];
  entries: RegisterEntry[];
  /** Null where a part of the layout is unknown. */
  paddingBytes: number | null;
}

/** Without `pairing`, host fields are set beside the shader fields at the same offset. */
export function registerMap(layout: Layout, host?: Layout, pairing?: Pairing): RegisterMap {
  const known = layout.size !== null && layout.fields.every(({ offset, size }) => offset !== null && size !== null);
  const rows = registerRuns(host ? [layout, host] : [layout]).map(({ register, count }): RegisterRow => ({
    name: count > 1 ? `c${register}–c${register + count - 1}` : `c${register}`,
    register,
    count,
    cells: cellsOf(layout, register),
    hostCells: host && cellsOf(host, register),
  }));
  const used = layout.fields.reduce((sum, field) => sum + usedBytes(field), 0);
  return {
    rows,
    entries: entriesOf(layout, host, pairing),
    paddingBytes: known ? Math.max(0, layout.size! - used) : null,
  };
}

/** The registers and components that a field takes, as `packoffset` would name them. */
export function registersOf({ offset, size }: LayoutField): string {
  if (offset === null) return '?';
  const first = Math.floor(offset / REGISTER_BYTES);
  if (!size) return `c${first}…`;
  const last = Math.floor((offset + size - 1) / REGISTER_BYTES);
  if (last > first) return `c${first}–c${last}`;
  const within = offset % REGISTER_BYTES;
  return size === REGISTER_BYTES
    ? `c${first}`
    : `c${first}.${'xyzw'.slice(Math.floor(within / 4), Math.ceil((within + size) / 4))}`;
}

function entriesOf(layout: Layout, host?: Layout, pairing?: Pairing): RegisterEntry[] {
  const hostFields = host?.fields ?? [];
  const seen = new Set<LayoutField>();
  const entries = layout.fields.map((field): RegisterEntry => {
    const pair = pairing?.fields.find(({ shader }) => shader === field.name);
    const partner = hostFields.find(({ name, offset }) =>
      pairing ? name === pair?.host : offset !== null && offset === field.offset,
    );
    if (!partner) return { field, registers: registersOf(field) };
    seen.add(partner);
    const agrees =
      field.offset === null || partner.offset === null
        ? undefined
        : field.offset === partner.offset + (pair?.shift ?? 0);
    return { field, registers: registersOf(field), host: partner, agrees };
  });
  const alone = hostFields
    .filter((field) => !seen.has(field))
    .map((field): RegisterEntry => ({ registers: registersOf(field), host: field }));
  const offsetOf = (entry: RegisterEntry): number => (entry.field ?? entry.host)?.offset ?? Number.MAX_SAFE_INTEGER;
  return [...entries, ...alone].sort((a, b) => offsetOf(a) - offsetOf(b));
}

/** Every register, but that long stretches in which no field starts or ends become one run. */
function registerRuns(layouts: Layout[]): { register: number; count: number }[] {
  const edges = layouts.flatMap(({ fields, size }) => [
    size ?? 0,
    ...fields.flatMap(({ offset, size, stride }) =>
      offset === null ? [] : [offset + 1, offset + (size || stride || 1)],
    ),
  ]);
  const marks = [
    ...new Set([0, ...edges.filter((end) => end > 0).map((end) => Math.floor((end - 1) / REGISTER_BYTES))]),
  ].sort((a, b) => a - b);
  if (edges.every((end) => end === 0)) return [];
  return marks.flatMap((mark, index) => {
    const gap = (marks[index + 1] ?? mark + 1) - mark;
    const single = Array.from({ length: gap > LONG_RUN ? 4 : gap }, (_, step) => ({ register: mark + step, count: 1 }));
    return gap > LONG_RUN ? [...single, { register: mark + 4, count: gap - 4 }] : single;
  });
}

function cellsOf(layout: Layout, register: number): RegisterCell[] {
  const start = register * REGISTER_BYTES;
  const near = layout.fields.filter(
    (field) => field.offset !== null && field.offset < start + REGISTER_BYTES && field.offset + extentOf(field) > start,
  );
  const firstUnknown = layout.fields.findIndex((field) => field.offset === null || extentOf(field) === 0);
  const before = layout.fields[firstUnknown - 1];
  const knownUpTo = firstUnknown < 0 ? Infinity : (before?.offset ?? 0) + (before?.size ?? 0);
  const cells: RegisterCell[] = [];
  for (let byteOffset = 0; byteOffset < REGISTER_BYTES; byteOffset++) {
    const owners = near.flatMap((field) => {
      const path = pathAt(field, start + byteOffset);
      return path === undefined ? [] : [{ field: field.name, path }];
    });
    const label = owners.map(({ path }) => path).join(' / ');
    const unknown = (owners.length === 0 && start + byteOffset >= knownUpTo) || undefined;
    const last = cells.at(-1);
    if (last?.label === label && last.unknown === unknown) last.byteSize++;
    else cells.push({ byteOffset, byteSize: 1, fields: owners.map(({ field }) => field), label, unknown });
  }
  return cells;
}

/** An array sized at run time is drawn with its first element. */
function extentOf({ size, count, stride }: LayoutField): number {
  return size || (count === null ? (stride ?? 0) : 0);
}

/** What a field holds at `byte`, counted from its struct's start; undefined outside it, or in its inner padding. */
function pathAt(field: LayoutField, byte: number): string | undefined {
  let within = byte - (field.offset ?? Infinity);
  if (within < 0 || within >= extentOf(field)) return undefined;
  let path = field.name;
  if (field.stride) {
    const element = Math.floor(within / field.stride);
    if (field.count && element >= field.count) return undefined;
    path += `[${element}]`;
    within %= field.stride;
  }
  if (field.fields?.length) {
    const inner = field.fields.map((member) => pathAt(member, within)).find((found) => found !== undefined);
    return inner && `${path}.${inner}`;
  }
  const shape = vectorsOf(field);
  if (!shape) return path;
  const vector = Math.floor(within / shape.stride);
  return vector < shape.count && within % shape.stride < shape.bytes ? path : undefined;
}

function usedBytes(field: LayoutField): number {
  const shape = vectorsOf(field);
  const element = field.fields?.length
    ? field.fields.reduce((sum, member) => sum + usedBytes(member), 0)
    : shape && shape.count * shape.bytes;
  return element === undefined ? (field.size ?? 0) : element * (field.count ?? 1);
}

/** A numeric value as `count` vectors of `bytes` each, `stride` apart. */
function vectorsOf({ numeric }: LayoutField): { count: number; bytes: number; stride: number } | undefined {
  const bits = /^[fiu](8|16|32|64)$/.exec(numeric?.scalar ?? '')?.[1];
  if (!numeric || !bits) return undefined;
  const { rows, columns, vectorStride, rowMajor } = numeric;
  const [count, length] =
    vectorStride === undefined ? [1, rows * columns] : rowMajor ? [rows, columns] : [columns, rows];
  const bytes = (length * Number(bits)) / 8;
  return { count, bytes, stride: vectorStride ?? bytes };
}
