import { describe, expect, it } from 'vitest';
import * as engine from '../../index.ts';
import { expectBytes, Picture, useStudio } from '../../test-support/studio.ts';
import { rectangle } from '../test-support/shapes.ts';

const studio = useStudio();
const linearTarget = (width, height, format = 'rgba8unorm') =>
  studio.context.offscreenTarget(width, height, { formats: [format], sampleCount: 1 });

async function run(pass, width, height) {
  const target = linearTarget(width, height);
  studio.context.submit(pass.commands(target));
  return new Picture(await target.read());
}

it.each([
  [[1, 1, 1], {}, Array(3).fill((1 + 1 / 16) / 2)],
  [[4, 4, 4], {}, [1, 1, 1]],
  [[6, 6, 6], { exposure: 0.5, white: 1e6 }, [0.75, 0.75, 0.75]],
  [[0, 2, 1], { white: 1e6 }, [0, 2 / 2.5026, 1 / 2.5026]],
])("maps the light %j with %j by Reinhard's curve", async (light, options, expected) => {
  const scene = linearTarget(1, 1, 'rgba16float');
  studio.context.submit([new engine.PassCommand(scene, { color: [...light, 1] })]);
  expectBytes(
    (await run(new engine.ToneMapPass(studio.context, scene.colors[0], options), 1, 1)).at(0, 0),
    expected.map((value) => value * 255),
  );
});

it('blurs a point into a Gaussian of the given deviation', async () => {
  const point = studio.texture(9, 9, (x, y) => (x === 4 && y === 4 ? 255 : 0));
  const picture = await run(new engine.BlurPass(studio.context, point, 1), 9, 9);
  const gaussian = (x, y) => (255 * Math.exp(-(x * x + y * y) / 2)) / (2 * Math.PI);
  for (const y of [0, 1, 2])
    expectBytes(
      picture.row(4 + y),
      picture.row(0).map((_, x) => gaussian(x - 4, y)),
      1,
    );
  expect(() => new engine.BlurPass(studio.context, point, 0)).toThrow(/sigma/);
});

describe('anti-aliasing', () => {
  const smooth = (texel) => run(new engine.AntiAliasPass(studio.context, studio.texture(32, 16, texel)), 32, 16);

  it('brings a stepped edge nearer to its true coverage', async () => {
    const edge = (x) => 4 + (x + 0.5) / 4;
    const stepped = (x, y) => (y + 0.5 > edge(x) ? 255 : 0);
    const picture = await smooth(stepped);
    const error = (valueAt) =>
      Array.from({ length: 24 * 16 }, (_, index) => {
        const [x, y] = [4 + (index % 24), Math.floor(index / 24)];
        return (valueAt(x, y) - 255 * Math.min(1, Math.max(0, y + 1 - edge(x)))) ** 2;
      }).reduce((sum, square) => sum + square);
    expect(error((x, y) => picture.at(x, y)[0])).toBeLessThan(error(stepped) / 2);
  });

  it('leaves an upright edge sharp', async () => {
    expect((await smooth((x) => (x < 16 ? 0 : 255))).row(8).slice(14, 18)).toEqual([0, 0, 255, 255]);
  });
});

describe.each(['apart', 'in one picture'])('stereo views %s', (kind) => {
  const [left, right] = [
    [200, 10, 20],
    [30, 140, 250],
  ];
  const pack = (format) => {
    const pair =
      kind === 'apart'
        ? { left: studio.texture(4, 4, () => left), right: studio.texture(4, 4, () => right) }
        : studio.texture(4, 4, (x) => (x < 2 ? left : right));
    return run(new engine.StereoPass(studio.context, pair, format), 4, 4);
  };

  it('become an anaglyph', async () => {
    const picture = await pack('anaglyph');
    for (const x of [0, 3]) expectBytes(picture.at(x, 0), [200, 140, 250]);
  });

  it('go side by side', async () => expect((await pack('side-by-side')).row(0)).toEqual([200, 200, 30, 30]));

  it('are interlaced', async () => expect((await pack('interlaced')).column(3)).toEqual([200, 30, 200, 30]));
});

describe('the dome', () => {
  const FACES = ['front', 'back', 'left', 'right', 'up', 'down'];

  /** Draws a dot in one direction on all six faces, and gives the dome's brightest pixel, from the middle and upwards. */
  async function placeOf(direction, options) {
    const dot = new engine.PointSprites(studio.context, [{ position: direction, color: [1, 1, 1], diameter: 9 }]);
    const faces = Object.fromEntries(
      FACES.map((face) => {
        const target = linearTarget(128, 128);
        studio.context.submit([
          new engine.PassCommand(target),
          dot.update(engine.aimAtDomeFace(new engine.Camera(), new engine.Camera(), face, 0.1, 10), target),
        ]);
        return [face, target.colors[0]];
      }),
    );
    const reds = (await run(new engine.DomePass(studio.context, faces, options), 181, 181)).pixels.data.filter(
      (_, index) => index % 4 === 0,
    );
    const brightest = reds.indexOf(Math.max(...reds));
    return [(brightest % 181) - 90, 90 - Math.floor(brightest / 181)];
  }

  // 181 pixels for 362° puts a direction half as many pixels from the middle as it is degrees from straight ahead.
  it.each([
    [30, 40],
    [70, 20],
    [110, 160],
    [70, 70],
    [110, 250],
    [150, 310],
  ])('puts a direction %i° off, at a bearing of %i°, where an equidistant fisheye does', async (off, bearing) => {
    const [polar, around] = [off, bearing].map((degrees) => (degrees * Math.PI) / 180);
    const place = await placeOf(
      [Math.sin(polar) * Math.cos(around), Math.sin(polar) * Math.sin(around), -Math.cos(polar)],
      { aperture: 362 },
    );
    expectBytes(place, [(off / 2) * Math.cos(around), (off / 2) * Math.sin(around)], 0.8);
  });

  it('moves what is ahead down the dome as it is tilted', async () => {
    expect(await placeOf([0, 0, -1], { aperture: 181, tilt: 60 })).toEqual([0, -60]);
  });

  it('is a circle, in a target of any shape', async () => {
    const scene = linearTarget(2, 2);
    studio.context.submit([
      new engine.PassCommand(scene),
      new engine.FlatEffect(studio.context, rectangle(studio)).update(new engine.Camera(), scene),
    ]);
    const pass = new engine.DomePass(studio.context, Object.fromEntries(FACES.map((face) => [face, scene.colors[0]])));
    expect((await run(pass, 8, 4)).mask()).toEqual(['...##...', '..####..', '..####..', '...##...']);
  });
});
