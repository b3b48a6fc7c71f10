import { describe, expect, it } from 'vitest';
import * as engine from '../index.ts';
import { expectBytes, useStudio } from '../test-support/studio.ts';
import { rectangle, shootEffects } from './test-support/shapes.ts';

const studio = useStudio();
const shoot = (effects, ...rest) => shootEffects(studio, effects, ...rest);

describe('basic effects', () => {
  it('draws a colour alone, and blends by its opacity', async () => {
    const under = new engine.FlatEffect(studio.context, rectangle(studio), { color: [0, 0, 1] });
    const over = new engine.FlatEffect(studio.context, rectangle(studio, [0, -1, 1, 1]), {
      color: [1, 0.5, 0],
      opacity: 0.25,
    });
    const picture = await shoot([under, over]);
    expectBytes(picture.at(1, 1), [0, 0, 255, 255]);
    expectBytes(picture.at(2, 1), [63.75, 31.9, 191.25, 255]);
  });

  it('draws a texture alone, the right way up', async () => {
    const image = studio.texture(4, 4, (x, y) => [x * 60, y * 60, 7]);
    const picture = await shoot([new engine.TextureEffect(studio.context, rectangle(studio), { image })]);
    expect([picture.at(0, 0), picture.at(3, 1)]).toEqual([
      [0, 0, 7, 255],
      [180, 60, 7, 255],
    ]);
  });

  it('multiplies texture, colour and opacity', async () => {
    const image = studio.texture(1, 1, () => [200, 100, 255, 204]);
    const picture = await shoot([
      new engine.TintedTextureEffect(studio.context, rectangle(studio), { image, color: [1, 0.5, 0], opacity: 0.5 }),
    ]);
    expectBytes(picture.at(1, 1), [200 * 0.8 * 0.5, 100 * 0.5 * 0.8 * 0.5, 0]);
  });

  it('writes coloured text from its anchor, with "?" for what the font lacks', async () => {
    const label = (text, scale = 1) =>
      engine.TextLabel.create(studio.context, text, { anchor: [-1, 1, 0.5], scale, color: [1, 0.4, 0] });
    const picture = await shoot([await label('TL')], [12, 8]);
    expect(picture.mask()).toEqual(['#####.#.....', ...Array(5).fill('..#...#.....'), '..#...#####.', '............']);
    expectBytes(picture.at(0, 0), [255, 102, 0]);
    expect((await shoot([await label(' \nT', 2)], [12, 20])).mask().slice(17)).toEqual([
      '............',
      '##########..',
      '##########..',
    ]);
    expect((await shoot([await label('月')], [6, 8])).mask()).toEqual((await shoot([await label('?')], [6, 8])).mask());
    expect((await shoot([await label('')], [2, 1])).mask()).toEqual(['..']);
  });
});

it('draws lines in pairs or as a strip, blending the colours of their ends', async () => {
  const points = [
    { position: [-1, 0.25, 0], color: [0, 0, 1, 1] },
    { position: [1, 0.25, 0], color: [1, 0, 1, 1] },
    { position: [1, -0.75, 0] },
    { position: [-1, -0.75, 0] },
  ];
  const picture = await shoot([new engine.Lines(studio.context, points)]);
  expect(picture.mask()).toEqual(['....', '####', '....', '####']);
  expectBytes(
    picture.row(1),
    [1, 3, 5, 7].map((eighths) => (255 * eighths) / 8),
  );
  const corner = [
    [-1, 0.75],
    [0.75, 0.75],
    [0.75, -1],
  ].map(([x, y]) => ({ position: [x, y, 0] }));
  expect((await shoot([new engine.Lines(studio.context, corner, { strip: true })])).mask()).toEqual([
    '####',
    '...#',
    '...#',
    '...#',
  ]);
});

