import { describe, expect, test } from 'vitest';
import { RenderContext } from '../context/render-context.ts';
import { BODIES, type BodyName } from '../sky/bodies.ts';
import { countCalls } from '../test-support/call-counter.ts';
import { Picture, useStudio } from '../test-support/studio.ts';
import { PlanetScene, type SceneOptions } from './planet-scene.ts';

const studio = useStudio();
const DATE = new Date('2024-06-21T12:00Z');

async function shoot(options: SceneOptions, width = 65, height = width): Promise<Picture> {
  const scene = new PlanetScene(studio.context, options);
  const target = studio.context.offscreenTarget(width, height, { sampleCount: 1 });
  await scene.ready();
  scene.render(target);
  const picture = new Picture(await target.read());
  for (const owned of [scene, target]) owned.dispose();
  return picture;
}

/** The width and height of what is not black. */
function extent(picture: Picture): [number, number] {
  const rows = picture.mask().filter((row) => row.includes('#'));
  return [
    Math.max(...rows.map((row) => row.lastIndexOf('#'))) + 1 - Math.min(...rows.map((row) => row.indexOf('#'))),
    rows.length,
  ];
}

describe('eclipses of the Sun, at their points of greatest eclipse', () => {
  const middle = async (date: Date, latitude: number, longitude: number, more = {}): Promise<number> => {
    const picture = await shoot({ body: 'earth', date, over: { latitude, longitude }, clouds: false, ...more }, 33);
    return Math.max(...picture.at(16, 16).slice(0, 3));
  };

  test.each([
    ['2024-04-08T18:17:19Z', 25.29, -104.14],
    ['2017-08-21T18:25:32Z', 36.97, -87.67],
    ['1999-08-11T11:03:05Z', 45.08, 24.3],
    ['2009-07-22T02:35:19Z', 24.22, 144.12],
  ])('%s is total at %f,%f, and the day before is not', async (iso, latitude, longitude) => {
    const date = new Date(iso);
    expect(await middle(date, latitude, longitude)).toBe(0);
    expect(await middle(new Date(date.getTime() - 86_400_000), latitude, longitude)).toBeGreaterThan(80);
  });

  test('the umbra of 2024 is about 200 km across', async () => {
    // The picture spans 2.2 radii / 40, so a pixel is 3.5 km. Only the dimmest of the penumbra also rounds to black.
    const picture = await shoot(
      {
        body: 'earth',
        date: new Date('2024-04-08T18:17:19Z'),
        over: { latitude: 25.29, longitude: -104.14 },
        clouds: false,
        zoom: 40,
      },
      100,
    );
    const row = picture.mask()[50];
    expect((row.lastIndexOf('.') - row.indexOf('.')) * 3.5).toBeCloseTo(200, -1.6);
    expect((row.lastIndexOf('.') + row.indexOf('.')) / 2).toBeCloseTo(50, -0.8);
  });

  test('an annular one of magnitude 0.952 leaves 1 − 0.952² of the light', async () => {
    const date = new Date('2023-10-14T17:59:30Z');
    const [dimmed, whole] = [await middle(date, 11.37, -83.1), await middle(date, 11.37, -83.1, { eclipses: false })];
    const linear = (byte: number): number => ((byte / 255 + 0.055) / 1.055) ** 2.4;
    expect(linear(dimmed) / linear(whole)).toBeCloseTo(1 - 0.952 ** 2, 1.8);
  });
});

test('the Moon of 2022-11-08 is clear, then partly in the umbra, then wholly', async () => {
  const umbralShare = async (iso: string): Promise<number> => {
    const { data } = (await shoot({ body: 'moon', date: new Date(iso) })).pixels;
    const disc = Array.from({ length: data.length / 4 }, (_, i) => data.subarray(i * 4, i * 4 + 3)).filter(
      ([red]) => red > 0,
    );
    return disc.filter(([red, green]) => red > 1.8 * green).length / disc.length;
  };
  expect(await umbralShare('2022-11-08T06:59Z')).toBe(0);
  expect(await umbralShare('2022-11-08T09:44Z')).toBeCloseTo(0.52, 0.7);
  expect(await umbralShare('2022-11-08T10:59Z')).toBe(1);
});

describe('Saturn from Earth', () => {
  // The rings' outer edge spans 220 / 1.1 pixels, so the globe's 60,268 km against their 140,390 are 85.9.
  test('has its rings open by 27° on 2017-10-16', async () => {
    const [width, height] = extent(await shoot({ body: 'saturn', date: new Date('2017-10-16'), lighting: false }, 440));
    expect((Math.asin(height / width) * 180) / Math.PI).toBeCloseTo(27, 0);
  });

  test('shows only its flattened globe on 2025-03-23', async () => {
    const [width, height] = extent(await shoot({ body: 'saturn', date: new Date('2025-03-23T18:00Z') }, 220));
    expect(width).toBeCloseTo(85.9, -0.4);
    expect(height).toBeCloseTo(85.9 * 0.902, -0.4);
  });
});

