import { expect, it } from 'vitest';
import type { AnalysisContext } from '../../options.ts';
import { flowsOf, functionNamed, modelOf } from '../test-support/model-of.ts';

async function effects(path: string, text: string, settings?: Partial<AnalysisContext>): Promise<string[]> {
  const model = await modelOf({ [path]: text }, settings);
  const run = model.functions.find(({ name }) => name === 'run') ?? functionNamed(model, 'run');
  return run.effects.map(({ subject, action, stage }) => [subject, action, stage].filter(Boolean).join(' '));
}

it.each([
  [
    'WebGPU',
    'a.js',
    'function run(e, b) { const p = e.beginRenderPass({}); p.setVertexBuffer(0, b); p.draw(3); }',
    ['pass run output-merger', 'buffer bind input-assembly', 'draw run'],
  ],
  [
    'WebGL',
    'a.js',
    'function run(gl) { gl.createShader(gl.FRAGMENT_SHADER); gl.viewport(0, 0, 1, 1); gl.drawArrays(4, 0, 3); }',
    ['shader create pixel', 'pipeline bind clipping', 'draw run'],
  ],
  [
    'OpenGL',
    'a.cpp',
    'void run() { glCullFace(GL_BACK); glDrawElements(4, 3, 0, 0); glfwSwapBuffers(w); }',
    ['pipeline bind rasteriser', 'draw run', 'canvas write'],
  ],
  [
    'Direct3D 11',
    'a.cpp',
    'void run(ID3D11DeviceContext* c) { c->HSSetShader(s, 0, 0); c->GSSetShader(nullptr, 0, 0); c->Draw(3, 0); }',
    ['shader bind tessellation', 'draw run'],
  ],
  [
    'Direct3D 12',
    'a.cpp',
    'void run(ID3D12GraphicsCommandList* l) { l->SetPipelineState(s); l->DrawInstanced(3, 1, 0, 0); }',
    ['pipeline bind', 'draw run'],
  ],
  [
    'WebGPU in C',
    'a.cpp',
    'void run() { wgpuQueueWriteBuffer(q, b, 0, d, 4); wgpuRenderPassEncoderDraw(p, 3, 1, 0, 0); wgpuTextureDestroy(t); }',
    ['buffer write', 'draw run', 'texture destroy'],
  ],
  [
    'WebGPU in C++',
    'a.cpp',
    'void run(wgpu::RenderPassEncoder p) { p.SetPipeline(s); p.draw(3); surface.Present(); }',
    ['pipeline bind', 'draw run', 'canvas write'],
  ],
  [
    'Vulkan',
    'a.cpp',
    'void run() { vkCmdBindIndexBuffer(c, b, 0, t); vkCmdDrawIndexed(c, 3, 1, 0, 0, 0); vkQueuePresentKHR(q, &i); }',
    ['buffer bind input-assembly', 'draw run', 'canvas write'],
  ],
  [
    'Vulkan-Hpp',
    'a.cpp',
    'void run(vk::CommandBuffer c, Sprite* s) { c.dispatch(1, 1, 1); s->draw(); }',
    ['dispatch run compute'],
  ],
  [
    'SharpDX',
    'a.cs',
    'using SharpDX; class A { void run(DeviceContext c) { c.InputAssembler.InputLayout = l; c.PixelShader.Set(s); c.Draw(3, 0); } }',
    ['pipeline bind input-assembly', 'shader bind pixel', 'draw run'],
  ],
  [
    '.NET',
    'a.cs',
    'class A { void run(string p, Stream s) { new FileStream(p, FileMode.Create); new StreamReader(p); new StreamReader(s); } }',
    ['disk write', 'disk read'],
  ],
  [
    'C',
    'a.cpp',
    'void run() { fopen(p, "rb"); fopen(p, "wb"); std::ifstream in(p); }',
    ['disk read', 'disk write', 'disk read'],
  ],
  [
    'Node and the Web',
    'a.ts',
    `import { readFile } from 'node:fs/promises'; function run() { readFile('a'); fetch('b'); }`,
    ['disk read', 'network read'],
  ],
])('knows the calls of %s', async (_, path, text, expected) => {
  expect(await effects(path, text)).toEqual(expected);
});

it.each([
  [
    'a.ts',
    'class Pass { draw() {} } function fetch() {} function run(pass: Pass, d: GPUDevice, m: Map<string, number>, sprite: any) { pass.draw(); sprite.draw(); m.set("a", 1); m.clear(); fetch(); }',
  ],
  ['a.js', 'function run(pass, queue, store) { pass.draw(); queue.submit(1); store.fetch(2); }'],
  [
    'a.cs',
    'using SharpDX; class Context { public void Draw() {} } class A { void run(Context context, Graphics g) { context.Draw(); g.Draw(); } }',
  ],
  ['a.cpp', 'void run(Canvas* context) { context->Draw(); context->Map(1); }'],
])('does not take the namesakes in %s for an API', async (path, text) => {
  expect(await effects(path, text)).toEqual([]);
});

it('takes rows from the config, for analysed wrappers too', async () => {
  const text = 'function paint() {} function run() { paint(); vendor.flip(); }';
  const apiCalls = [
    { call: 'paint', subject: 'draw', action: 'run' } as const,
    { call: 'flip', subject: 'canvas', action: 'write' } as const,
  ];
  expect(await effects('a.ts', text, { apiCalls })).toEqual(['draw run', 'canvas write']);
});

it.each([
  ['VkBuffer', 'vkCreateBuffer(d, &i, nullptr, &fog);', 'vkCmdUpdateBuffer(c, fog, 0, 4, tint);'],
  ['WGPUBuffer', 'fog = wgpuDeviceCreateBuffer(d, &i);', 'wgpuQueueWriteBuffer(q, fog, 0, tint, 4);'],
  ['wgpu::Buffer', 'fog = device.CreateBuffer(&i);', 'queue.WriteBuffer(fog, 0, tint, 4);'],
])('follows a %s from its creation to its write', async (type, create, write) => {
  const text = `struct Pass { ${type} fog; void make() { ${create} } void fill(float* tint) { ${write} } };`;
  expect(flowsOf(await modelOf({ 'a.cpp': text }))).toEqual([
    'Pass.make > [gpu-buffer Pass.fog]: new buffer',
    'Pass.fill > [gpu-buffer Pass.fog]: tint',
  ]);
});

it('gives a call that two APIs share to one of them', async () => {
  const text = 'void run(ID3D11Device* a, wgpu::Device b) { a->CreateBuffer(&d, 0, &x);\n b.CreateBuffer(&d); }';
  const { effects } = functionNamed(await modelOf({ 'a.cpp': text }), 'run');
  expect(effects.map(({ api }) => api)).toEqual(['Direct3D', 'WebGPU']);
});
