import { recordRender } from '../capture/record-render.ts';
import type { RenderCase } from '../case.ts';
import { outlineOf } from '../loading/case-outline.ts';
import { observe } from '../runner/observe.ts';
import { judgeCase, type Judgement } from '../verdict/judge-case.ts';
import { scene } from './scenes.ts';

/** Records and judges a case in this process. `fields` override a case that draws the scene. */
export async function judge(root: string, fields: Partial<RenderCase> = {}, update = false): Promise<Judgement> {
  const definition: RenderCase = { id: 'scene', size: [64, 64], render: scene(), ...fields };
  const observed = await observe(await recordRender(definition.render, definition), definition, root);
  return judgeCase({ root, settings: {} }, outlineOf(definition, 'cases/scene.case.ts'), observed, update);
}
