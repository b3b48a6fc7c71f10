/** Draws the case that the address names, as a page under a screenshot test would. */
import { PlanetScene, RenderContext } from '../../engine/index.ts';
import { SCENES, SIZE } from '../../testcases/planets/scenes.ts';

const canvas = document.querySelector('canvas')!;
[canvas.width, canvas.height] = SIZE;
const context = await RenderContext.create();
const scene = new PlanetScene(context, SCENES[location.search.slice(1) as keyof typeof SCENES]);
await scene.ready();
scene.render(context.displayTarget(canvas));
await context.finish();
document.body.className = 'drawn';
