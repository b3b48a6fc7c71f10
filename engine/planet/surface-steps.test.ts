import { describe, expect, test } from 'vitest';
import { VertexBuffer } from '../draw/geometry-buffers.ts';
import { cameraAt, card, onGlobe, shootGlobe, sunFrom } from '../test-support/globe-shots.ts';
import { expectBytes, useStudio } from '../test-support/studio.ts';
import { Camera } from '../view/camera.ts';
import { globeGeometry } from './globe-geometry.ts';
import type { Overlay } from './material.ts';

const studio = useStudio();
const degrees = (radians: number): number => (radians * 180) / Math.PI;

describe('globe mapping', () => {
  /** Red is 256 u and green is 256 v, less the half that texel centres are offset by. */
  const coordinates = () => studio.texture(256, 256, (x, y) => [x, y, 0], { mipmaps: false });
  const expected = (longitude: number, latitude: number): number[] => [
    (256 * (180 + longitude)) / 360 - 0.5,
    (256 * (90 - latitude)) / 180 - 0.5,
  ];

  test('longitude 0 is the middle of the map, east is to the right and north is up', async () => {
    const picture = await shootGlobe(studio, { lighting: false, diffuseMap: coordinates() });
    expectBytes(onGlobe(picture, 0.5), expected(30, 0));
    expectBytes(onGlobe(picture, -0.48, 0.6), expected(-degrees(Math.atan2(0.48, 0.64)), degrees(Math.asin(0.6))));
  });

  test('latitude is geodetic', async () => {
    const picture = await shootGlobe(studio, { lighting: false, diffuseMap: coordinates(), flattening: 0.5 });
    expectBytes(onGlobe(picture, 0, 0.3), expected(0, degrees(Math.atan2(1.2, 0.8))));
  });

  test('the date line has no seam', async () => {
    // The map's mean is grey, which a leap in u would bring out by selecting the last mip level.
    const diffuseMap = studio.texture(128, 64, (x) => (x < 32 || x >= 96 ? 255 : 0));
    for (const y of [0.1, -0.1, 0]) {
      const picture = await shootGlobe(studio, { lighting: false, diffuseMap }, { camera: cameraAt([-10, y, 0]) });
      expect(picture.row(50).slice(30, 70)).toEqual(Array(40).fill(255));
    }
  });

  test.each([1, -1])('the pole at z = %i is neither blurred nor pinched, even on a coarse mesh', async (z) => {
    const diffuseMap = studio.texture(128, 64, (_, y) => (y < 8 || y >= 56 ? 255 : 0));
    const shot = {
      camera: cameraAt([0, 0, 10 * z], 2.02, [1, 0, 0]),
      geometry: globeGeometry(studio.device, { segments: 24 }),
    };
    const picture = await shootGlobe(studio, { lighting: false, diffuseMap }, shot);
    // The white cap reaches 22.5° from the pole, which is 0.38 radii.
    for (const line of [picture.row(50), picture.column(50)]) {
      expect(line.slice(34, 67)).toEqual(Array(33).fill(255));
      expect([line[28], line[72]]).toEqual([0, 0]);
    }
  });
});

describe('normal maps', () => {
  // The texels tilt the normal to (0.6, 0, 0.8) and (0, 0.6, 0.8), and the Sun is at 53° from the smooth normal.
  test.each([
    ['east', [204, 128, 230], [0.6, 0.8, 0]],
    ['south', [128, 204, 230], [0.6, 0, -0.8]],
  ])('tilt towards the %s, on a globe and on a mesh', async (_, texel, sun) => {
    const normalMap = studio.texture(1, 1, () => texel);
    for (const geometry of [undefined, card(studio)]) {
      expectBytes(
        onGlobe(await shootGlobe(studio, { normalMap }, { geometry, lights: sunFrom(sun) }), 0),
        [0.96 * 255],
        2,
      );
    }
    expectBytes(onGlobe(await shootGlobe(studio, { normalMap, reliefScale: 0 }, { lights: sunFrom(sun) }), 0), [153]);
  });

  test('light no slope beyond the terminator', async () => {
    const normalMap = studio.texture(1, 1, () => [204, 128, 230]);
    expectBytes(onGlobe(await shootGlobe(studio, { normalMap }, { lights: sunFrom([0, 1, 0]) }), -0.1), [0]);
  });
});

describe('colour and coverage', () => {
  const overBlue = { pass: { color: [0, 0, 1, 1] } } as const;

  test('opacity lets the background through', async () => {
    const picture = await shootGlobe(studio, { lighting: false, diffuseColor: [1, 0, 0], opacity: 0.25 }, overBlue);
    expectBytes(onGlobe(picture, 0), [64, 0, 191, 255]);
  });

  test.each([[[51, 51, 51, 255]], [[255, 255, 255, 51]]])('an alpha texture of %j covers a fifth', async (texel) => {
    const material = {
      lighting: false,
      diffuseColor: [1, 0, 0],
      alphaTexture: true,
      diffuseMap: studio.texture(1, 1, () => texel),
    } as const;
    expectBytes(onGlobe(await shootGlobe(studio, material, overBlue), 0), [51, 0, 204]);
  });

  test('vertex colours are interpolated', async () => {
    const colors = new VertexBuffer(
      studio.device,
      'colors',
      { color: 4 },
      [0, 1, 0, 1].flatMap((red) => [red, 1, 0, 1]),
    );
    const picture = await shootGlobe(
      studio,
      { lighting: false, diffuseColor: [1, 0.4, 1] },
      { geometry: card(studio).with(colors) },
    );
    expectBytes(onGlobe(picture, 0.5), [255 * (0.5 + 0.25 / 1.01), 102, 0]);
  });
});

