/** Assertions on the emitted WGSL: that it has the effects of its case, and no trace of the others. */
import type { Assertion, Observation } from '../case.ts';
import { verdict } from './measures.ts';

/** `calls` must each occur in some fragment entry point. `trace` is any mention at all, in code or in a comment. */
const EFFECTS = {
  'diffuse lighting': { calls: [/\b(lambert|lommelSeeliger)\(/], trace: /light|lambert|seeliger/i },
  'a highlight': { calls: [/\w*phong\(/i], trace: /phong|specular/i },
  'Rayleigh scattering': { calls: [/\bthroughAir\(/, /\bskyColor\(/], trace: /rayleigh|atmosphere/i },
  'a cloud layer': { calls: [/\bcloudCover\(/, /\bcloudShadow\(/], trace: /cloud/i },
  'an eclipse shadow': { calls: [/\beclipseShadow\(/], trace: /eclipse|umbra/i },
  rings: { calls: [/\bringReflectance\(/], trace: /\bring|Ring/ },
  'ring shadows': { calls: [/\bringShadow\(/, /\bglobeShadow\(/], trace: /ringShadow|globeShadow/ },
};

type Effect = keyof typeof EFFECTS;

export function shaderClaims(...wanted: Effect[]): Assertion[] {
  const unwanted = (Object.keys(EFFECTS) as Effect[]).filter((effect) => !wanted.includes(effect));
  return [
    ...wanted.map((effect) => ({
      name: `The WGSL has ${effect}`,
      check: (observed: Observation) => has(observed, effect),
    })),
    { name: 'The WGSL has no other effect', check: (observed) => lacks(observed, unwanted) },
  ];
}

function has({ shaders }: Observation, effect: Effect): string {
  const entryPoints = shaders.map(({ code }) => code.split('@fragment')[1]?.replace(/\/\/.*/g, '')).join('\n');
  const found = EFFECTS[effect].calls.map((call) => call.exec(entryPoints)?.[0].slice(0, -1));
  return verdict(
    found.every(Boolean),
    `Calls ${found.map((name, i) => name ?? `nothing like ${EFFECTS[effect].calls[i]}`).join(' and ')}`,
  );
}

function lacks({ shaders }: Observation, effects: Effect[]): string {
  // Every planet shader declares the same constants, whether it reads them or not.
  const text = shaders.map(({ code }) => code.replace(/struct PlanetConstants \{[^}]*\}/, '')).join('\n');
  const present = effects.filter((effect) => EFFECTS[effect].trace.test(text));
  return verdict(
    present.length === 0,
    present.length ? `Has ${present.join(', ')}` : `No trace of ${effects.join(', ')}`,
  );
}
