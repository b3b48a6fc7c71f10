import type { ShaderBinding, ShaderModel } from '../model/shader.ts';
import type { Rule } from './rule.ts';

export const unusedBinding: Rule = {
  id: 'unused-binding',
  severity: 'warning',
  reason:
    'The host binds a resource for nothing; and an automatic pipeline layout leaves it out, so that binding it fails.',
  remedy: 'Remove the declaration, or use it where it was meant to be used.',
  *check({ shaders }) {
    for (const binding of unusedBindings(shaders)) {
      if (isLooseConstant(binding) || binding.name === '$Globals') continue;
      const kind =
        binding.kind === 'uniform' || binding.kind === 'storage'
          ? `${binding.kind} buffer`
          : binding.kind.replace('-', ' ');
      yield { file: binding.file, line: binding.line, message: `No entry point uses the ${kind} ${binding.name}.` };
    }
  },
};

/** A GLSL uniform outside any block. */
export function isLooseConstant({ kind, layout, binding, register }: ShaderBinding): boolean {
  return kind === 'uniform' && layout === undefined && binding === undefined && register === undefined;
}

/** Whether what is declared at `file` is this shader's own affair, and all of the shader is known. */
export function isJudgedBy(shader: ShaderModel, file: string): boolean {
  return shader.standalone && shader.origin !== 'capture' && !shader.includes.includes(file);
}

/** Each once. A binding that another shader declares at the same place or slot, and uses, is shared with it. */
export function unusedBindings(shaders: ShaderModel[]): ShaderBinding[] {
  const placeOf = ({ name, file, line }: ShaderBinding): string => `${name} ${line} ${file}`;
  const slotOf = (item: ShaderBinding): string =>
    item.binding === undefined ? placeOf(item) : `${item.name} ${item.type} ${item.group} ${item.binding}`;
  const used = shaders.flatMap(({ bindings, unused }) =>
    bindings.filter(({ name }) => !unused.bindings.includes(name)),
  );
  const shared = new Set(used.flatMap((binding) => [placeOf(binding), slotOf(binding)]));
  const unused = shaders.flatMap((shader) =>
    shader.bindings.filter(
      (binding) => isJudgedBy(shader, binding.file) && !shared.has(placeOf(binding)) && !shared.has(slotOf(binding)),
    ),
  );
  return [...new Map(unused.map((binding) => [placeOf(binding), binding])).values()];
}
