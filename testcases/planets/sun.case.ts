import type { RenderCase } from '../case.ts';
import { brightnessAt, onDisc, verdict } from './measures.ts';
import { COMMON_SHEET, drawScene, SCENES } from './scenes.ts';
import { shaderClaims } from './shader-claims.ts';

const ALL_ROUND = Array.from({ length: 24 }, (_, step) => step * 15);

export default {
  ...COMMON_SHEET,
  id: 'sun',
  item: 'Planet shader, emissive style',
  title: 'The Sun shines by its own light',
  priority: 'high',
  input: 'The Sun from Earth on 2024-06-01',
  expected: ['A self-luminous disc with no terminator', 'The WGSL has no lighting'],
  render: drawScene(SCENES.sun),
  assertions: [
    {
      name: 'The disc glows all round, against black',
      check(observed) {
        const dimmest = Math.min(...ALL_ROUND.map((angle) => brightnessAt(observed, onDisc(0.92, angle), 6)));
        const space = Math.max(...ALL_ROUND.map((angle) => brightnessAt(observed, onDisc(1.04, angle), 2)));
        return verdict(
          dimmest > 60 && space === 0,
          `Brightness is at least ${dimmest} inside the edge, and ${space} outside`,
        );
      },
    },
    ...shaderClaims(),
  ],
} satisfies RenderCase;
