import { addAscent, addDescent, addDiffuse, addHighlights, addSunlight } from './lighting-steps.ts';
import type { PlanetKey } from './planet-key.ts';
import { ShaderDraft } from './shader-draft.ts';
import { addAlbedo, addPlace, addShadingNormal } from './surface-steps.ts';

/** The steps come in the order in which light meets things. The result is linear, and premultiplied by its alpha. */
export function draftFragmentStage(key: PlanetKey): ShaderDraft {
  const draft = new ShaderDraft();
  addPlace(draft, key);
  if (key.style === 'sky') addSky(draft, key);
  else if (key.style === 'specular-pass') addSpecularPass(draft, key);
  else addSurface(draft, key);
  if (key.stereo) draft.add('if (input.pastMiddle > 0.0) { discard; }');
  draft.add('return result;');
  return draft;
}

function addSurface(draft: ShaderDraft, key: PlanetKey): void {
  addAlbedo(draft, key);
  if (key.style === 'emissive') {
    draft.add('var color = albedo.rgb;');
  } else {
    if (key.style !== 'rings') addShadingNormal(draft, key);
    addSunlight(draft, key, 'input.position');
    addDescent(draft, key);
    addDiffuse(draft, key);
    addHighlights(draft, key);
    addAscent(draft, key);
  }
  if (key.limbDarkening) draft.use('limb-darkening', 'color *= limbDarkening(up, toCamera);');
  if (key.grid) draft.use('grid', 'color = withGrid(color, up, toCamera);');
  // Blending would hide an empty fragment anyway, but picking would still find it.
  if (key.style === 'rings' || key.alphaTexture) draft.add('if (albedo.a < 0.002) { discard; }');
  if (key.style === 'rings') draft.use('ring-particles', 'albedo.a = ringCoverage(albedo.a, toCamera);');
  draft.add('let result = vec4f(color * albedo.a, albedo.a);');
}

function addSpecularPass(draft: ShaderDraft, key: PlanetKey): void {
  addShadingNormal(draft, key);
  addSunlight(draft, key, 'input.position');
  addDescent(draft, key);
  draft.add('var color = vec3f(0.0);');
  addHighlights(draft, key);
  // With no alpha it covers nothing, and so only adds.
  draft.add('let result = vec4f(color * planet.opacity, 0.0);');
}

function addSky(draft: ShaderDraft, key: PlanetKey): void {
  addSunlight(draft, key, 'lowestPoint(input.position, toCamera)');
  draft.use('sky', 'let result = skyColor(input.position, toCamera, sunlight) * planet.opacity;');
}
