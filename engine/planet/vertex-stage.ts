import type { PlanetKey } from './planet-key.ts';
import { block, ShaderDraft } from './shader-draft.ts';
import { passedAttributes } from './stage-inputs.ts';

/**
 * The vertex stage only places the mesh. Position and normal stay in model space, where all shading is done.
 *
 * Its outputs are interpolated across each triangle, with the correction for perspective, and become the fragment
 * stage's inputs. Each one costs bandwidth for every pixel, so only those that the key needs are declared.
 */
export function draftVertexStage(key: PlanetKey): ShaderDraft {
  const draft = new ShaderDraft();
  const attributes = passedAttributes(key);
  const shared = ['position: vec3f', ...attributes.map(([name, type]) => `${name}: ${type}`)];
  const inputs = located(key.instanced ? [...shared, 'placement: vec4f'] : shared);
  const outputs = located(key.stereo ? [...shared, 'side: f32', 'pastMiddle: f32'] : shared);
  if (key.stereo) inputs.push('@builtin(instance_index) eye: u32,');
  draft.declarations.push(block('struct Vertex', inputs));
  draft.declarations.push(block('struct Fragment', ['@builtin(position) clip: vec4f,', ...outputs]));

  const position = key.instanced ? 'input.position * input.placement.w + input.placement.xyz' : 'input.position';
  draft.add('var output: Fragment;', `output.position = ${position};`);
  draft.use('constants', 'output.clip = planet.worldViewProjection * vec4f(output.position, 1.0);');
  draft.add(...attributes.map(([name]) => `output.${name} = input.${name};`));
  if (key.stereo) {
    draft.add('output.side = f32(input.eye) * 2.0 - 1.0;');
    draft.use('stereo', 'output.clip = eyeView(output.clip, output.position, output.side);');
    // Clipping knows only the whole target's edges, so the fragment stage is told how far it is into the wrong half.
    draft.add('output.pastMiddle = -output.side * output.clip.x;');
  }
  draft.add('return output;');
  return draft;
}

/** Numbered in order, with no gaps. The host finds each number again by the member's name. */
function located(members: string[]): string[] {
  return members.map((member, location) => `@location(${location}) ${member},`);
}
