import { expect, it } from 'vitest';
import type { ShaderModel } from '../model/shader.ts';
import { frameGraphs } from './frame-graphs.ts';
import { modelCaptures } from './model-captures.ts';
import { sampleCapture } from './test-support/sample-capture.ts';

it('lists a shader that several cases emit once, and ties each draw to its id in the Model', () => {
  const { texts, frames } = modelCaptures([
    { name: 'a/b', capture: sampleCapture('// one\n') },
    { name: 'c', capture: sampleCapture('// one\r\n') },
    { name: 'a b', capture: sampleCapture('// two\n') },
  ]);
  expect(texts.map(({ file, emittedBy }) => [file, emittedBy])).toEqual([
    ['emitted/a_b/main.wgsl', ['a/b', 'c']],
    ['emitted/a_b/main-2.wgsl', ['a b']],
  ]);
  const shaders = texts.map((text, at) => ({ ...text, id: `s${at}` }) as ShaderModel);
  expect(frames(shaders).map(({ passes }) => passes[0].draws[0].shaders)).toEqual([['s0'], ['s0'], ['s1']]);
});

it('gives one graph for a steady loop, with its last values, and passes and copies in queue order', () => {
  const [graph, ...others] = frameGraphs({ name: 'loop', capture: sampleCapture('', 3) });
  expect([graph.name, others]).toEqual(['loop', []]);
  expect(graph.passes.map(({ label, reads, writes }) => [label, reads, writes])).toEqual([
    ['move', ['buffer:points'], ['buffer:points']],
    ['clearBuffer', [], ['buffer:points']],
    ['render pass 2', ['buffer:points'], ['texture:canvas']],
  ]);
  expect(graph.passes[2].draws[0].uniforms).toEqual([{ block: 'Clock', values: { time: [2] } }]);
  expect(graph.resources[1]).toMatchObject({ detail: '8×4 rgba8unorm, 2 levels', bytes: (8 * 4 + 4 * 2) * 4 });
});
