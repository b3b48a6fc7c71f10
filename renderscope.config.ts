import { PLANET_KEY_AXES, type PlanetKey, planetShaderSource } from './engine/index.ts';
import type { Config } from './index.ts';

// The bundled engine gets its site in the same way as every other renderer.
export default {
  name: 'Planet engine',
  description: 'Draws the Sun, the planets and the Moon with WebGPU, as they stand in the sky on any date.',
  sources: ['engine'],
  exclude: ['**/*.test.ts', '**/test-support'],
  cases: ['testcases/planets/*.case.ts'],
  baselines: 'testcases/planets/baselines',
  variants: [
    { name: 'Planet shader', axes: PLANET_KEY_AXES, emit: (key) => planetShaderSource(key as Partial<PlanetKey>) },
  ],
  liveVariants: true,
  walkthrough: { case: 'earth', pixel: [236, 250] },
  guides: ['engine/guides/render-flow.md', 'engine/guides/register-packing.md', 'engine/guides/add-an-option.md'],
  demos: [{ id: 'viewer', title: 'Planet viewer', page: 'engine/viewer/index.html' }],
} satisfies Config;
