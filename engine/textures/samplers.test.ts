import { expect, test } from 'vitest';
import { card, shootGlobe } from '../test-support/globe-shots.ts';
import { expectBytes, useStudio } from '../test-support/studio.ts';
import { type AddressMode, SAMPLERS, type SamplerState } from './samplers.ts';

const studio = useStudio();

/** The two texels, and the background that a transparent border lets through. */
const [A, B, BEHIND] = [100, 200, 51];

/** Coordinates run from −2 to 2, so each of eight pixels falls on the centre of a texel. */
async function sample(sampler: SamplerState, alongU: boolean, pixels = 8): Promise<number[]> {
  const diffuseMap = studio.texture(2, 2, (x, y) => ((alongU ? x : y) ? B : A), { mipmaps: false });
  const shot = { geometry: card(studio, -2, 2), pass: { color: [0.2, 0, 0, 1] } } as const;
  const picture = await shootGlobe(
    studio,
    { lighting: false, diffuseMap, sampler },
    { ...shot, size: [pixels, pixels] },
  );
  return alongU ? picture.row(pixels / 2) : picture.column(pixels / 2);
}

test.each<[AddressMode, number[]]>([
  ['repeat', [A, B, A, B, A, B, A, B]],
  ['mirror', [A, B, B, A, A, B, B, A]],
  ['clamp', [A, A, A, A, A, B, B, B]],
  ['mirror-once', [B, B, B, A, A, B, B, B]],
  ['black-border', [0, 0, 0, 0, A, B, 0, 0]],
  ['transparent-border', [BEHIND, BEHIND, BEHIND, BEHIND, A, B, BEHIND, BEHIND]],
])('%s, on either axis alone', async (mode, expected) => {
  expectBytes(await sample({ addressU: mode, addressV: 'repeat' }, true), expected);
  expectBytes(await sample({ addressU: 'repeat', addressV: mode }, false), expected);
});

test('a border is blended with the last texel, as a bilinear filter would', async () => {
  // These pixels lie a quarter of a texel either side of u = 1.
  expectBytes((await sample(SAMPLERS.ringShadow, true, 16)).slice(11, 14), [0.75 * B, 0.25 * B, 0]);
});

test('a nearest filter does not blend', async () => {
  expectBytes((await sample({ ...SAMPLERS.clamp, filter: 'nearest' }, true, 16)).slice(8, 12), [A, A, B, B]);
  expectBytes((await sample(SAMPLERS.clamp, true, 16)).slice(8, 12), [A, 125, 175, B]);
});

test('equal states share a sampler', () => {
  const { samplers } = studio.context;
  expect(samplers.get({ addressU: 'repeat', addressV: 'clamp', filter: 'linear' })).toBe(samplers.get(SAMPLERS.main));
  expect(samplers.get(SAMPLERS.clamp)).not.toBe(samplers.get(SAMPLERS.main));
});
