import type { Layout } from '../model/layout.ts';
import { betterOrder, isPaddingName } from '../shaders/packing/better-order.ts';
import type { Rule } from './rule.ts';

export const wastedPadding: Rule = {
  id: 'wasted-padding',
  severity: 'note',
  reason: 'Padding is uploaded and cached like data, and each gap is a place for host and shader to disagree.',
  remedy: 'Declare the fields in the given order, in the shader and in the host code that fills them.',
  thresholds: { minBytes: 16 },
  *check({ layouts, shaders }, { minBytes }) {
    const authored = new Set(
      shaders.filter(({ complete, origin }) => complete && origin !== 'capture').flatMap((shader) => shader.layouts),
    );
    for (const layout of layouts) {
      const { id, name, file, line, size } = layout;
      const better = size !== null && authored.has(id) && isFreeToReorder(layout) ? betterOrder(layout) : undefined;
      if (size === null || !better || size - better.size < Math.max(1, minBytes)) continue;
      const message = `${name} takes ${size} bytes, and would take ${better.size} in the order ${better.order.join(', ')}.`;
      yield { file, line, message };
    }
  },
};

/** Not where the author has placed or padded the fields, nor where they vary or are in no buffer. */
function isFreeToReorder({ name, rules, fields, dependsOnDefines }: Layout): boolean {
  if (name === '$Globals' || rules === 'wgsl' || dependsOnDefines) return false;
  return fields.every((field) => !field.explicit && !field.conditions && !isPaddingName(field.name));
}
