import type { Layout, LayoutField } from '../../model/layout.ts';
import type { ShaderBinding } from '../../model/shader.ts';
import type { LayoutDraft } from '../packing/layout-table.ts';
import { REGISTER_BYTES, roundUp } from '../packing/packing-rules.ts';
import { findAttribute, printExpression, printType, type Struct, type Variable } from '../syntax/tree.ts';
import { draftLayout, measurerFor, type Resource, type ResourceReader } from './resources.ts';

const ACCESS = new Map<string, ShaderBinding['access']>([
  ['read', 'read'],
  ['write', 'write'],
  ['read_write', 'read-write'],
]);

/** The bindings of a WGSL module. Also keeps a layout for every struct that a buffer holds or could hold. */
export function readWgslResources(reader: ResourceReader): Resource[] {
  const { symbols } = reader;
  const rulesOfStruct = new Map<Struct, string>();
  const resources = symbols.all('variable').flatMap((variable) => readResource(variable, reader, rulesOfStruct) ?? []);
  const measurer = measurerFor(reader, 'wgsl');
  for (const struct of symbols.all('struct')) {
    const rules = rulesOfStruct.get(struct);
    const draft = draftLayout(reader, struct.name, rules ?? 'wgsl', struct, measurer);
    if (rules || (!isStageInterface(struct) && isHostShareable(draft.fields))) reader.keep(withConstraints(draft));
  }
  return resources;
}

function readResource(
  variable: Variable,
  reader: ResourceReader,
  rulesOfStruct: Map<Struct, string>,
): Resource | undefined {
  const { symbols } = reader;
  const { name, attributes, qualifiers } = variable;
  const [keyword, space, access] = qualifiers;
  const { type } = symbols.resolve(variable);
  const isBuffer = /^(uniform|storage|immediate|push_constant)$/.test(space ?? '');
  if (keyword !== 'var' || (space !== undefined && !isBuffer)) return undefined;
  if (!isBuffer && !findAttribute(attributes, 'binding') && !/^(texture_|sampler)/.test(type.name)) return undefined;

  const handle = type.name === 'binding_array' ? symbols.resolveArgument(type.args[0]) : type;
  const binding: ShaderBinding = {
    name,
    kind: isBuffer ? (space === 'storage' ? 'storage' : 'uniform') : handleKind(handle.name),
    type: printType(variable),
    ...symbols.lines.place(variable.line),
    group: symbols.attributeValue(attributes, 'group'),
    binding: symbols.attributeValue(attributes, 'binding'),
  };
  if (binding.kind === 'storage') binding.access = ACCESS.get(access ?? 'read');
  if (binding.kind === 'storage-texture' && handle.args[1])
    binding.access = ACCESS.get(printExpression(handle.args[1]));
  if (!isBuffer) return { binding, variable: name };

  const rules = space === 'uniform' ? 'wgsl-uniform' : 'wgsl-storage';
  const [struct] = symbols.named('struct', type.name);
  const layout = bufferLayout(variable, struct, rules, reader, rulesOfStruct);
  return { binding, variable: name, layout, whole: !struct };
}

function bufferLayout(
  variable: Variable,
  struct: Struct | undefined,
  rules: string,
  reader: ResourceReader,
  rulesOfStruct: Map<Struct, string>,
): Layout | undefined {
  const measurer = measurerFor(reader, rules);
  const aggregate = struct ?? { line: variable.line, members: [{ ...variable, attributes: [] }] };
  const draft = draftLayout(reader, (struct ?? variable).name, rules, aggregate, measurer);
  for (const met of [...measurer.structsMet, ...(struct ? reader.symbols.named('struct', struct.name) : [])]) {
    if (rulesOfStruct.get(met) !== 'wgsl-uniform') rulesOfStruct.set(met, rules);
  }
  if (struct) return reader.keep(withConstraints(draft));
  // A type from another file may well be a struct, and then the variable is no field.
  const [{ numeric, count }] = draft.fields;
  if (!numeric && count === undefined) return undefined;
  return reader.keep(withConstraints({ ...draft, size: draft.fields[0].size }));
}

function handleKind(type: string): ShaderBinding['kind'] {
  return type.startsWith('sampler') ? 'sampler' : type.startsWith('texture_storage') ? 'storage-texture' : 'texture';
}

function isStageInterface({ members }: Struct): boolean {
  return members.some(
    (member) =>
      member.kind === 'variable' && member.attributes.some(({ name }) => name === 'location' || name === 'builtin'),
  );
}

function isHostShareable(fields: LayoutField[]): boolean {
  const shareable = (field: LayoutField): boolean =>
    field.numeric?.scalar !== 'bool' && (!field.fields || isHostShareable(field.fields));
  return fields.length > 0 && fields.every(shareable);
}

/** WGSL never pads for the uniform address space: it refuses a type that breaks these constraints. */
function withConstraints(draft: LayoutDraft): LayoutDraft {
  if (draft.rules !== 'wgsl-uniform') return draft;
  const notes = draft.fields.flatMap((field, index) => brokenConstraint(field, draft.fields[index + 1]) ?? []);
  const remedy = 'A uniform buffer allows that only with the language feature uniform_buffer_standard_layout.';
  return notes.length > 0 ? { ...draft, notes: notes.map((note) => `${note} ${remedy}`) } : draft;
}

function brokenConstraint(
  { name, offset, size, stride, count, fields }: LayoutField,
  next?: LayoutField,
): string | undefined {
  if (stride !== undefined && stride % REGISTER_BYTES !== 0)
    return `The elements of ${name} are ${stride} bytes apart, not a multiple of 16.`;
  if (offset === null || (!fields && count === undefined)) return undefined;
  if (offset % REGISTER_BYTES !== 0) return `${name} is at byte ${offset}, not a multiple of 16.`;
  if (size === null || next?.offset == null || next.offset >= offset + roundUp(size, REGISTER_BYTES)) return undefined;
  return `${next.name} begins in the last 16-byte row of ${name}.`;
}
