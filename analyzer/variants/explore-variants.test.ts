import { expect, it } from 'vitest';
import { DEFAULT_LIMITS, type VariantGenerator } from '../options.ts';
import { exploreVariants } from './explore-variants.ts';

const explore = async (generator: VariantGenerator) =>
  (await exploreVariants({ root: '/', limits: DEFAULT_LIMITS, variants: [generator] }))[0];

it('says what each option adds, also one that needs another', async () => {
  const matrix = await explore({
    name: 'surface',
    axes: { map: [false, true], tint: [false, true] },
    emit({ map, tint }) {
      if (tint && !map) throw new Error('A tint needs a map.');
      return [
        'struct U { tint: vec4f } @group(0) @binding(0) var<uniform> u: U;',
        ...(map ? ['@group(0) @binding(1) var image: texture_2d<f32>;'] : []),
        '@fragment fn main() -> @location(0) vec4f {',
        map ? 'var c = textureLoad(image, vec2(0), 0);' : 'var c = vec4f(1);',
        ...(tint ? ['c *= u.tint;'] : []),
        'return c; }',
      ].join('\n');
    },
  });
  expect(matrix.exhaustive).toBe(true);
  expect(matrix.variants.map(({ code, refused }) => refused ?? code.length)).toEqual([4, 'A tint needs a map.', 5, 6]);
  expect(matrix.lines[matrix.variants[3].code[4]]).toBe('c *= u.tint;');
  expect(matrix.options).toEqual([
    { axis: 'map', value: true, linesAdded: 2, linesRemoved: 1, bindings: ['image'], uniforms: [] },
    { axis: 'tint', value: true, linesAdded: 1, linesRemoved: 0, bindings: [], uniforms: ['tint'] },
  ]);
});

it('emits every option and every pair where the keys are too many', async () => {
  const axes = Object.fromEntries(Array.from({ length: 20 }, (_, axis) => [`a${axis}`, [0, 1, 2]]));
  const { variants, exhaustive } = await explore({ name: 'wide', axes, emit: (key) => `// ${Object.values(key)}` });
  const withOptions = (count: number): number =>
    variants.filter(({ key }) => key.filter(Boolean).length === count).length;
  expect([exhaustive, ...[0, 1, 2, 20].map(withOptions)]).toEqual([false, 1, 40, 190 * 4, 1]);
  const keys = new Set(variants.map(({ key }) => key.join()));
  for (const { key } of variants) expect(keys).toContain(key.with(key.findLastIndex(Boolean), 0).join());
});

it('names a generator that cannot emit anything', async () => {
  await expect(explore({ name: 'g', axes: { a: [] }, emit: () => '' })).rejects.toThrow('"a" of the generator "g"');
  await expect(
    explore({ name: 'g', axes: { a: [1] }, emit: () => Promise.reject(new Error('Broken.')) }),
  ).rejects.toThrow('every key: Broken.');
});
