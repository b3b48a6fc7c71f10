import { describe, expect, test } from 'vitest';
import { cameraAt, card, onGlobe, shootGlobe, SIDE, sunFrom, surface, WHITE } from '../test-support/globe-shots.ts';
import { expectBytes, useStudio } from '../test-support/studio.ts';
import { Camera } from '../view/camera.ts';
import type { MaterialOptions } from './material.ts';

const studio = useStudio();
const SHINY: MaterialOptions = { diffuseColor: [0, 0, 0], specularColor: WHITE, specularPower: 4 };

describe('diffuse light', () => {
  test('follows the cosine, and stops at the terminator', async () => {
    const picture = await shootGlobe(studio, { diffuseColor: [1, 0.5, 0] }, { lights: sunFrom([0, 5, 0]) });
    expectBytes(onGlobe(picture, 0.6), [153, 76.5, 0, 255]);
    expectBytes(onGlobe(picture, 0.2, 0.5), [51, 25.5, 0]);
    expectBytes(onGlobe(picture, -0.1), [0, 0, 0]);
  });

  test('sums sunlight, reflected light and two more', async () => {
    const lights = {
      ...sunFrom([1, 0, 0], [0.5, 0, 0]),
      reflected: { direction: [0, 1, 0], color: [0, 1, 0] },
      others: [
        { direction: [0, 0, 1], color: [0, 0, 1] },
        { direction: [0, 1, 0], color: [0.5, 0, 0] },
      ],
    } as const;
    // The normal here is (0.64, 0.48, 0.6).
    expectBytes(onGlobe(await shootGlobe(studio, {}, { lights }), 0.48, 0.6), [0.56 * 255, 0.48 * 255, 153]);
    expect(() => surface(studio, {}, { lights: { ...lights, others: [...lights.others, lights.reflected] } })).toThrow(
      /5 directional lights/,
    );
  });

  test('ambient light is even, and hemisphere light follows its own up', async () => {
    const lights = { ambient: [0.2, 0, 0], hemisphere: { direction: [0, 0, 1], color: [0, 1, 0] } } as const;
    const picture = await shootGlobe(studio, {}, { lights });
    expectBytes(onGlobe(picture, 0, 0.6), [51, 204, 0]);
    expectBytes(onGlobe(picture, 0, -0.6), [51, 51, 0]);
  });

  test('Lommel-Seeliger is flat when full, and 2 cos i / (cos i + cos e) otherwise', async () => {
    const dust: MaterialOptions = { style: 'lommel-seeliger', diffuseColor: [0.4, 0, 0] };
    const full = await shootGlobe(studio, dust);
    expectBytes(
      [0, 0.5, 0.9].map((right) => onGlobe(full, right)[0]),
      [102, 102, 102],
    );
    expectBytes(onGlobe(await shootGlobe(studio, dust, { lights: sunFrom([0, 1, 0]) }), 0.6), [(102 * 1.2) / 1.4]);
  });

  test('an ellipsoid is lit by its geodetic normal', async () => {
    // At half flattening, the point (0.8, 0, 0.3) has the normal (0.8, 0, 1.2) / √2.08.
    const picture = await shootGlobe(studio, { flattening: 0.5 }, { lights: sunFrom([0, 0, 1]) });
    expectBytes(onGlobe(picture, 0, 0.3), [(255 * 1.2) / Math.sqrt(2.08)]);
    expect(picture.mask().filter((row) => row.includes('#')).length).toBeLessThanOrEqual(25);
  });

  test('a back face is culled, or with two sides lit as a front', async () => {
    const behind = {
      geometry: card(studio),
      camera: cameraAt([-10, 0, 0]),
      lights: sunFrom([-3, 4, 0]),
      pass: { color: [0, 0, 1, 1] },
    } as const;
    expectBytes(onGlobe(await shootGlobe(studio, {}, behind), 0), [0, 0, 255]);
    expectBytes(onGlobe(await shootGlobe(studio, { twoSided: true }, behind), 0), [153, 153, 153]);
  });
});

describe('with lighting off', () => {
  test('a surface shows its own colour, whatever the lights and the maps that need them', async () => {
    const material = {
      lighting: false,
      diffuseColor: [0.2, 0.4, 1],
      normalMap: studio.texture(1, 1, () => 0),
    } as const;
    expectBytes(onGlobe(await shootGlobe(studio, material, { lights: sunFrom([-1, 0, 0]) }), 0.9), [51, 102, 255]);
  });

  test("a star's limb darkens as (2 + 3 cos e) / 5", async () => {
    const picture = await shootGlobe(studio, { lighting: false, limbDarkening: true });
    expectBytes(
      [0, 0.8].map((right) => onGlobe(picture, right)[0]),
      [255, 0.76 * 255],
    );
  });
});

