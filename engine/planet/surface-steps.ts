/** The first half of the fragment stage: what the surface is like at this pixel, before any light falls on it. */
import type { PlanetKey } from './planet-key.ts';
import type { ShaderDraft } from './shader-draft.ts';
import { needsCamera, needsNormal, readsMaps } from './stage-inputs.ts';

/** The first binding of group 1 that the `.wgsl` modules leave free. */
const FIRST_OVERLAY_BINDING = 9;

/** Defines those that are needed of `up` (the smooth normal), `toCamera` and `at` (the place on the maps). */
export function addPlace(draft: ShaderDraft, key: PlanetKey): void {
  // Interpolation shortens a normal between vertices, so it is made unit length again for each fragment.
  if (needsNormal(key)) draft.add('let up = normalize(input.normal);');
  if (needsCamera(key)) {
    // To move the eye one way is to move the world the other.
    const position = key.stereo ? 'input.position - input.side * stereo.eyeOffset' : 'input.position';
    draft.use('camera', `let toCamera = directionToCamera(${position});`);
  }
  if (!readsMaps(key)) return;
  // Derivatives compare neighbouring pixels, so they are taken here at the top, before any pixel can have branched.
  if (key.style === 'rings') draft.use('ring-radii', 'let at = mapPoint(ringUv(input.position.xy));');
  else if (key.mapping === 'mesh') draft.add('let at = mapPoint(input.uv);');
  else draft.use('globe-mapping', 'let at = globeMapPoint(up);');
}

/** Defines `albedo`: the share of each colour that the surface sends back, with its coverage in alpha. */
export function addAlbedo(draft: ShaderDraft, key: PlanetKey): void {
  draft.add('var albedo = vec4f(planet.diffuseColor, planet.opacity);');
  if (key.diffuseMap) addDiffuseMap(draft, key);
  if (key.vertexColor) draft.add('albedo *= input.color;');
  for (let index = 0; index < key.overlays; index++) {
    // WGSL has no arrays of textures, so each overlay gets a binding of its own.
    draft.declarations.push(
      `@group(1) @binding(${FIRST_OVERLAY_BINDING + index}) var overlayMap${index}: texture_2d<f32>;`,
    );
    draft.use('overlay', `albedo = withOverlay(albedo, overlayMap${index}, ${index}u, at);`);
  }
}

/** Defines `normal`, which is the one that the lights see. */
export function addShadingNormal(draft: ShaderDraft, key: PlanetKey): void {
  let normal = 'up';
  if (key.normalMap) {
    if (key.mapping === 'globe') draft.use('globe-tangent');
    draft.use('normal-map');
    normal = `bumpedNormal(up, ${key.mapping === 'globe' ? 'eastTangent(up)' : 'input.tangent'}, at)`;
  }
  // The flip comes after the normal map, so that a bump seen from behind is a dent.
  if (key.twoSided) draft.add('let facing = select(-1.0, 1.0, front);');
  draft.add(`let normal = ${normal}${key.twoSided ? ' * facing' : ''};`);
}

/** Mirroring acts on the coordinates before the sampler does; a border acts on the texel afterwards. */
function addDiffuseMap(draft: ShaderDraft, { addressU, addressV, alphaTexture }: PlanetKey): void {
  const modes = [addressU, addressV];
  let place = 'at';
  if (modes.includes('mirror-once')) {
    draft.useShared('mirror-once');
    place = `mirrorOnce(at, vec2f(${modes.map((mode) => (mode === 'mirror-once' ? '1.0' : '0.0')).join(', ')}))`;
  }
  draft.use('diffuse-map', `var texel = sampleMap(diffuseMap, mapSampler, ${place});`);
  modes.forEach((mode, index) => {
    if (mode !== 'black-border' && mode !== 'transparent-border') return;
    const [border, axis] = [mode === 'black-border' ? 'BLACK_BORDER' : 'TRANSPARENT_BORDER', 'xy'[index]];
    draft.useShared(
      'border',
      `texel = withBorder(texel, ${border}, at.uv.${axis}, textureDimensions(diffuseMap).${axis});`,
    );
  });
  if (alphaTexture) draft.use('alpha-texture', 'texel = asMask(texel);');
  draft.add('albedo *= texel;');
}
