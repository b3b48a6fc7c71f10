import type { RenderCase } from '../case.ts';
import { isCloud, onDisc, patch, percentage, verdict } from './measures.ts';
import { COMMON_SHEET, drawScene, SCENES } from './scenes.ts';
import { shaderClaims } from './shader-claims.ts';

/**
 * Mid-Atlantic: sea of one colour, far from the glint, with the Sun low enough to throw shadows clear of their clouds.
 */
const OPEN_SEA = onDisc(0.3, 10);

export default {
  ...COMMON_SHEET,
  id: 'earth-clouds',
  item: 'Planet shader, cloud layer',
  title: 'Clouds hide the ground and shade it',
  priority: 'high',
  input: 'Earth from over 18° N, 62° W on 2024-06-21 at 19:00 UTC',
  expected: ['Clouds that hide and shade the ground', 'The WGSL has a cloud layer'],
  render: drawScene(SCENES['earth-clouds']),
  assertions: [
    {
      name: 'Clouds hide part of the sea',
      check(observed) {
        const cover = percentage(patch(observed, OPEN_SEA, 25), isCloud);
        return verdict(cover >= 3 && cover <= 80, `${cover}% of the open sea is white`);
      },
    },
    {
      name: 'Clouds shade the sea beside them',
      check(observed) {
        // Cloud itself only adds blue, and sunlight changes by a tenth across the patch. Anything darker is shadow.
        const blues = patch(observed, OPEN_SEA, 25)
          .map(([, , blue]) => blue)
          .sort((a, b) => a - b);
        const [darkest, typical] = [blues[0], blues[Math.floor(blues.length / 4)]];
        return verdict(darkest < 0.86 * typical, `The sea's blue is ${typical} in the sun, and falls to ${darkest}`);
      },
    },
    ...shaderClaims('diffuse lighting', 'a highlight', 'Rayleigh scattering', 'a cloud layer'),
  ],
} satisfies RenderCase;
