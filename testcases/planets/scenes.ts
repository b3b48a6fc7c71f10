import type { RenderCase } from '../case.ts';
import { PlanetScene, RenderContext, type SceneOptions } from '../../engine/index.ts';

export const SIZE = [512, 512] as const;

/** What each case draws. They are kept together so that a test can draw them again with one effect switched off. */
export const SCENES = {
  sun: { body: 'sun', date: new Date('2024-06-01T00:00Z') },
  mercury: { body: 'mercury', date: new Date('2024-03-18T00:00Z') },
  earth: { body: 'earth', date: new Date('2024-06-21T14:00Z'), over: { latitude: 20, longitude: 15 }, clouds: false },
  'earth-clouds': { body: 'earth', date: new Date('2024-06-21T19:00Z'), over: { latitude: 18, longitude: -62 } },
  moon: { body: 'moon', date: new Date('2022-11-08T09:30Z') },
  saturn: {
    body: 'saturn',
    date: new Date('2023-08-27T00:00Z'),
    over: { latitude: 27, longitude: 138 },
    roll: 25,
    zoom: 1.12,
    stars: true,
  },
} satisfies Record<string, SceneOptions>;

/** The parts of the sheet that the six cases have in common. */
export const COMMON_SHEET = {
  size: SIZE,
  preconditions: ['A WebGPU device, hardware or software', 'The maps in engine/imagery'],
  steps: [
    'Create a render context on the device',
    'Create the scene and wait for its maps',
    'Draw one frame with 4× MSAA',
    'Measure the picture and read the emitted WGSL',
  ],
};

export function drawScene(options: SceneOptions): RenderCase['render'] {
  return async ({ device, target }) => {
    const context = await RenderContext.create({ device });
    const scene = new PlanetScene(context, options);
    await scene.ready();
    scene.render(context.externalTarget(target, { srgbView: true }));
    await context.finish();
  };
}
