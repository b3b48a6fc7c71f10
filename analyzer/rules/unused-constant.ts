import type { Layout, LayoutField } from '../model/layout.ts';
import type { ShaderModel } from '../model/shader.ts';
import { isPaddingName } from '../shaders/packing/better-order.ts';
import type { Rule } from './rule.ts';
import { isJudgedBy, isLooseConstant, unusedBindings } from './unused-binding.ts';

export const unusedConstant: Rule = {
  id: 'unused-constant',
  severity: 'warning',
  reason: 'The host computes and uploads a value that changes nothing, which misleads whoever tunes it.',
  remedy: 'Remove it, or read it where it was meant to be read. If it only holds a place, name it as padding.',
  *check({ shaders, layouts }) {
    for (const { name, file, line } of unusedBindings(shaders).filter(isLooseConstant)) {
      yield { file, line, message: `No entry point reads the uniform ${name}.` };
    }
    const byId = new Map(layouts.map((layout) => [layout.id, layout]));
    const constants = shaders.flatMap((shader) => constantsOf(shader, byId));
    const read = new Set(constants.filter(({ unread }) => !unread).flatMap(identities));
    for (const constant of constants) {
      const { layout, field, reportable } = constant;
      if (!reportable || isPaddingName(field.name) || identities(constant).some((identity) => read.has(identity)))
        continue;
      read.add(placeOf(field));
      yield { file: field.file, line: field.line, message: `No entry point reads ${field.name} of ${layout.name}.` };
    }
  },
};

interface Constant {
  layout: Layout;
  field: LayoutField;
  unread: boolean;
  reportable: boolean;
}

function constantsOf(shader: ShaderModel, layouts: Map<string, Layout>): Constant[] {
  const unreadKeys = new Set(shader.unused.constants.map(({ layout, field }) => `${field} ${layout}`));
  return shader.bindings.flatMap((binding) => {
    const layout = layouts.get(binding.layout ?? '');
    // A buffer that is not used at all is one finding of `unused-binding`, and not one for each field.
    const isUsed = binding.name === '$Globals' || !shader.unused.bindings.includes(binding.name);
    return (layout?.fields ?? []).map((field) => {
      const unread = unreadKeys.has(`${field.name} ${layout!.id}`);
      return { layout: layout!, field, unread, reportable: unread && isUsed && isJudgedBy(shader, field.file) };
    });
  });
}

/** Shaders share a constant by including it, by naming its block alike, or by declaring it at the same offset. */
function identities({ layout, field }: Constant): string[] {
  const byBlock = layout.name === '$Globals' ? [] : [`${field.name} of ${layout.name}`];
  return [placeOf(field), `${field.name} at ${field.offset}`, ...byBlock];
}

function placeOf({ name, file, line }: LayoutField): string {
  return `${name} ${line} ${file}`;
}
