import type { ShaderAddressMode } from '../textures/samplers.ts';

/**
 * How a surface answers to light. `specular-pass` gives the highlight alone, to add over an earlier draw; `sky` is air
 * seen against space; `lommel-seeliger` is the dust of airless bodies.
 */
export type SurfaceStyle =
  'diffuse' | 'emissive' | 'diffuse-night' | 'specular' | 'specular-pass' | 'sky' | 'rings' | 'lommel-seeliger';

export type Highlight = 'blinn-phong' | 'phong';

/**
 * Everything that changes the text of a planet shader, and nothing else. Numbers such as colours are constants, so any
 * number of bodies that differ only in those share one shader.
 *
 * One shader with a branch for every option would be simpler to build. But a GPU reserves registers for the longest
 * path through a shader, and would have to bind every map, whether or not a given body takes that path.
 */
export interface PlanetKey {
  readonly style: SurfaceStyle;
  /** Counts, each from 0 to 4. They are unrolled, so no pixel pays for a light that is not there. */
  readonly lights: number;
  readonly eclipseShadows: number;
  readonly overlays: number;
  readonly diffuseMap: boolean;
  readonly specularMap: boolean;
  readonly normalMap: boolean;
  readonly atmosphere: boolean;
  readonly clouds: boolean;
  /** On a globe, the rings' shadow. On the rings, the globe's. */
  readonly ringShadows: boolean;
  /** Back faces are lit as if their normals were turned round. */
  readonly twoSided: boolean;
  /** The diffuse map gives coverage, not colour. */
  readonly alphaTexture: boolean;
  readonly vertexColor: boolean;
  readonly stereo: boolean;
  /** Each instance has a `placement`: its centre in xyz, and its scale in w. */
  readonly instanced: boolean;
  readonly grid: boolean;
  readonly limbDarkening: boolean;
  readonly highlight: Highlight;
  /** Where map coordinates come from: the normal at each fragment, or the `uv` of each vertex. */
  readonly mapping: 'globe' | 'mesh';
  /** What the shader must add to the sampler's work on the diffuse map. */
  readonly addressU: ShaderAddressMode | 'none';
  readonly addressV: ShaderAddressMode | 'none';
}

const FLAG = [false, true] as const;
const ADDRESSING = ['none', 'mirror-once', 'black-border', 'transparent-border'] as const;

/** Every value of every option. The first is the default. */
export const PLANET_KEY_AXES: { readonly [Option in keyof PlanetKey]: readonly PlanetKey[Option][] } = {
  style: ['diffuse', 'emissive', 'diffuse-night', 'specular', 'specular-pass', 'sky', 'rings', 'lommel-seeliger'],
  lights: [1, 0, 2, 3, 4],
  eclipseShadows: [0, 1, 2, 3, 4],
  overlays: [0, 1, 2, 3, 4],
  diffuseMap: FLAG,
  specularMap: FLAG,
  normalMap: FLAG,
  atmosphere: FLAG,
  clouds: FLAG,
  ringShadows: FLAG,
  twoSided: FLAG,
  alphaTexture: FLAG,
  vertexColor: FLAG,
  stereo: FLAG,
  instanced: FLAG,
  grid: FLAG,
  limbDarkening: FLAG,
  highlight: ['blinn-phong', 'phong'],
  mapping: ['globe', 'mesh'],
  addressU: ADDRESSING,
  addressV: ADDRESSING,
};

export const KEY_OPTIONS = Object.keys(PLANET_KEY_AXES) as (keyof PlanetKey)[];

export function isDefault(key: PlanetKey, option: keyof PlanetKey): boolean {
  return key[option] === PLANET_KEY_AXES[option][0];
}

/** Whether the shader has a highlight. On the night style, a specular map brings one. */
export function isGlossy({ style, specularMap }: PlanetKey): boolean {
  return style === 'specular' || style === 'specular-pass' || specularMap;
}

/** The key in few words, such as `planet diffuse diffuseMap lights=2`. Equal keys give equal text, and no others do. */
export function describeKey(key: PlanetKey): string {
  // An emissive key never has lights, so that goes without saying.
  const implied = key.style === 'emissive' ? ['style', 'lights'] : ['style'];
  const chosen = KEY_OPTIONS.filter((option) => !implied.includes(option) && !isDefault(key, option));
  const words = chosen.map((option) => (key[option] === true ? option : `${option}=${key[option]}`));
  return ['planet', key.style, ...words].join(' ');
}
