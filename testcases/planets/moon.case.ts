import type { RenderCase } from '../case.ts';
import { brightness, brightnessAt, meanColor, onDisc, patch, verdict } from './measures.ts';
import { COMMON_SHEET, drawScene, SCENES } from './scenes.ts';
import { shaderClaims } from './shader-claims.ts';

export default {
  ...COMMON_SHEET,
  id: 'moon',
  item: 'Planet shader, eclipse shadows',
  title: "Earth's shadow crosses the Moon",
  priority: 'high',
  input: 'The Moon from Earth on 2022-11-08 at 09:30 UTC, in the partial phase of a total eclipse',
  expected: ["Earth's shadow across it, umbra and penumbra", 'The WGSL has an eclipse shadow'],
  render: drawScene(SCENES.moon),
  assertions: [
    {
      name: 'The umbra is dark and coppery',
      check(observed) {
        const color = meanColor(patch(observed, onDisc(0.75, 200), 20));
        const [red, green, blue] = color;
        const holds = brightness(color) < 45 && red > 25 && red > 1.8 * green && green > blue;
        return verdict(holds, `RGB is ${color.join(', ')}`);
      },
    },
    {
      name: 'The penumbra brightens away from the umbra',
      check(observed) {
        // Three places in the southern highlands, which are about equally bright under a full Sun.
        const [inner, middle, outer] = [270, 295, 325].map((angle) => brightnessAt(observed, onDisc(0.75, angle), 15));
        const holds = inner > 45 && middle > 1.15 * inner && outer > 1.1 * middle;
        return verdict(holds, `Brightness rises from ${inner} to ${middle} to ${outer}`);
      },
    },
    ...shaderClaims('diffuse lighting', 'an eclipse shadow'),
  ],
} satisfies RenderCase;
