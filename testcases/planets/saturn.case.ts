import type { RenderCase } from '../case.ts';
import { brightnessAt, type Place, verdict } from './measures.ts';
import { COMMON_SHEET, drawScene, SCENES } from './scenes.ts';
import { shaderClaims } from './shader-claims.ts';

/** The dense B ring, in the sun and behind the globe. */
const B_RING: Record<string, Place> = { lit: [85, 330], shaded: [335, 145] };
/** The thin C ring, with space behind it and with the sunlit globe behind it. */
const C_RING: Record<string, Place> = { overSpace: [122, 315], overGlobe: [218, 335] };
/** The globe, just north of the equator and just south of it, where the rings' shadow lies. */
const GLOBE: Record<string, Place> = { lit: [208, 305], shaded: [210, 323] };

export default {
  ...COMMON_SHEET,
  id: 'saturn',
  item: 'Planet shader, rings style and ring shadows',
  title: 'Saturn and its rings shade each other',
  priority: 'high',
  input: 'Saturn from over 27° N, 138° E on 2023-08-27, with the Sun 9° above the rings',
  expected: [
    'Translucent rings',
    "Their shadow on the globe, and the globe's on them",
    'The WGSL has rings and ring shadows',
  ],
  render: drawScene(SCENES.saturn),
  assertions: [
    {
      name: 'The globe shows through the rings',
      check(observed) {
        const [alone, backed] = [C_RING.overSpace, C_RING.overGlobe].map((place) => brightnessAt(observed, place, 1));
        return verdict(
          alone > 30 && backed > 1.5 * alone,
          `The C ring's brightness is ${alone} over space and ${backed} over the globe`,
        );
      },
    },
    {
      name: 'The rings cast a shadow on the globe',
      check(observed) {
        const [lit, shaded] = [GLOBE.lit, GLOBE.shaded].map((place) => brightnessAt(observed, place, 1));
        return verdict(
          lit > 150 && shaded < lit / 3,
          `The globe's brightness is ${lit} in the sun and ${shaded} in the shadow`,
        );
      },
    },
    {
      name: 'The globe casts a shadow on the rings',
      check(observed) {
        const [lit, shaded] = [B_RING.lit, B_RING.shaded].map((place) => brightnessAt(observed, place, 3));
        return verdict(
          lit > 120 && shaded < lit / 4,
          `The B ring's brightness is ${lit} in the sun and ${shaded} in the shadow`,
        );
      },
    },
    ...shaderClaims('diffuse lighting', 'rings', 'ring shadows'),
  ],
} satisfies RenderCase;
