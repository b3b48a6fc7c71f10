/** What the three languages' readers of bindings have in common. */
import type { Layout, LayoutField } from '../../model/layout.ts';
import type { ShaderBinding } from '../../model/shader.ts';
import type { LayoutDraft } from '../packing/layout-table.ts';
import { type Aggregate, Measurer } from '../packing/measure.ts';
import { PACKINGS } from '../packing/packing-rules.ts';
import type { Preprocessed } from '../preprocess/preprocess.ts';
import type { Symbols } from '../symbols.ts';

export interface Resource {
  binding: ShaderBinding;
  layout?: Layout;
  /** The variable that code names it by. Absent for a block whose members are globals. */
  variable?: string;
  /** The layout's one field is the variable itself. */
  whole?: boolean;
}

export interface ResourceReader {
  symbols: Symbols;
  source: Preprocessed;
  /** Enters a layout in the project's table, and in this shader's list. */
  keep(draft: LayoutDraft): Layout;
}

export function measurerFor({ symbols, source }: ResourceReader, rules: string): Measurer {
  return new Measurer(symbols, PACKINGS.get(rules) ?? PACKINGS.get('std140')!, source.rowMajorLines);
}

export function draftLayout(
  reader: ResourceReader,
  name: string,
  rules: string,
  aggregate: Aggregate,
  measurer = measurerFor(reader, rules),
): LayoutDraft {
  const { fields, size } = measurer.buffer(aggregate);
  const place = reader.symbols.lines.place(aggregate.line);
  if (PACKINGS.has(rules))
    return {
      name,
      rules,
      ...place,
      size,
      fields,
      ...(variesWithDefines(aggregate, reader) && { dependsOnDefines: true }),
    };
  const unplaced = ({ name, type, file, line, doc }: LayoutField): LayoutField => {
    const unknown = `the driver chooses the offsets of a ${rules} block`;
    return { name, type, file, line, offset: null, size: null, unknown, ...(doc && { doc }) };
  };
  return { name, rules, ...place, size: null, fields: fields.map(unplaced) };
}

function variesWithDefines({ line, members }: Aggregate, { source }: ResourceReader): boolean {
  if (source.inactiveLines.length + source.defaultedLines.length === 0) return false;
  const last = members.at(-1)?.line ?? line;
  const after = source.tokens.slice(source.tokens.findIndex((token) => token.line === last));
  const end = after.find((token) => token.text === '}')?.line ?? last;
  return (
    source.inactiveLines.some((inactive) => inactive > line && inactive < end) ||
    source.defaultedLines.some((defaulted) => members.some((member) => member.line === defaulted))
  );
}

/** A block that holds just a struct, or an array of one, is filled from a host struct with that struct's fields. */
export function keepSoleStruct(reader: ResourceReader, rules: string, { members, rowMajor }: Aggregate): void {
  const [member] = members;
  if (members.length !== 1 || member.kind !== 'variable' || !PACKINGS.has(rules)) return;
  const [struct, other] = reader.symbols.named('struct', reader.symbols.resolve(member).type.name);
  if (!struct || other || struct.name.includes('@') || member.attributes.length > 0) return;
  const inner = { line: struct.line, members: measurerFor(reader, rules).membersOf(struct), rowMajor };
  reader.keep(draftLayout(reader, struct.name, rules, inner));
}
