import { describe, expect, it } from 'vitest';
import { layoutsOf } from './test-support/layouts-of.ts';

const hlsl = (name: string, fields: string): string =>
  `cbuffer ${name} { ${fields} }; float4 PS() : SV_Target { return 1; }`;

describe('pairing', () => {
  it('goes by use where a type builds the shader and fills a buffer, whatever the names', async () => {
    const { pairings } = await layoutsOf({
      'a.cs': `struct Numbers { Matrix WorldViewProjection; Vector4 CameraPosition; Vector4 Tint; }
        class Sky { Numbers numbers; const string Code = "${hlsl('all', 'float4x4 matWVP; float4 camPos; float4 color;')}";
          void Use() { context.UpdateSubresource(ref numbers, constantBuffer); } }
        class Sea { const string Code = "${hlsl('all', 'float4 depth; float4 camPos;')}"; }`,
    });
    expect(pairings).toMatchObject([{ by: 'use', confidence: 'sure' }]);
    expect(pairings[0].fields).toEqual([
      { host: 'WorldViewProjection', shader: 'matWVP' },
      { host: 'CameraPosition', shader: 'camPos' },
      { host: 'Tint', shader: 'color' },
    ]);
  });

  it('goes by the binding of a buffer', async () => {
    const { pairings } = await layoutsOf({
      'draw.wgsl': `struct A { x: f32, y: f32 } struct B { x: f32, y: f32 }
        @group(0) @binding(0) var<uniform> a: A; @group(0) @binding(1) var<uniform> b: B;`,
      'main.ts': `import code from './draw.wgsl';
        const numbers = device.createBuffer({ size: 8, usage: GPUBufferUsage.UNIFORM });
        device.createBindGroup({ layout: pipeline.getBindGroupLayout(0), entries: [{ binding: 1, resource: { buffer: numbers } }] });
        device.queue.writeBuffer(numbers, 0, new Float32Array([x, y]));`,
    });
    expect(pairings).toMatchObject([{ host: 'main.ts numbers', shader: 'draw.wgsl B', by: 'use', confidence: 'sure' }]);
  });

  it("goes by the shader's file where the block's name says nothing, and lets one field fill two", async () => {
    const { pairings, mismatches } = await layoutsOf({
      'Glass.fx': hlsl('Parameters', 'float4 Tint; float3 Shine; float Power; float3 Light0; float3 Light1;'),
      'Glass.cpp': 'struct GlassConstants { XMVECTOR tint; XMVECTOR shineAndPower; XMVECTOR lights[2]; };',
    });
    expect(pairings).toMatchObject([{ by: 'name', confidence: 'sure' }]);
    expect(pairings[0].fields.slice(1)).toEqual([
      { host: 'shineAndPower', shader: 'Shine' },
      { host: 'shineAndPower', shader: 'Power', shift: 12 },
      { host: 'lights', shader: 'Light0' },
      { host: 'lights', shader: 'Light1', shift: 16 },
    ]);
    expect(mismatches).toEqual([]);
  });

  it("goes by a packing function's name beside the shader", async () => {
    const { pairings } = await layoutsOf({
      'a.wgsl': 'struct Params { gain: f32, bias: f32 } @group(0) @binding(0) var<uniform> p: Params;',
      'a.ts':
        'export function packParams(p) { const out = new Float32Array(2); out[0] = p.bias; out[1] = p.gain; return out; }',
    });
    expect(pairings).toMatchObject([{ host: 'a.ts packParams', confidence: 'sure' }]);
  });

  it("goes by a file of the same name, not by another effect's block", async () => {
    const effect = 'struct BoneConstants { XMMATRIX bones[2]; }; class E { ConstantBuffer<BoneConstants> bones; };';
    const { pairings } = await layoutsOf({
      'src/Fur.cpp': effect,
      'src/Skin.cpp': effect,
      'src/Shaders/Fur.fx': hlsl('Rig', 'float4x4 Bones[2];'),
      'src/Shaders/Skin.fx': hlsl('BoneVars', 'float4x4 Bones[2];'),
    });
    expect(pairings.map(({ host, shader }) => `${host}: ${shader}`)).toEqual([
      'src/Fur.cpp BoneConstants: src/Shaders/Fur.fx Rig',
      'src/Skin.cpp BoneConstants: src/Shaders/Skin.fx BoneVars',
    ]);
  });

  it('goes by the config', async () => {
    const files = { 'a.hlsl': hlsl('Haze', 'float4 a; float b;'), 'a.h': 'struct Mist { float b; XMFLOAT4 c; };' };
    expect((await layoutsOf(files)).pairings).toEqual([]);
    const { pairings, mismatches } = await layoutsOf(files, { pairs: [{ host: 'Mist', shader: 'Haze' }] });
    expect(pairings).toMatchObject([{ by: 'config', confidence: 'sure' }]);
    expect(mismatches).toHaveLength(1);
  });

  it('keeps namesakes in different folders apart', async () => {
    const { pairings, mismatches } = await layoutsOf({
      'one/a.hlsl': hlsl('Frame', 'float4 tint; float time;'),
      'one/a.h': 'struct Frame { XMFLOAT4 tint; float time; };',
      'two/a.hlsl': hlsl('Frame', 'float time; float4 tint;'),
      'two/a.h': 'struct Frame { float time; float pad[3]; XMFLOAT4 tint; };',
      'three/a.hlsl': hlsl('Frame', 'float4 fog; float time; float4 tint;'),
    });
    expect(pairings.map(({ host, shader }) => `${host}: ${shader}`).sort()).toEqual([
      'one/a.h Frame: one/a.hlsl Frame',
      'two/a.h Frame: two/a.hlsl Frame',
    ]);
    expect(mismatches).toEqual([]);
  });

  it('prefers the struct that goes to the buffer to the one that it is copied from', async () => {
    const { pairings, mismatches } = await layoutsOf({
      'a.hlsl': hlsl('Light', 'float3 position; float3 color;'),
      'a.cpp': `struct Light { XMFLOAT3 position, color; }; struct LightGpu { XMFLOAT4 position, color; };
        class Pass { ConstantBuffer<LightGpu> light; };`,
    });
    expect(pairings.map(({ host }) => host)).toEqual(['a.cpp LightGpu']);
    expect(mismatches).toEqual([]);
  });
});
