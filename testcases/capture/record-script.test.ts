import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { tempProject } from '../../cli/test-support/run-cli.ts';
import { recordScript, type ScriptOptions } from './record-script.ts';

const program = readFileSync(new URL('./fixtures/scripts/program.mjs', import.meta.url));

async function record(body: string, options: Partial<ScriptOptions> = {}) {
  const text = `import { setUp } from './program.mjs';\nconst { device, draw } = await setUp(navigator.gpu);\n${body}`;
  const script = join(tempProject({ 'program.mjs': program, 'main.mjs': text }), 'main.mjs');
  const { capture, errors, end } = await recordScript({ script, ...options });
  return { frames: capture.frames.map(({ passes }) => passes.map(({ label }) => label).join()), errors, end };
}

const FRAME = 'shadow,main';

it('ends with the script, and starts a frame where it clears again, or repeats itself after a wait', async () => {
  const outcome = await record(`draw(); draw(); draw('load'); await device.queue.onSubmittedWorkDone(); draw('load');`);
  expect(outcome).toEqual({ frames: [FRAME, `${FRAME},${FRAME}`, FRAME], errors: [], end: 'exit' });
});

it('keeps what a script did before process.exit, and reports its exit code', async () => {
  const errors = [{ kind: 'crash', message: 'The script ended with exit code 4.' }];
  expect(await record('draw(); process.exit(4);')).toEqual({ frames: [FRAME], errors, end: 'exit' });
});

it('reports an error in a scope that the script never pops', async () => {
  const { errors } = await record(`device.pushErrorScope('validation'); device.createBuffer({ size: 4, usage: 0 });`);
  expect(errors).toMatchObject([{ kind: 'validation' }]);
});

it('gives a script text imports, and our own webgpu through require', async () => {
  const main = `import { createRequire } from 'node:module';
    import code from './a.wgsl?raw';
    const gpu = createRequire(import.meta.url)('webgpu').create([]);
    (await (await gpu.requestAdapter()).requestDevice()).createShaderModule({ code });`;
  const script = join(tempProject({ 'main.mjs': main, 'a.wgsl': 'fn a() {}' }), 'main.mjs');
  expect(await recordScript({ script })).toMatchObject({ errors: [], capture: { shaders: [{ code: 'fn a() {}' }] } });
});

it('stops an endless loop after the frames that were asked for', async () => {
  expect(await record('for (;;) draw();', { frames: 2 })).toEqual({
    frames: [FRAME, FRAME],
    errors: [],
    end: 'frames',
  });
});

it('stops a script that stays alive with nothing more to draw', async () => {
  const outcome = await record('draw(); setInterval(() => {}, 1000);', { idleTimeout: 300 });
  expect(outcome).toEqual({ frames: [FRAME], errors: [], end: 'idle' });
});

it('gives up on a script that never gets to draw', async () => {
  expect(await record('setInterval(() => {}, 1000);', { timeout: 300 })).toMatchObject({
    errors: [{ kind: 'timeout' }],
  });
});