describe('overlays', () => {
  const solid = (texel: number[], bounds: Overlay['bounds'], color?: Overlay['color']): Overlay => ({
    map: studio.texture(16, 16, () => texel),
    bounds,
    color,
  });
  const unlit = { lighting: false, diffuseColor: [0, 0, 0] } as const;

  test('four lie within their bounds, in order, tinted', async () => {
    const overlays = [
      solid([255, 0, 0], [0, -30, 30, 30]),
      solid([0, 255, 0, 102], [10, -10, 20, 10]),
      solid([255, 255, 255], [-30, 0, -10, 30], [0, 0, 1, 0.2]),
      solid([0, 255, 0], [-180, -90, 180, -45]),
    ];
    const picture = await shootGlobe(studio, { ...unlit, overlays });
    expectBytes(onGlobe(picture, 0.46), [255, 0, 0]);
    expectBytes(onGlobe(picture, 0.54), [0, 0, 0]);
    expectBytes(onGlobe(picture, 0.26), [153, 102, 0]);
    expectBytes(onGlobe(picture, -0.3, 0.2), [0, 0, 51]);
    expectBytes(onGlobe(picture, -0.3, -0.2), [0, 0, 0]);
    expectBytes(onGlobe(picture, 0, -0.8), [0, 255, 0]);
  });

  test('one may straddle the date line, the right way round', async () => {
    const overlays: Overlay[] = [
      { map: studio.texture(16, 16, (x, y) => [x < 8 ? 255 : 100, y < 8 ? 255 : 0, 0]), bounds: [150, -30, -150, 30] },
    ];
    const picture = await shootGlobe(studio, { ...unlit, overlays }, { camera: cameraAt([-10, 0, 0]) });
    expectBytes(
      [-0.6, -0.3, 0.3, 0.6].map((right) => onGlobe(picture, right, 0.2)[0]),
      [0, 255, 100, 0],
    );
    expectBytes(
      [0.2, -0.2].map((up) => onGlobe(picture, 0.3, up)[1]),
      [255, 0],
    );
  });
});

describe('the grid', () => {
  /** Coverage along a row that lies between two parallels. Lines are 60% opaque. */
  async function meridians(height: number): Promise<number[]> {
    const picture = await shootGlobe(
      studio,
      { lighting: false, diffuseColor: [0, 0, 0], grid: true },
      { camera: cameraAt([10, 0, 0], height), size: [201, 201] },
    );
    return picture.row(95).map((red) => red / 153);
  }
  const widthAround = (row: number[], x: number): number => row.slice(x - 3, x + 4).reduce((sum, value) => sum + value);

  test('has lines one pixel wide, face on or aslant, far or near', async () => {
    const [far, near] = [await meridians(2.01), await meridians(0.0402)];
    // 0°, 30° and 60° at 100 pixels to the radius; 0° and 1° at 5,000.
    const widths = [...[100, 150, 186].map((x) => widthAround(far, x)), ...[100, 187].map((x) => widthAround(near, x))];
    for (const width of widths) expect(width).toBeCloseTo(1, 0.7);
  });

  test('refines on approach', async () => {
    // 10° lies 17 pixels from the middle from afar, and 87 at five times the scale.
    expect(widthAround(await meridians(2.01), 117)).toBe(0);
    expect(widthAround(await meridians(0.402), 187)).toBeCloseTo(1, 0.7);
  });
});

describe('the vertex stage', () => {
  test('instances are placed and scaled one by one', async () => {
    const placements = new VertexBuffer(
      studio.device,
      'placements',
      { placement: 4 },
      [0, -0.5, 0, 0.5, 0, 0.6, 0.4, 0.1],
      'instance',
    );
    const picture = await shootGlobe(studio, {}, { geometry: globeGeometry(studio.device).with(placements) });
    expectBytes(
      [
        onGlobe(picture, -0.5)[0],
        onGlobe(picture, -0.2)[0],
        onGlobe(picture, 0.6, 0.4)[0],
        onGlobe(picture, 0.6, 0.52)[0],
      ],
      [255, 204, 255, 0],
    );
  });

  test('stereo gives each eye its half, with the parallax of the distance', async () => {
    // Eyes 2 apart agree at a distance of 20. At 10 the globe is then shifted inwards by half the offset of each eye.
    const camera = new Camera().lookAt([10, 0, 0], [0, 0, 0], [0, 0, 1]).setPerspective(2 * Math.atan(0.1), 1, 1, 30);
    const shot = {
      camera: camera.setStereo({ eyeSeparation: 2, convergence: 20 }),
      size: [200, 100] as [number, number],
    };
    const spans = async (radius: number): Promise<number[][]> => {
      const picture = await shootGlobe(
        studio,
        { lighting: false },
        { ...shot, geometry: globeGeometry(studio.device, { radius }) },
      );
      return [...picture.mask()[50].matchAll(/#+/g)].map((run) => [run.index, run.index + run[0].length]);
    };
    expect(await spans(0.2)).toEqual([
      [65, 85],
      [115, 135],
    ]);
  });

  test("stereo keeps each eye out of the other's half", async () => {
    const camera = new Camera()
      .lookAt([10, 1.2, 0], [0, 1.2, 0], [0, 0, 1])
      .setOrthographic(2, 1, 1, 30)
      .setStereo({ eyeSeparation: 0, convergence: 10 });
    const picture = await shootGlobe(studio, { lighting: false }, { camera, size: [20, 11] });
    expect(picture.mask()[5]).toBe('####......####......');
  });
});
