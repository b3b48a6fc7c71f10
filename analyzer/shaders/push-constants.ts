import type { Layout } from '../model/layout.ts';
import type { ShaderBinding } from '../model/shader.ts';

/** Push constants have no slot, and a packing that no other uniform block without one can have. */
export function isPushConstant({ kind, binding }: ShaderBinding, { rules }: Layout): boolean {
  return kind === 'uniform' && binding === undefined && /^(std430|scalar)/.test(rules);
}
