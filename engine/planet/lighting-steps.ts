/** The second half of the fragment stage: how much light arrives, and how much of that goes on to the camera. */
import { isGlossy, type PlanetKey } from './planet-key.ts';
import type { ShaderDraft } from './shader-draft.ts';

/** Defines `sunlight`: what is left of the first light after the shadows that are cast from space. */
export function addSunlight(draft: ShaderDraft, key: PlanetKey, position: string): void {
  if (key.lights === 0) return;
  draft.add('var sunlight = planet.lightColors[0].rgb;');
  // Shadows multiply. That is exact unless two bodies hide the same part of the Sun.
  for (let index = 0; index < key.eclipseShadows; index++) {
    draft.use('eclipse', `sunlight *= eclipseShadow(planet.eclipseShadows[${index}], ${position});`);
  }
  if (!key.ringShadows) return;
  if (key.style === 'rings') draft.use('globe-shadow', `sunlight *= globeShadow(${position});`);
  else draft.use('ring-shadow', `sunlight *= ringShadow(${position});`);
}

/** Takes `sunlight` down through the clouds and the air. Each layer keeps a note of what it was lit by. */
export function addDescent(draft: ShaderDraft, key: PlanetKey): void {
  if (key.atmosphere) draft.add('let aboveAir = sunlight;');
  // Cloud tops stand above most of the air, so they take the light before it is reddened.
  if (key.clouds) draft.use('clouds', 'let cloud = cloudColor(up, sunlight);', 'sunlight *= cloudShadow(up, at);');
  if (key.atmosphere) draft.use('ground-haze', 'sunlight *= daylight(input.position);');
  if (key.normalMap && key.lights > 0) {
    draft.add(`sunlight *= aboveHorizon(${key.twoSided ? 'up * facing' : 'up'}, planet.sunDirection);`);
  }
}

/**
 * Defines `color` as the light that the surface scatters in all directions.
 *
 * Light is additive, so each lamp is worked out as if it were alone. The sum is multiplied by the albedo channel by
 * channel, which is why a red surface under a blue light is black.
 */
export function addDiffuse(draft: ShaderDraft, key: PlanetKey): void {
  // Ring particles face every way, so they have no normal for the hemisphere light to act on.
  if (key.style === 'rings') draft.add('var received = planet.ambientColor;');
  else draft.use('ambient', 'var received = ambientLight(normal);');
  for (const { color, direction } of eachLight(key)) {
    if (key.style === 'rings') {
      draft.use('ring-particles', `received += ${color} * ringReflectance(albedo.a, ${direction}, toCamera);`);
    } else if (key.style === 'lommel-seeliger') {
      draft.use('lommel-seeliger', `received += ${color} * lommelSeeliger(normal, ${direction}, toCamera);`);
    } else {
      draft.use('lambert', `received += ${color} * lambert(normal, ${direction});`);
    }
  }
  draft.add('var color = albedo.rgb * received;');
}

/** A highlight bounces off the top of a surface without entering it, so it is not tinted by the albedo. */
export function addHighlights(draft: ShaderDraft, key: PlanetKey): void {
  if (!isGlossy(key)) return;
  if (key.specularMap)
    draft.use('specular-map', 'let gloss = planet.specularColor * sampleMap(specularMap, mapSampler, at).r;');
  else draft.add('let gloss = planet.specularColor;');
  const law = key.highlight === 'phong' ? 'phong' : 'blinnPhong';
  for (const { color, direction } of eachLight(key)) {
    draft.use(key.highlight, `color += ${color} * gloss * ${law}(normal, ${direction}, toCamera);`);
  }
}

/** Takes `color` back up to the camera, past the clouds and through the air. */
export function addAscent(draft: ShaderDraft, key: PlanetKey): void {
  if (key.style === 'diffuse-night') draft.use('night-map', 'color += nightLights(up, at);');
  if (key.clouds) draft.add('color = mix(color, cloud, cloudCover(up, toCamera, at));');
  if (key.atmosphere) draft.add('color = throughAir(color, input.position, toCamera, aboveAir);');
}

/** WGSL expressions for each light. Only the first has been through the shadows. */
function eachLight({ lights }: PlanetKey): { color: string; direction: string }[] {
  return Array.from({ length: lights }, (_, index) => ({
    color: index === 0 ? 'sunlight' : `planet.lightColors[${index}].rgb`,
    direction: `planet.lightDirections[${index}].xyz`,
  }));
}
