import type { Layout, LayoutField } from '../model/layout.ts';
import type { ShaderBinding, ShaderModel } from '../model/shader.ts';
import { REGISTER_BYTES } from '../shaders/packing/packing-rules.ts';
import type { Rule, Violation } from './rule.ts';

export const overlappingRegisters: Rule = {
  id: 'overlapping-registers',
  severity: 'error',
  reason:
    'Two constants in the same bytes, or two resources in one slot, cannot both hold their value. A constant that starts within a register must end in it.',
  remedy: 'Move one of them to a free register, offset or binding.',
  *check({ layouts, shaders }) {
    for (const layout of layouts) if (layout.side === 'shader') yield* overlappingFields(layout, shaders);
    const slots = new Map(
      shaders.flatMap((shader) => [...sharedSlots(shader)]).map((found) => [JSON.stringify(found), found]),
    );
    yield* slots.values();
  },
};

type Placed = LayoutField & { offset: number };

function* overlappingFields(layout: Layout, shaders: ShaderModel[]): Iterable<Violation> {
  if (!layout.fields.some((field) => field.explicit)) return;
  const placed = layout.fields.filter((field): field is Placed => field.offset !== null);
  const end = ({ offset, size }: Placed): number => offset + (size ?? 1);
  const bytes = (field: Placed): string =>
    field.size === null ? `from byte ${field.offset}` : `bytes ${field.offset} to ${end(field) - 1}`;
  for (const [index, field] of placed.entries()) {
    if (layout.rules === 'hlsl-cbuffer' && spills(field)) {
      const register = Math.floor(field.offset / REGISTER_BYTES);
      const message = `In ${layout.name}, ${field.name} (${bytes(field)}) runs from register c${register} into c${register + 1}.`;
      yield { file: field.file, line: field.line, message };
      continue;
    }
    const other = placed.find(
      (earlier, at) =>
        at < index &&
        earlier.offset < end(field) &&
        field.offset < end(earlier) &&
        earlier.name !== field.name &&
        declaredTogether(earlier, field) &&
        !inSeparateStages(layout, [earlier, field], shaders),
    );
    if (!other) continue;
    const message = `In ${layout.name}, ${field.name} (${bytes(field)}) overlaps ${other.name} (${bytes(other)}).`;
    yield { file: field.file, line: field.line, message };
  }
}

/** The compiler refuses a `packoffset` that starts within a register and does not end in it. */
function spills({ explicit, offset, size }: Placed): boolean {
  const within = offset % REGISTER_BYTES;
  return explicit === true && within > 0 && within + (size ?? 0) > REGISTER_BYTES;
}

/** Sure only where one's conditions include the other's: `mode == 1` and `mode == 2` do not look exclusive. */
function declaredTogether({ conditions: first = [] }: LayoutField, { conditions: second = [] }: LayoutField): boolean {
  return (
    first.every((condition) => second.includes(condition)) || second.every((condition) => first.includes(condition))
  );
}

/** In Direct3D 9 the vertex and pixel stages each have registers of their own. */
function inSeparateStages(layout: Layout, fields: LayoutField[], shaders: ShaderModel[]): boolean {
  if (layout.name !== '$Globals') return false;
  const entries = shaders
    .filter((shader) => shader.layouts.includes(layout.id))
    .flatMap((shader) => shader.entryPoints);
  const [first, second] = fields.map(({ name }) =>
    entries.filter(({ constants }) => constants.some((read) => read.layout === layout.id && read.field === name)),
  );
  return first.length > 0 && second.length > 0 && !first.some((entry) => second.includes(entry));
}

/** Resources may share a slot as long as no one entry point uses both. GLSL even allows that. */
function* sharedSlots({ language, complete, lines, bindings, entryPoints }: ShaderModel): Iterable<Violation> {
  if (language === 'glsl' || !complete || lines?.some((line) => line.conditions?.length)) return;
  for (const entry of entryPoints) {
    const bySlot = new Map<string, ShaderBinding>();
    for (const binding of bindings.filter(({ name }) => entry.bindings.includes(name))) {
      const slot = slotOf(binding, language === 'wgsl');
      if (slot === undefined) continue;
      const other = bySlot.get(slot);
      bySlot.set(slot, other ?? binding);
      if (!other || other.name === binding.name) continue;
      yield {
        file: binding.file,
        line: binding.line,
        message: `${binding.name} and ${other.name} are both at ${slot}, and one entry point uses both.`,
      };
    }
  }
}

function slotOf({ register, group, binding }: ShaderBinding, wgsl: boolean): string | undefined {
  if (!wgsl) return register && `register ${register}${group ? ` of space ${group}` : ''}`;
  return group === undefined || binding === undefined ? undefined : `@group(${group}) @binding(${binding})`;
}
