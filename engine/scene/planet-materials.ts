/** How each body looks: which maps it has, and which of the shader's options they call for. */
import { type Atmosphere, Material, type MaterialOptions } from '../planet/material.ts';
import { BODIES, type BodyName } from '../sky/bodies.ts';
import type { TextureLibrary } from '../textures/texture-library.ts';

/** Each applies only to the bodies that have such a thing. All are on by default, except the grid. */
export interface PlanetFeatures {
  /** Off, a body shows its bare map, with no night side, air, cloud or shadow. */
  lighting: boolean;
  atmosphere: boolean;
  clouds: boolean;
  nightLights: boolean;
  /** The Sun's glint on water. */
  gloss: boolean;
  /** Hills, from a normal map. */
  relief: boolean;
  eclipses: boolean;
  rings: boolean;
  ringShadows: boolean;
  limbDarkening: boolean;
  grid: boolean;
}

export const DEFAULT_FEATURES: Readonly<PlanetFeatures> = {
  lighting: true,
  atmosphere: true,
  clouds: true,
  nightLights: true,
  gloss: true,
  relief: true,
  eclipses: true,
  rings: true,
  ringShadows: true,
  limbDarkening: true,
  grid: false,
};

export const FEATURE_NAMES = Object.keys(DEFAULT_FEATURES) as (keyof PlanetFeatures)[];

/**
 * The strength of sunlight. The maps were made to different scales, and this brings each one's highlights near white.
 */
export const EXPOSURE: Readonly<Record<BodyName, number>> = {
  sun: 1,
  mercury: 2,
  venus: 1.15,
  earth: 1.35,
  moon: 1.45,
  mars: 1.15,
  jupiter: 1.3,
  saturn: 1.05,
  uranus: 1.1,
  neptune: 1.4,
};

/** Five times the true 8 km, or the limb would be thinner than a pixel of a whole-disc picture. In Earth radii. */
const EARTH_SCALE_HEIGHT = 40 / BODIES.earth.radius;

/**
 * The air is as much thinner as it is taller, so a ray from the zenith meets the true amount. The numerators are its
 * optical depths at 680, 550 and 440 nm.
 */
export const EARTH_ATMOSPHERE: Atmosphere = {
  rayleighCoefficients: [0.046 / EARTH_SCALE_HEIGHT, 0.108 / EARTH_SCALE_HEIGHT, 0.265 / EARTH_SCALE_HEIGHT],
  scaleHeight: EARTH_SCALE_HEIGHT,
  height: 6 * EARTH_SCALE_HEIGHT,
};

const LINEAR = { colorSpace: 'linear' } as const;

/** Asks the library only for the maps that the features need. */
export function globeMaterial(textures: TextureLibrary, body: BodyName, features: PlanetFeatures): Material {
  const { lighting, grid } = features;
  const base = { diffuseMap: textures.fromImagery(`${body}.jpg`), flattening: BODIES[body].flattening, grid };
  if (body === 'sun')
    return new Material({
      ...base,
      lighting: false,
      diffuseColor: [1.25, 1.25, 1.25],
      limbDarkening: features.limbDarkening,
    });
  if (!lighting) return new Material({ ...base, lighting });
  if (body === 'earth') return new Material({ ...base, ...earthLayers(textures, features) });
  // The Moon is covered in dust, and when full is as bright at its edge as in its middle. Lambert's law would show a
  // ball.
  if (body === 'moon') return new Material({ ...base, style: 'lommel-seeliger' });
  const ringRadii = ringRadiiOf(body);
  if (!ringRadii || !features.rings || !features.ringShadows) return new Material(base);
  const ringShadowMap = textures.fromImagery(`${body}-rings.png`, { ...LINEAR, alphaAsGrey: true });
  return new Material({ ...base, ringRadii, ringShadowMap });
}

/** The same air as the ground's material has, or the two would not meet at the limb. */
export function skyMaterial(): Material {
  return new Material({ style: 'sky', atmosphere: EARTH_ATMOSPHERE, flattening: BODIES.earth.flattening });
}

/**
 * The strip gives colour and opacity against radius. It needs no second axis, as orbiting particles soon smear any
 * feature all the way round.
 */
export function ringMaterial(textures: TextureLibrary, body: BodyName, features: PlanetFeatures): Material {
  return new Material({
    style: 'rings',
    diffuseMap: textures.fromImagery(`${body}-rings.png`),
    // The strip is a dull grey. The particles are ice, about as bright as the globe's clouds.
    diffuseColor: [3.7, 3.6, 3.1],
    sampler: { addressU: 'transparent-border', addressV: 'clamp' },
    ringRadii: ringRadiiOf(body),
    flattening: BODIES[body].flattening,
    globeShadow: features.lighting && features.ringShadows,
  });
}

/** In the body's own radii. */
export function ringRadiiOf(body: BodyName): [inner: number, outer: number] | undefined {
  const { rings, radius } = BODIES[body];
  return rings && [rings[0] / radius, rings[1] / radius];
}

function earthLayers(textures: TextureLibrary, features: PlanetFeatures): MaterialOptions {
  const { atmosphere, clouds, nightLights, gloss, relief } = features;
  return {
    ...(atmosphere && { atmosphere: EARTH_ATMOSPHERE }),
    ...(clouds && { cloudMap: textures.fromImagery('earth-clouds.jpg', LINEAR) }),
    ...(nightLights && { nightMap: textures.fromImagery('earth-night.jpg') }),
    ...(relief && { normalMap: textures.fromImagery('earth-normal.jpg', LINEAR), reliefScale: 0.3 }),
    // Wind roughens the sea, so the glint is a broad, faint patch and not an image of the Sun.
    ...(gloss && {
      specularMap: textures.fromImagery('earth-water.jpg', LINEAR),
      specularColor: [0.3, 0.28, 0.24],
      specularPower: 120,
    }),
  };
}