describe('orbits', () => {
  // One unit to a pixel, with the origin at the middle of pixel (50, 50).
  const SIZE = [101, 101];
  const camera = new engine.Camera().lookAt([0, 0, 100], [0, 0, 0], [0, 1, 0]).setOrthographic(101, 1, 1, 200);
  const lit = (values) => values.flatMap((value, index) => (value > 0 ? index - 50 : []));

  it('has its focus at the origin: apsides at a(1 ∓ e), and a(1 − e²) to each side', async () => {
    const picture = await shoot(
      [new engine.OrbitEllipse(studio.context, { semiMajorAxis: 25, eccentricity: 0.6, meanAnomaly: 50 })],
      SIZE,
      camera,
    );
    expect([lit(picture.row(50)), lit(picture.column(50))]).toEqual([
      [-40, 10],
      [-16, 16],
    ]);
  });

  it('is foreshortened by its inclination, about the line of its nodes', async () => {
    const picture = await shoot(
      [
        new engine.OrbitEllipse(studio.context, {
          semiMajorAxis: 40,
          inclination: 60,
          ascendingNode: 90,
          meanAnomaly: 50,
        }),
      ],
      SIZE,
      camera,
    );
    expect([lit(picture.row(50)), lit(picture.column(50))]).toEqual([
      [-20, 20],
      [-40, 40],
    ]);
  });

  it('fades behind the body', async () => {
    const trail = new engine.OrbitEllipse(studio.context, { semiMajorAxis: 40, period: 4 }, { fade: 1 }).setTime(1);
    const picture = await shoot([trail], SIZE, camera);
    expectBytes([picture.at(90, 50)[0], picture.at(50, 90)[0], picture.at(10, 50)[0]], [191.25, 127.5, 63.75], 2);
  });

  // Time is found from the place by Kepler's equation, forwards. At E = 90° the body is at (−ae, b).
  it.each([
    [0.6, 0, [10, 0]],
    [0.6, 0.5, [-40, 0]],
    [0.6, 3.25 - 0.6 / (2 * Math.PI), [-15, 20]],
    [0.96, -0.25 + 0.96 / (2 * Math.PI), [-24, -7]],
  ])('moves a sprite with e = %f, after %f turns, to %j', async (eccentricity, turns, [x, y]) => {
    const sprites = new engine.KeplerSprites(studio.context, [
      { semiMajorAxis: 25, eccentricity, period: 8, color: [1, 1, 1], diameter: 3 },
    ]);
    expectBytes((await shoot([sprites.setTime(turns * 8)], SIZE, camera)).at(50 + x, 50 - y), [255], 8);
  });

  it('turns the closest approach by its argument, and refuses an open orbit', async () => {
    const orbiter = { semiMajorAxis: 25, eccentricity: 0.6, argumentOfPeriapsis: 90, color: [1, 1, 1], diameter: 3 };
    expectBytes(
      (await shoot([new engine.KeplerSprites(studio.context, [orbiter])], SIZE, camera)).at(50, 40),
      [255],
      8,
    );
    expect(() => new engine.OrbitEllipse(studio.context, { semiMajorAxis: 1, eccentricity: 1 })).toThrow(
      /eccentricity from 0 to below 1/,
    );
  });
});

it('outlines two parts as one, leaving the body itself alone', async () => {
  const parts = [
    [-0.5, -0.25, 0, 0.25],
    [0, -0.25, 0.5, 0.25],
  ].map((box) => ({ geometry: rectangle(studio, box), transform: new engine.WorldTransform() }));
  const bodies = parts.map(({ geometry }) => new engine.FlatEffect(studio.context, geometry, { color: [0, 0, 1] }));
  const picture = await shoot(
    [...bodies, new engine.Outline(studio.context, parts, { color: [1, 0, 0], width: 2 })],
    [16, 16],
  );
  const letters = (red, blue) => red.map((value, index) => (value ? 'o' : blue[index] ? 'B' : '.')).join('');
  expect(letters(picture.row(8), picture.row(8, 2))).toBe('..ooBBBBBBBBoo..');
  expect(letters(picture.column(8), picture.column(8, 2))).toBe('....ooBBBBoo....');
});

describe('debug views', () => {
  it('draws each edge once, and no face', async () => {
    const picture = await shoot(
      [new engine.Wireframe(studio.context, rectangle(studio, [-6 / 7, -6 / 7, 6 / 7, 6 / 7]), { opacity: 0.5 })],
      [7, 7],
    );
    expect(picture.mask().slice(1, 6)).toEqual(['#....##', '#...#.#', '#..#..#', '#.#...#', '##....#']);
    expectBytes([picture.at(3, 3)[0], picture.at(3, 0)[0]], [127.5, 127.5]);
  });

  it('shows depth in proportion to distance, under perspective', async () => {
    const camera = new engine.Camera().setPerspective(1, 1, 0.1, 100);
    expectBytes(
      (
        await shoot(
          [new engine.DepthView(studio.context, rectangle(studio, [-9, -9, 9, 9], -4), 2, 10)],
          [4, 4],
          camera,
        )
      ).at(1, 1),
      [191.25],
    );
  });

  it('shows normals and tangents as colours', async () => {
    const colorOf = async (directions) =>
      (await shoot([new engine.DirectionView(studio.context, rectangle(studio), directions)])).at(1, 1);
    expectBytes(await colorOf('normals'), [127.5, 127.5, 255]);
    expectBytes(await colorOf('tangents'), [255, 127.5, 127.5]);
  });
});
