/** A register map for the terminal. */
import type { Layout, LayoutField, Pairing } from '../analyzer/model/layout.ts';
import { shorten } from './graph/mermaid-text.ts';
import { type RegisterCell, type RegisterEntry, registerMap } from './register-map.ts';

const COLUMNS_PER_BYTE = 4;

export function registerMapText(layout: Layout, host?: Layout, pairing?: Pairing): string {
  const { rows, entries, paddingBytes } = registerMap(layout, host, pairing);
  const lines = [`${heading(layout)}${paddingBytes ? `, ${paddingBytes} of them padding` : ''}`];
  if (host) lines.push(`filled by ${heading(host)}`);
  if (pairing) lines.push(`pairing is ${pairing.confidence}, by ${pairing.by}: ${pairing.reason}`);

  const header = ['register', 'offset', 'size', 'field', 'type', ...(host ? ['host field', 'offset', 'size'] : []), ''];
  lines.push('', ...table([header, ...entries.map((entry) => entryRow(entry, host !== undefined))]), '');
  lines.push(...table(rows.map(({ name, cells }) => [name, `${cells.map(cellText).join('')}|`])));
  return lines.join('\n');
}

function heading({ name, rules, file, line, size }: Layout): string {
  return `${name} (${rules}, ${file}:${line}): ${size === null ? 'size unknown' : `${size} bytes`}`;
}

function entryRow({ field, registers, host, agrees }: RegisterEntry, withHost: boolean): string[] {
  const extent = (of?: LayoutField): string[] => (of ? [String(of.offset ?? '?'), String(of.size ?? '?')] : ['', '']);
  const note = agrees === false ? '<- offsets differ' : (field?.unknown ?? host?.unknown ?? '');
  return [
    registers,
    ...extent(field),
    field?.name ?? '',
    field?.type ?? '',
    ...(withHost ? [host?.name ?? '', ...extent(host)] : []),
    note,
  ];
}

function cellText({ label, byteSize, unknown }: RegisterCell): string {
  const width = byteSize * COLUMNS_PER_BYTE - 1;
  return `|${label ? shorten(` ${label}`, width).padEnd(width) : (unknown ? '?' : '.').repeat(width)}`;
}

function table(rows: string[][]): string[] {
  const widths = (rows[0] ?? []).map((_, column) => rows.reduce((most, row) => Math.max(most, row[column].length), 0));
  return rows.map((row) => `  ${row.map((text, column) => text.padEnd(widths[column])).join('  ')}`.trimEnd());
}
