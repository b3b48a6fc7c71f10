/** Which keys make sense. One that does not is refused with its reason, never drawn as something else. */
import { EngineError } from '../engine-error.ts';
import { isDefault, isGlossy, KEY_OPTIONS, PLANET_KEY_AXES, type PlanetKey } from './planet-key.ts';

/** When `applies` holds, each of `options` must keep its default. */
interface KeyRule {
  applies(key: PlanetKey): boolean;
  options: (keyof PlanetKey)[];
  reason: string;
}

/** The first rule that is broken gives the message, so the more telling reasons come first. */
const RULES: KeyRule[] = [
  {
    applies: (key) => key.style === 'emissive',
    options: ['eclipseShadows', 'ringShadows', 'atmosphere', 'clouds', 'specularMap', 'normalMap', 'twoSided'],
    reason: 'an emissive surface is not lit',
  },
  {
    applies: (key) => key.style !== 'emissive',
    options: ['limbDarkening'],
    reason: 'only an emissive body glows from within',
  },
  {
    applies: (key) => key.lights === 0,
    options: ['eclipseShadows', 'ringShadows', 'atmosphere', 'clouds'],
    reason: 'it acts on sunlight, and there are no lights',
  },
  {
    applies: (key) => key.style === 'diffuse' || key.style === 'lommel-seeliger' || key.style === 'rings',
    options: ['specularMap'],
    reason: 'this style has no highlight',
  },
  {
    applies: (key) => key.style === 'sky',
    options: ['diffuseMap', 'specularMap', 'normalMap', 'overlays', 'clouds', 'grid', 'vertexColor', 'twoSided'],
    reason: 'the sky has no surface',
  },
  {
    applies: (key) => key.style === 'rings',
    options: ['normalMap', 'overlays', 'atmosphere', 'clouds', 'grid'],
    reason: 'rings are a flat sheet of particles',
  },
  {
    applies: (key) => key.style === 'specular-pass',
    options: ['diffuseMap', 'overlays', 'atmosphere', 'clouds', 'grid', 'vertexColor'],
    reason: 'a specular pass adds only the highlight, to a surface that has been drawn already',
  },
  {
    applies: (key) => !key.diffuseMap,
    options: ['alphaTexture', 'addressU', 'addressV'],
    reason: 'it says how to read the diffuse map, and there is none',
  },
  {
    applies: (key) => key.mapping === 'mesh',
    options: ['clouds', 'grid'],
    reason: 'it needs the latitude and longitude of the globe mapping',
  },
  { applies: (key) => key.stereo, options: ['instanced'], reason: 'stereo uses the instances for its two eyes' },
  {
    applies: (key) => key.atmosphere || key.ringShadows || key.style === 'rings',
    options: ['instanced'],
    reason: 'air and rings have one centre, which instances cannot share',
  },
];

/**
 * Fills in the defaults, and checks the result.
 * @throws EngineError naming the option at fault, and why it cannot be.
 */
export function planetKey(options: Partial<PlanetKey> = {}): PlanetKey {
  for (const [option, value] of Object.entries(options)) checkValue(option, value);
  const entries = KEY_OPTIONS.map((option) => [option, options[option] ?? PLANET_KEY_AXES[option][0]]);
  const key = canonical(Object.fromEntries(entries) as PlanetKey);
  for (const { applies, options: barred, reason } of RULES) {
    const option = applies(key) && barred.find((candidate) => !isDefault(key, candidate));
    if (option) throw new EngineError(`A planet shader of style ${key.style} cannot have ${option} here: ${reason}.`);
  }
  return key;
}

/** Settles the options that a style implies or has no use for, so that one shader does not get two keys. */
function canonical(key: PlanetKey): PlanetKey {
  const { style } = key;
  return {
    ...key,
    lights: style === 'emissive' ? 0 : key.lights,
    atmosphere: style === 'sky' || key.atmosphere,
    highlight: isGlossy(key) ? key.highlight : 'blinn-phong',
    // Rings are always lit from both sides, and are mapped by radius.
    twoSided: style !== 'rings' && key.twoSided,
    mapping: style === 'rings' || style === 'sky' ? 'globe' : key.mapping,
  };
}

/** Keys also come from plain JavaScript and from config files, where the compiler has checked nothing. */
function checkValue(option: string, value: unknown): void {
  if (!Object.hasOwn(PLANET_KEY_AXES, option)) {
    throw new EngineError(`A planet key has no option "${option}". Its options are ${KEY_OPTIONS.join(', ')}.`);
  }
  const allowed: readonly unknown[] = PLANET_KEY_AXES[option as keyof PlanetKey];
  if (value !== undefined && !allowed.includes(value)) {
    throw new EngineError(`A planet key's ${option} is one of ${allowed.toSorted().join(', ')}, not ${String(value)}.`);
  }
}
