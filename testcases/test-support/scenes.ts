import { readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { tempProject } from '../../cli/test-support/run-cli.ts';
import { portablePath } from '../../platform/paths.ts';
import type { RenderCase } from '../case.ts';

export interface SceneOptions {
  edit?: [from: string, to: string];
  density?: number;
  dstFactor?: GPUBlendFactor;
  texel?: number;
  apex?: number;
  draws?: number;
}

const fixture = (name: string): URL => new URL(`../fixtures/${name}`, import.meta.url);

export const { scene } = (await import(fixture('scene.mjs').href)) as {
  scene(options?: SceneOptions): RenderCase['render'];
};

/** Fills the target with one colour, given from 0 to 255. */
export function fill(color: number[]): RenderCase['render'] {
  return ({ device, target }) => {
    const encoder = device.createCommandEncoder();
    const clearValue = color.map((value) => value / 255);
    encoder
      .beginRenderPass({
        colorAttachments: [{ view: target.createView(), clearValue, loadOp: 'clear', storeOp: 'store' }],
      })
      .end();
    device.queue.submit([encoder.finish()]);
  };
}

/** A project outside the repository, whose `cases/*.case.*` can import `../scene.mjs`. Returns its root. */
export function sceneProject(files: Record<string, string>, folder = '.'): string {
  const all = {
    'renderscope.config.json': JSON.stringify({ cases: ['cases/*.case.*'] }),
    'scene.mjs': readFileSync(fixture('scene.mjs')),
    'scene.wgsl': readFileSync(fixture('scene.wgsl')),
    ...files,
  };
  return join(
    tempProject(Object.fromEntries(Object.entries(all).map(([path, text]) => [join(folder, path), text]))),
    folder,
  );
}

/** The text of a case file. Each of `cases` is the inside of an object literal, which overrides a case that passes. */
export function caseFile(...cases: string[]): string {
  const literals = cases.map((fields) => `{ size: [64, 64], render: scene(), ${fields} }`);
  return `import { scene } from '../scene.mjs';\nexport default [\n${literals.join(',\n')}\n];\n`;
}

/** Every file below `folder`, by its path, with its bytes as Base64. */
export function filesIn(folder: string): Record<string, string> {
  const paths = readdirSync(folder, { recursive: true, encoding: 'utf8' }).map((name) => join(folder, name));
  const files = paths.filter((path) => statSync(path).isFile()).sort();
  return Object.fromEntries(files.map((path) => [portablePath(folder, path), readFileSync(path, 'base64')]));
}
