import { composeShader } from '../shaders/compose.ts';
import { draftFragmentStage } from './fragment-stage.ts';
import { planetKey } from './key-rules.ts';
import type { PlanetKey } from './planet-key.ts';
import { block } from './shader-draft.ts';
import { draftVertexStage } from './vertex-stage.ts';

/**
 * The WGSL for a key: the modules that it needs and no others, then two short entry points that call them.
 * It needs no GPU, and the same key always gives the same text.
 * @throws EngineError with the reason, for a key that is impossible.
 */
export function planetShaderSource(options: Partial<PlanetKey> = {}): string {
  const key = planetKey(options);
  const vertex = draftVertexStage(key);
  const fragment = draftFragmentStage(key);
  // Only the rasteriser knows which side of a triangle is showing, so that comes as a built-in and not from a vertex.
  const inputs = key.twoSided ? 'input: Fragment, @builtin(front_facing) front: bool' : 'input: Fragment';
  const generated = [
    ...vertex.declarations,
    ...fragment.declarations,
    block('@vertex\nfn vertexMain(input: Vertex) -> Fragment', vertex.statements),
    block(`@fragment\nfn fragmentMain(${inputs}) -> @location(0) vec4f`, fragment.statements),
  ];
  const modules = composeShader([...vertex.modules, ...fragment.modules]);
  return `${modules}\n// ---- generated from the key\n${generated.join('\n\n')}\n`;
}
