import { describe, expect, test } from 'vitest';
import { cameraAt, card, onGlobe, shootGlobe, sunFrom } from '../test-support/globe-shots.ts';
import { expectBytes, useStudio } from '../test-support/studio.ts';
import type { Eclipse } from './eclipse-shadow.ts';
import { ringGeometry } from './globe-geometry.ts';
import type { MaterialOptions } from './material.ts';

const studio = useStudio();

describe('eclipses', () => {
  /** Seen from the card, the Sun's disc measures 0.2 at the occluder's distance. */
  function eclipse(occluderRadius: number, y = 0, more: Partial<Eclipse> = {}): Eclipse {
    return { sunPosition: [1e6, y, 0], sunRadius: 2e3, occluderPosition: [100, y, 0], occluderRadius, ...more };
  }
  const shoot = (...eclipses: Eclipse[]) => shootGlobe(studio, {}, { geometry: card(studio), eclipses });

  test('a large occluder leaves an umbra, within a penumbra that is as wide as the Sun', async () => {
    const picture = await shoot(eclipse(0.5));
    expectBytes(
      [0, 0.28, 0.72].map((right) => onGlobe(picture, right)[0]),
      [0, 0, 255],
    );
    const penumbra = picture.row(50).slice(66, 85);
    expect(penumbra.every((value, i) => value > (penumbra[i - 1] ?? 0) && value < 255)).toBe(true);
  });

  test('equal discs one radius apart overlap by 2/3 − √3 / 2π', async () => {
    expectBytes(onGlobe(await shoot(eclipse(0.2)), 0, 0.2), [255 * (1 / 3 + Math.sqrt(3) / (2 * Math.PI))]);
  });

  test('a small one leaves a ring of the Sun', async () => {
    expectBytes(onGlobe(await shoot(eclipse(0.1)), 0.04), [255 * 0.75]);
  });

  test('a body behind the surface casts nothing on it', async () => {
    expectBytes(onGlobe(await shoot(eclipse(0.5, 0, { occluderPosition: [-100, 0, 0] })), 0), [255]);
  });

  test('four shadows multiply', async () => {
    const picture = await shoot(eclipse(0.1, -0.6), eclipse(0.1), eclipse(0.1, 0.6), eclipse(0.1, 0.6));
    expectBytes(
      [-0.6, 0, 0.6].map((right) => onGlobe(picture, right)[0]),
      [191, 191, 255 * 0.75 ** 2],
    );
  });

  test("the umbra's glow is whole at its edge, and three tenths in its middle", async () => {
    const picture = await shoot(eclipse(0.6, 0, { glow: [0.4, 0.2, 0] }));
    expectBytes([...onGlobe(picture, 0.4).slice(0, 3), onGlobe(picture, 0)[0]], [102, 51, 0, 30.6]);
  });
});

describe('rings', () => {
  const ringRadii = [1.5, 2] as const;
  /** From over the north pole, at 25 pixels to the radius. Model x is to the right. */
  const above = () => ({
    geometry: ringGeometry(studio.device, ...ringRadii),
    camera: cameraAt([0, 0, 10], 4.04, [0, 1, 0]),
  });
  const rings = (alpha: number): MaterialOptions => ({
    style: 'rings',
    ringRadii,
    diffuseMap: studio.texture(64, 1, () => [255, 0, 0, alpha]),
    sampler: { addressU: 'transparent-border', addressV: 'clamp' },
  });
  const overBlue = { pass: { color: [0, 0, 1, 1] } } as const;

  test('lie between their radii, and let through what their opacity says', async () => {
    const picture = await shootGlobe(studio, rings(153), { ...above(), ...overBlue, lights: sunFrom([0, 0, 1]) });
    // Lit and seen square on: 1 − 0.4² of the light is caught, by particles of cleanness 0.1 + 0.9 × 0.6.
    expectBytes(onGlobe(picture, 0.88), [255 * 0.84 * 0.64, 0, 102]);
    expect(picture.row(50).flatMap((red, x) => (red > 70 && x > 50 ? [x] : []))).toEqual([
      88, 89, 90, 91, 92, 93, 94, 95, 96, 97, 98, 99,
    ]);
  });

  test('hide more at a slant', async () => {
    const camera = cameraAt([10 * Math.cos(Math.PI / 6), 0, 5], 4.04);
    expectBytes(onGlobe(await shootGlobe(studio, rings(153), { ...above(), ...overBlue, camera }), 0.88).slice(2), [
      255 * 0.4 ** 2,
    ]);
  });

  test('glow from behind where they are thin, and not where they are dense', async () => {
    const backlit = { ...above(), lights: sunFrom([0, 0, -1]) };
    // With light and view both square on, single scattering gives 2 τ exp(−τ).
    expectBytes(onGlobe(await shootGlobe(studio, rings(153), backlit), 0.88), [255 * 2 * -Math.log(0.4) * 0.4 * 0.64]);
    expectBytes(onGlobe(await shootGlobe(studio, rings(255), backlit), 0.88), [0]);
  });

  test("lie in the globe's shadow as far as its polar radius reaches", async () => {
    // With the Sun 30° up, the shadow's tip is at √(1 + (polar / tan 30°)²): 2 for a sphere, and 1.71 for a polar 0.8.
    const shot = { ...above(), lights: sunFrom([Math.sqrt(3), 0, 1]) };
    const shade = async (flattening: number): Promise<boolean[]> => {
      const picture = await shootGlobe(studio, { ...rings(255), globeShadow: true, flattening }, shot);
      return [-1.64, -1.8, 1.8].map((x) => onGlobe(picture, x / 2)[0] === 0);
    };
    expect(await shade(0)).toEqual([true, true, false]);
    expect(await shade(0.2)).toEqual([true, false, false]);
  });

  test('shade the winter hemisphere, between the latitudes that their edges reach', async () => {
    const material = { ringRadii, ringShadowMap: studio.texture(64, 1, () => 102) };
    const shot = { lights: sunFrom([Math.sqrt(3), 0, 1]) };
    const [shaded, clear] = [await shootGlobe(studio, material, shot), await shootGlobe(studio, {}, shot)];
    // From (x, 0, z), the ray meets the plane at x − √3 z. That is 1.5 at z = −0.32, and 1.75 at z = −0.52.
    // At 30° the path through the sheet is doubled.
    const share = (up: number): number => onGlobe(shaded, 0, up)[0] / onGlobe(clear, 0, up)[0];
    expect([share(0.52), share(-0.28)]).toEqual([1, 1]);
    for (const up of [-0.36, -0.52]) expect(share(up)).toBeCloseTo(0.6 ** 2, 1.7);
  });
});
