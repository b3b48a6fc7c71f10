/** An assertion is worth something only if it can fail. Each is run here with its effect on, and with it off. */
import { afterAll, beforeAll, describe, expect, test, vi } from 'vitest';
import {
  type MaterialOptions,
  PlanetScene,
  RenderContext,
  RenderState,
  type SceneOptions,
} from '../../engine/index.ts';
import { requestDevice } from '../../platform/gpu.ts';
import type { Observation, RenderCase } from '../case.ts';
import earthClouds from './earth-clouds.case.ts';
import earth from './earth.case.ts';
import mercury from './mercury.case.ts';
import moon from './moon.case.ts';
import saturn from './saturn.case.ts';
import { SCENES, SIZE } from './scenes.ts';
import sun from './sun.case.ts';

interface Sabotage {
  name: string;
  options?: Partial<SceneOptions>;
  /** Changes to the material of the scene's last surface. */
  material?: MaterialOptions;
  wgsl?: [from: RegExp, to: string];
  /** The assertions that must notice. */
  breaks: string[];
}

const OTHER_EFFECT = 'The WGSL has no other effect';

const SABOTAGES: [RenderCase, Sabotage[]][] = [
  [
    sun,
    [
      {
        name: 'a lit body in its place',
        options: SCENES.mercury,
        breaks: ['The disc glows all round, against black', OTHER_EFFECT],
      },
    ],
  ],
  [
    mercury,
    [
      {
        name: 'lighting off',
        options: { lighting: false },
        breaks: ['Day fades through a terminator into night', 'The WGSL has diffuse lighting'],
      },
      {
        name: 'no map, and a highlight',
        material: { diffuseMap: undefined, diffuseColor: [0.3, 0.3, 0.3], specularColor: [0, 0, 0] },
        breaks: ['The map shows', OTHER_EFFECT],
      },
    ],
  ],
  [
    earth,
    [
      {
        name: 'no air or gloss, and clouds',
        options: { atmosphere: false, gloss: false, clouds: true },
        breaks: [
          'A thin blue limb stands beyond the solid edge',
          'There are no clouds',
          'The WGSL has Rayleigh scattering',
          'The WGSL has a highlight',
          OTHER_EFFECT,
        ],
      },
    ],
  ],
  [
    earthClouds,
    [
      {
        name: 'clouds off',
        options: { clouds: false },
        breaks: ['Clouds hide part of the sea', 'Clouds shade the sea beside them', 'The WGSL has a cloud layer'],
      },
      {
        name: 'cloud shadows off',
        wgsl: [/(?<=const CLOUD_SHADOW_DEPTH = )[\d.]+/, '0.0'],
        breaks: ['Clouds shade the sea beside them'],
      },
    ],
  ],
  [
    moon,
    [
      {
        name: 'eclipses off',
        options: { eclipses: false },
        breaks: [
          'The umbra is dark and coppery',
          'The penumbra brightens away from the umbra',
          'The WGSL has an eclipse shadow',
        ],
      },
      {
        name: 'a hard-edged shadow',
        wgsl: [/(?<=let sunlit = )(.*);/, 'ceil($1);'],
        breaks: ['The penumbra brightens away from the umbra'],
      },
    ],
  ],
  [
    saturn,
    [
      {
        name: 'ring shadows off',
        options: { ringShadows: false },
        breaks: [
          'The rings cast a shadow on the globe',
          'The globe casts a shadow on the rings',
          'The WGSL has ring shadows',
        ],
      },
      {
        name: 'rings off',
        options: { rings: false },
        breaks: ['The globe shows through the rings', 'The WGSL has rings'],
      },
      {
        name: 'opaque rings',
        material: { state: RenderState.of({ cull: 'none' }) },
        breaks: ['The globe shows through the rings'],
      },
    ],
  ],
];

let context: RenderContext;

beforeAll(async () => {
  context = await RenderContext.create({ device: await requestDevice() });
});

afterAll(() => context.device.destroy());

describe.each(SABOTAGES.map(([planetCase, sabotages]) => ({ id: planetCase.id, planetCase, sabotages })))(
  '$id',
  ({ id, planetCase, sabotages }) => {
    const scene = SCENES[id as keyof typeof SCENES];

    test('passes as it stands', async () => {
      expect(await failures(planetCase, await observe(scene))).toEqual({});
    });

    test.each(sabotages)('fails with $name', async (sabotage) => {
      const failed = await failures(planetCase, await observe(scene, sabotage));
      expect(Object.keys(failed)).toEqual(expect.arrayContaining(sabotage.breaks));
    });
  },
);

test('every assertion is broken by some sabotage', () => {
  const broken = new Set(SABOTAGES.flatMap(([, sabotages]) => sabotages.flatMap(({ breaks }) => breaks)));
  const names = SABOTAGES.flatMap(([{ assertions = [] }]) => assertions.map(({ name }) => name));
  expect(names.filter((name) => !broken.has(name))).toEqual([]);
});

async function observe(
  options: SceneOptions,
  { options: changes, material, wgsl }: Partial<Sabotage> = {},
): Promise<Observation> {
  const { shaders: library } = context;
  if (wgsl) {
    vi.spyOn(library, 'find').mockReturnValue(undefined);
    vi.spyOn(library, 'compile').mockImplementation(({ id }, source) =>
      library.fromSource(id, source.replace(...wgsl)),
    );
  }
  const scene = new PlanetScene(context, { ...options, ...changes });
  const surface = scene.planet.surfaces.at(-1)!;
  if (material) surface.material = surface.material.with(material);
  await scene.ready();
  const target = context.offscreenTarget(...SIZE);
  const commands = scene.commands(target);
  vi.restoreAllMocks();
  context.submit(commands);
  const image = await target.read();
  target.dispose();
  scene.dispose();
  return {
    image,
    pixel: (x, y) =>
      [...image.data.subarray((y * image.width + x) * 4).subarray(0, 4)] as [number, number, number, number],
    shaders: commands.flatMap((command) =>
      'shader' in command ? [{ label: command.label, code: command.shader.source }] : [],
    ),
  };
}

/** What each failing assertion measured, by its name. */
async function failures({ assertions = [] }: RenderCase, observed: Observation): Promise<Record<string, string>> {
  const failed: Record<string, string> = {};
  for (const { name, check } of assertions) {
    try {
      await check(observed);
    } catch (error) {
      failed[name] = String(error);
    }
  }
  return failed;
}