describe('highlights', () => {
  // At 0.28 radii the normal is 0.96 along the light and the view. The mirrored ray is off by twice that angle.
  test.each([
    ['blinn-phong', 0.96 ** 4 * 0.96],
    ['phong', (2 * 0.96 ** 2 - 1) ** 4 * 0.96],
  ] as const)('%s', async (highlight, expected) => {
    const picture = await shootGlobe(studio, { ...SHINY, highlight });
    expectBytes(
      [0, 0.28].map((right) => onGlobe(picture, right)[0]),
      [255, 255 * expected],
    );
  });

  test('a near camera sees each point from its own side', async () => {
    // From 1 unit away with a 90° view, the card's edge is seen 45° off its normal, and the half vector is 22.5° off.
    const camera = new Camera().lookAt([1, 0, 0], [0, 0, 0], [0, 0, 1]).setPerspective(2 * Math.atan(1.01), 1, 0.1, 10);
    expectBytes(onGlobe(await shootGlobe(studio, SHINY, { camera, geometry: card(studio) }), 1), [
      255 * Math.cos(Math.PI / 8) ** 4,
    ]);
  });

  test('only water shines', async () => {
    const specularMap = studio.texture(64, 1, (x) => (x < 32 ? 0 : 255));
    const picture = await shootGlobe(studio, { ...SHINY, specularMap });
    expectBytes(
      [-0.28, 0.28].map((right) => onGlobe(picture, right)[0]),
      [0, 255 * 0.96 ** 5],
    );
  });

  test('a specular pass over a diffuse one gives what the specular style does at once', async () => {
    const material: MaterialOptions = { diffuseColor: [0.4, 0.2, 0], specularColor: [0.5, 0.5, 0.5], specularPower: 4 };
    const draws = (['diffuse', 'specular-pass'] as const).map((style) =>
      surface(studio, { ...material, style }).update(cameraAt()),
    );
    const twoPasses = await studio.shoot(draws, { size: [SIDE, SIDE] });
    expectBytes(onGlobe(twoPasses, 0), [229.5, 178.5, 127.5, 255]);
    expectBytes(twoPasses.row(50), (await shootGlobe(studio, material)).row(50));
  });
});

test('night lights come on across the terminator, and never by day', async () => {
  const material: MaterialOptions = { diffuseColor: [0, 0, 0], nightMap: studio.texture(1, 1, () => 50) };
  const picture = await shootGlobe(studio, material, { lights: sunFrom([0, 1, 0]) });
  // The map is turned up four times. The fade runs from a sine of 0.052 to one of −0.105, along 3t² − 2t³.
  const t = 0.052 / 0.157;
  expectBytes(
    [0.5, 0.06, 0, -0.12, -0.8].map((right) => onGlobe(picture, right)[0]),
    [0, 0, 200 * t * t * (3 - 2 * t), 200, 200],
  );
});

describe('clouds', () => {
  test('hide the ground', async () => {
    const cloudMap = studio.texture(64, 1, (x) => (x < 32 ? 0 : 255));
    const picture = await shootGlobe(studio, { diffuseColor: [0, 0, 1], cloudMap });
    expectBytes(onGlobe(picture, -0.6), [0, 0, 204]);
    expectBytes(onGlobe(picture, 0.6), Array(3).fill((255 * 0.95 * 0.84) / 1.04));
  });

  test('throw a shadow as long as their height and the Sun give', async () => {
    // Cloud covers all that is east of longitude 0. With the Sun 45° up in the east, its shadow reaches 0.01 radii
    // west.
    const cloudMap = studio.texture(8192, 1, (x) => (x < 4096 ? 0 : 255));
    const shot = { lights: sunFrom([1, 1, 0]), camera: cameraAt([10, 0, 0], 0.101) };
    const row = (await shootGlobe(studio, { diffuseColor: [0, 0, 1], cloudMap }, shot)).row(50, 2);
    const sunlit = 255 * Math.SQRT1_2;
    expectBytes([row[38], row[42], row[48]], [sunlit, 0.15 * sunlit, 0.15 * sunlit], 3);
  });
});
