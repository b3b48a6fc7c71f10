import type { ShaderStage } from '../model/shader.ts';

const STAGE_WORDS: [ShaderStage, RegExp][] = [
  ['vertex', /^(vs|vsh|vert|vertex)$/],
  ['fragment', /^(ps|fs|fsh|frag|fragment|pixel)$/],
  ['geometry', /^(gs|geom|geometry)$/],
  ['compute', /^(cs|compute)$/],
  ['hull', /^(hs|hull|tesc)$/],
  ['domain', /^(ds|domain|tese)$/],
];

/** The one stage that a name such as `VSMain`, `ps_5_0` or `GL_VERTEX_SHADER` speaks of. */
export function stageNamedIn(name: string): ShaderStage | undefined {
  const words = (name.match(/[A-Z]+(?![a-z])|[A-Z]?[a-z]+/g) ?? []).map((word) => word.toLowerCase());
  const stages = STAGE_WORDS.filter(([, pattern]) => words.some((word) => pattern.test(word)));
  return stages.length === 1 ? stages[0][0] : undefined;
}
