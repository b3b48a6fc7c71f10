import { expect, it } from 'vitest';
import { flowsOf, modelOf } from '../test-support/model-of.ts';

it('keeps the buffers of one factory apart, and follows them into bind groups and helpers', async () => {
  const model = await modelOf({
    'a.ts': `function make(device: GPUDevice): GPUBuffer { return device.createBuffer({}); }
      function fill(device: GPUDevice, target: GPUBuffer, data: Float32Array) { device.queue.writeBuffer(target, 0, data); }
      class View {
        camera: GPUBuffer; lights: GPUBuffer; group: GPUBindGroup;
        constructor(readonly device: GPUDevice) {
          this.camera = make(device); this.lights = make(device);
          this.group = device.createBindGroup({ entries: [{ binding: 0, resource: { buffer: this.lights } }] });
        }
        move(matrix: Float32Array) { fill(this.device, this.camera, matrix); }
        draw(pass: GPURenderPassEncoder) { pass.setBindGroup(0, this.group); }
      }`,
  });
  expect(flowsOf(model).filter((flow) => flow.includes('['))).toEqual([
    'make > [gpu-buffer View.camera]: new buffer',
    'make > [gpu-buffer View.lights]: new buffer',
    'fill > [gpu-buffer View.camera]: Float32Array',
    '[gpu-buffer View.lights] > View.draw: contents',
  ]);
});

it('knows that OpenGL writes to what was bound', async () => {
  const model = await modelOf({
    'a.cpp': `struct Quad { unsigned int vbo;
      void init() { glGenBuffers(1, &vbo); }
      void send(float* corners) { glBindBuffer(GL_ARRAY_BUFFER, vbo); glBufferData(GL_ARRAY_BUFFER, 32, corners, GL_STATIC_DRAW); } };`,
  });
  expect(flowsOf(model)).toEqual([
    'Quad.init > [gpu-buffer Quad.vbo]: new buffer',
    'Quad.send > [gpu-buffer Quad.vbo]: corners',
  ]);
});

it('follows a resource out of a C++ helper and through its view', async () => {
  const model = await modelOf({
    'a.cpp': `void load(ID3D11Device* device, ID3D11ShaderResourceView** view) {
        ComPtr<ID3D11Texture2D> made; device->CreateTexture2D(&d, nullptr, &made); device->CreateShaderResourceView(made.Get(), nullptr, view); }
      struct Font { ComPtr<ID3D11ShaderResourceView> glyphs;
        void init(ID3D11Device* device) { load(device, glyphs.GetAddressOf()); }
        void use(ID3D11DeviceContext* c) { c->PSSetShaderResources(0, 1, glyphs.GetAddressOf()); } };`,
  });
  expect(flowsOf(model)).toEqual(
    expect.arrayContaining([
      'load > [gpu-texture Font.glyphs]: new texture',
      '[gpu-texture Font.glyphs] > Font.use: texels',
    ]),
  );
});

it('finds a cache by its use, and passes over a registry and plain numbers', async () => {
  const model = await modelOf({
    'a.ts': `class Program {} class Key {}
      class Library {
        programs = new Map<Key, Program>(); names = new Map<string, Key>();
        get(key: Key): Program { let p = this.programs.get(key); if (!p) { p = new Program(); this.programs.set(key, p); } return p; }
        name(text: string): void { if (!this.names.has(text)) this.names.set(text, new Key()); }
      }
      function clamp(x: number): number { return x; }
      function draw(library: Library) { library.get(new Key()); clamp(1); }`,
  });
  expect(flowsOf(model)).toEqual([
    '[cache Library.programs] > Library.get: Program',
    'Library.get > [cache Library.programs]: Program',
    'draw > Library.get: Key',
    'Library.get > draw: Program',
  ]);
});

it('finds a list that is searched before it grows, and passes over one that only grows', async () => {
  const { dataFlow } = await modelOf({
    'a.cpp': `struct Target { bool busy; };
      struct Post { std::vector<Target*> spare, all;
        Target* take() {
          for (Target* t : spare) if (!t->busy) return t;
          Target* made = new Target(); spare.push_back(made); return made; }
        Target* add() { if (all.size() > 9) return nullptr;
          Target* made = new Target(); all.push_back(made); return made; } };`,
  });
  expect(dataFlow.nodes.filter(({ kind }) => kind === 'cache').map(({ name }) => name)).toEqual(['Post.spare']);
});

it('tells files that are only read from a store on disk, and shows a read-back', async () => {
  const model = await modelOf({
    'a.ts': `import fs from 'node:fs';
      class Saved { load() { fs.readFileSync(p); } save(text: Uint8Array) { fs.writeFileSync(p, text); } }
      class Maps { open() { fs.readFileSync(p); } }
      class Probe { staging: GPUBuffer; read() { this.staging.mapAsync(GPUMapMode.READ); } }`,
  });
  expect(flowsOf(model)).toEqual([
    '[disk Disk] > Saved.load: file',
    'Saved.save > [disk Disk]: Uint8Array',
    '[file Files] > Maps.open: file',
    '[gpu-buffer Probe.staging] > Probe.read: contents',
    'Probe.read > [read-back Read-back]: contents',
  ]);
});