describe('framing', () => {
  test.each(Object.keys(BODIES) as BodyName[])('%s is wholly in view, wide or tall', async (body) => {
    for (const [width, height] of [
      [60, 44],
      [44, 70],
    ]) {
      const [across, down] = extent(
        await shoot({ body, date: DATE, over: { latitude: 50, longitude: 180 }, lighting: false }, width, height),
      );
      expect([across >= 36 && across <= 42, down >= 28 && down <= 42]).toEqual([true, true]);
    }
  });

  test.each<[string, number, number, 'sand' | 'sea' | 'ice']>([
    ['the Sahara', 23, 10, 'sand'],
    ['the Simpson Desert', -25, 137, 'sand'],
    ['the date line', 0, 180, 'sea'],
    ['the same, from the west', 0, -180, 'sea'],
    ['the Indian Ocean', -23, 80, 'sea'],
    ['Greenland', 75, -40, 'ice'],
    ['the south pole', -90, 0, 'ice'],
  ])('over %s', async (_, latitude, longitude, ground) => {
    const [red, , blue] = (
      await shoot({ body: 'earth', date: DATE, over: { latitude, longitude }, lighting: false })
    ).at(32, 32);
    expect(blue > 2 * red ? 'sea' : blue > 210 ? 'ice' : red > blue ? 'sand' : 'other').toBe(ground);
  });

  test('north is up and east is to the right', async () => {
    // From the Gulf of Guinea, the Sahara is to the north, the Congo to the east, and sea to the south and west.
    const picture = await shoot({ body: 'earth', date: DATE, over: { latitude: 0, longitude: 0 }, lighting: false });
    const isSea = (x: number, y: number): boolean => picture.at(x, y)[2] > picture.at(x, y)[1];
    expect([isSea(32, 21), isSea(43, 32), isSea(32, 43), isSea(21, 32)]).toEqual([false, false, true, true]);
  });

  test('a waxing Moon is lit from the right', async () => {
    const row = (await shoot({ body: 'moon', date: new Date('2024-01-18T04:00Z') })).row(32);
    expect([row[15] < 30, row[50] > 100]).toEqual([true, true]);
  });
});

test('picking finds the globe and the rings, but not the gap or the sky', async () => {
  const scene = new PlanetScene(studio.context, {
    body: 'saturn',
    date: DATE,
    over: { latitude: 90, longitude: 0 },
    stars: true,
  });
  const target = studio.context.offscreenTarget(220, 220);
  await scene.ready();
  // 43 pixels to the radius. The gap ends at 53, and the rings at 100.
  const found = await Promise.all([0, 48, 75, 106].map((x) => scene.pick(target, 110 + x, 110)));
  expect(found).toEqual(['saturn', undefined, 'saturn', undefined]);
});

test('a refused update leaves the scene as it was', () => {
  const scene = new PlanetScene(studio.context, { body: 'mars', date: DATE });
  expect(() => scene.update({ body: 'constructor' as BodyName })).toThrow(/no body "constructor". Choose one of sun/);
  expect(() => scene.update({ over: { latitude: 91, longitude: 0 } })).toThrow(/-90 to 90/);
  expect(() => scene.update({ date: new Date('soon') })).toThrow(/valid Date/);
  expect(() => scene.update({ zoom: 0 })).toThrow(/"zoom" must be a positive number/);
  expect(() => scene.update({ segments: 2.5 })).toThrow(/whole number from 3/);
  expect(scene.options).toEqual({ body: 'mars', date: DATE });
});

describe('economy', () => {
  const CREATORS = [
    'createRenderPipeline',
    'createBindGroup',
    'createBuffer',
    'createTexture',
    'createSampler',
    'createShaderModule',
  ];

  test.each<BodyName>(['earth', 'saturn'])('a second frame of %s creates nothing and uploads nothing', async (body) => {
    const scene = new PlanetScene(studio.context, { body, date: DATE, stars: true });
    const target = studio.context.offscreenTarget(8, 8);
    await scene.ready();
    scene.render(target);
    const [made, uploaded] = [
      countCalls('GPUDevice', ...CREATORS),
      countCalls('GPUQueue', 'writeBuffer', 'writeTexture'),
    ];
    scene.render(target);
    expect(Object.entries({ ...made(), ...uploaded() }).filter(([, count]) => count > 0)).toEqual([]);
  });

  test('1,000 frames of a changing scene leak nothing, and disposal frees the rest', async () => {
    const made = countCalls('GPUDevice', ...CREATORS);
    const freed = [countCalls('GPUBuffer', 'destroy'), countCalls('GPUTexture', 'destroy')];
    const live = { buffers: 0, textures: 0, others: 0 };
    const context = await RenderContext.create({ device: studio.device, sampleCount: 1 });
    const scene = new PlanetScene(context, { body: 'moon', date: DATE, segments: 8 });
    const target = context.offscreenTarget(2, 2);
    const census = (): object => {
      const { createBuffer, createTexture, ...others } = made();
      live.buffers += createBuffer - freed[0]().destroy;
      live.textures += createTexture - freed[1]().destroy;
      live.others += Object.values(others).reduce((sum, count) => sum + count);
      return {
        ...live,
        blocks: context.constants.count,
        groups: context.encoder.bindGroups.size,
        bytes: context.textures.byteSize,
      };
    };
    // Each lap goes into an eclipse and out again, changes body and back, and resizes the target.
    const lap = async (): Promise<void> => {
      for (let frame = 0; frame < 100; frame++) {
        const date = new Date(Date.UTC(2022, 10, 8, 0, frame * 15));
        scene.update({ date, body: frame < 80 ? 'moon' : 'uranus', over: { latitude: 0, longitude: frame } });
        target.resize(frame < 50 ? 2 : 3, 2);
        await scene.ready();
        scene.render(target);
      }
      await context.finish();
    };
    await lap();
    const settled = census();
    for (let count = 0; count < 10; count++) await lap();
    expect(census()).toEqual(settled);

    for (const owned of [scene, target, context]) owned.dispose();
    expect(census()).toMatchObject({ buffers: 0, textures: 0, blocks: 0, groups: 0, bytes: 0 });
  });
});
