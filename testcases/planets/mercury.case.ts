import type { RenderCase } from '../case.ts';
import { brightness, brightnessAt, mean, onDisc, patch, verdict } from './measures.ts';
import { COMMON_SHEET, drawScene, SCENES } from './scenes.ts';
import { shaderClaims } from './shader-claims.ts';

export default {
  ...COMMON_SHEET,
  id: 'mercury',
  item: 'Planet shader, diffuse style',
  title: 'Mercury has a day side and a night side',
  priority: 'high',
  input: 'Mercury from Earth on 2024-03-18, when it is gibbous',
  expected: ['Its map, lit by the Sun, with a terminator', 'The WGSL has diffuse lighting alone'],
  render: drawScene(SCENES.mercury),
  assertions: [
    {
      name: 'The map shows',
      check(observed) {
        // Shading alone changes by less than one step from each pixel to the next. Craters change by several.
        const levels = patch(observed, onDisc(0.45, 0), 30).map(brightness);
        const steps = levels
          .slice(1)
          .map((level, i) => Math.abs(level - levels[i]))
          .sort((a, b) => a - b);
        const typical = mean(steps.slice(0, Math.floor(steps.length * 0.9)));
        return verdict(typical > 1.5, `Neighbouring pixels differ by ${typical.toFixed(1)}`);
      },
    },
    {
      name: 'Day fades through a terminator into night',
      check(observed) {
        const [day, dusk, night] = [0.7, -0.3, -0.7].map((x) => brightnessAt(observed, onDisc(x, 0), 10));
        return verdict(
          day > 140 && dusk > 20 && dusk < day / 2 && night === 0,
          `Brightness falls from ${day} to ${dusk} to ${night}`,
        );
      },
    },
    ...shaderClaims('diffuse lighting'),
  ],
} satisfies RenderCase;
