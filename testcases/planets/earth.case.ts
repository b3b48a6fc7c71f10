import type { RenderCase } from '../case.ts';
import { isCloud, meanColor, onDisc, patch, percentage, verdict } from './measures.ts';
import { COMMON_SHEET, drawScene, SCENES } from './scenes.ts';
import { shaderClaims } from './shader-claims.ts';

/** The half of the limb that faces the Sun. */
const SUNWARD = [120, 140, 160, 180, 200, 220];
/** Open sea, off Newfoundland and off Ascension Island. */
const SEAS = [onDisc(0.72, 150), onDisc(0.72, 235)];

export default {
  ...COMMON_SHEET,
  id: 'earth',
  item: 'Planet shader, atmosphere',
  title: 'Clear air gives Earth a blue limb',
  priority: 'high',
  input: 'Earth from over 20° N, 15° E on 2024-06-21 at 14:00 UTC, with clouds off',
  expected: ['No clouds', 'A blue limb beyond the solid edge', 'The WGSL has Rayleigh scattering'],
  render: drawScene(SCENES.earth),
  assertions: [
    {
      name: 'A thin blue limb stands beyond the solid edge',
      check(observed) {
        const arc = (radii: number): readonly number[] =>
          meanColor(SUNWARD.map((angle) => observed.pixel(...onDisc(radii, angle))));
        const [[red, green, blue], space] = [arc(1.015), arc(1.06)];
        const holds = blue > 80 && blue > green && green > red && blue > 1.8 * red && Math.max(...space) === 0;
        return verdict(holds, `RGB is ${red}, ${green}, ${blue} at 1.015 radii, and ${space.join(', ')} at 1.06`);
      },
    },
    {
      name: 'There are no clouds',
      check(observed) {
        const cover = percentage(
          SEAS.flatMap((sea) => patch(observed, sea, 20)),
          isCloud,
        );
        return verdict(cover === 0, `${cover}% of the open sea is white`);
      },
    },
    ...shaderClaims('diffuse lighting', 'a highlight', 'Rayleigh scattering'),
  ],
} satisfies RenderCase;
