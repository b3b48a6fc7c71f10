import { describe, expect, it } from 'vitest';
import { layoutsOf, offsetsOf } from '../host-layouts/test-support/layouts-of.ts';

const HLSL = 'cbuffer Fog { float3 tint; float density; float2 range; };';
const WGSL = 'struct Fog { tint: vec3f, density: f32, range: vec2f } @group(0) @binding(0) var<uniform> fog: Fog;';

const script = (density: number): string => `export function writeFog(device: GPUDevice, buffer: GPUBuffer, fog) {
  const data = new Float32Array(8);
  data.set(fog.tint, 0); data.set(fog.range, 4);
  data[${density}] = fog.density;
  device.queue.writeBuffer(buffer, 0, data);
}`;
const explicit = (density: number): string => `[StructLayout(LayoutKind.Explicit)]
struct Fog {
  [FieldOffset(0)] Vector3 Tint; [FieldOffset(16)] Vector2 Range;
  [FieldOffset(${density})] float Density;
}`;
const cpp = (fields: string): string => `struct Fog {\nglm::vec3 tint;\n${fields}\n};`;

describe('layout-mismatch', () => {
  it.each([
    ['C#', { 'fog.hlsl': HLSL }, 'a.cs', explicit(12), explicit(24)],
    [
      'C++',
      { 'fog.hlsl': HLSL },
      'a.h',
      cpp('float density;\nglm::vec2 range;'),
      cpp('float pad; glm::vec2 range;\nfloat density;'),
    ],
    ['TypeScript', { 'fog.wgsl': WGSL }, 'a.ts', script(3), script(6)],
  ])('names a moved field and both offsets in %s', async (_, shader, path, right, moved) => {
    expect(await layoutsOf({ ...shader, [path]: right })).toMatchObject({
      pairings: [{ confidence: 'sure' }],
      mismatches: [],
    });
    const { pairings, mismatches } = await layoutsOf({ ...shader, [path]: moved });
    expect(pairings).toMatchObject([{ confidence: 'sure' }]);
    expect(mismatches).toEqual([
      { file: path, line: 4, message: expect.stringMatching(/density is at byte 24.*Fog\.density at byte 12/i) },
    ]);
  });

  it.each([
    ['an array', 'float4 a; float w[4];', 'XMFLOAT4 a; float w[4];', /w\[1\] is at byte 20.*w\[1\] at byte 32/],
    ['a matrix', 'float4 a; float3x3 m;', 'XMFLOAT4 a; XMFLOAT3X3 m;', /m\[1\] is at byte 28.*m\[1\] at byte 32/],
    ['a nested struct', 'float4 a; L l;', 'XMFLOAT4 a; L l;', /l\.c is at byte 28.*l\.c at byte 32/],
  ])('looks inside %s', async (_, shader, host, message) => {
    const { mismatches } = await layoutsOf({
      'a.hlsl': `struct L { float3 p; float3 c; }; cbuffer B { ${shader} };`,
      'a.h': `struct L { XMFLOAT3 p, c; }; struct B { ${host} };`,
    });
    expect(mismatches).toMatchObject([{ message: expect.stringMatching(message) }]);
  });

  it('only warns where the pairing is not sure', async () => {
    const { mismatches } = await layoutsOf({
      'a.hlsl': HLSL,
      'b.cs': '[StructLayout(LayoutKind.Sequential)] struct Weather { Vector3 tint; Vector2 range; float density; }',
    });
    expect(mismatches.map(({ severity }) => severity)).toEqual(['warning', 'warning']);
  });

  it.each([
    [
      'padding that has the same name',
      { 'a.hlsl': 'cbuffer B { float a; float pad; float b; };', 'a.h': 'struct B { float a, gap, b, pad; };' },
    ],
    ['an unknown offset', { 'a.hlsl': HLSL, 'a.h': 'struct Fog { Rgb tint; float density; glm::vec2 range; };' }],
    ['a namesake with other fields', { 'a.hlsl': HLSL, 'a.h': 'struct Fog { int id, kind, owner; double density; };' }],
    [
      'one component written alone',
      {
        'a.wgsl': WGSL,
        'a.ts': 'const fogData = new Float32Array(8); fogData[1] = tint.g; fogData[3] = density; fogData[5] = range;',
      },
    ],
    [
      'a field after one that only some variants have',
      {
        'a.cs': `struct B { Vector4 a, b, c; } class S { string Code(bool x) =>
          "cbuffer B { float4 a; float4 b;\\n" + (x ? "float4 extra;\\n" : "") + "float4 c; };"; }`,
      },
    ],
  ])('is quiet about %s', async (_, files) => {
    expect((await layoutsOf(files)).mismatches).toEqual([]);
  });
});

const messagesOf = async (files: Record<string, string>): Promise<string[]> =>
  (await layoutsOf(files)).mismatches.map(({ message }) => message.replace(/ \(.*/, ''));

describe('a field that the host lacks', () => {
  const readsAll = `${HLSL} float4 main() : SV_Target { return tint.x * density * range.x; }`;
  const sent = (fields: string): string => `${cpp(fields)} ConstantBuffer<Fog> fog;`;

  it.each(['float density;', 'bool enabled; float density;'])(
    'is no fault in a namesake that reaches no buffer, with %s',
    async (fields) => expect(await messagesOf({ 'fog.hlsl': readsAll, 'a.h': cpp(fields) })).toEqual([]),
  );

  it('is reported at the end of a struct, and in a gap', async () => {
    expect(await messagesOf({ 'fog.hlsl': readsAll, 'a.h': sent('float density;') })).toEqual([
      'Fog ends at byte 16, but the shader reads Fog.range at byte 16',
    ]);
    expect(await messagesOf({ 'fog.hlsl': readsAll, 'a.h': cpp('alignas(16) glm::vec2 range;') })).toEqual([
      'Fog has no field at byte 12, but the shader reads Fog.density at byte 12',
    ]);
  });

  it('is no fault where the shader does not read it', async () =>
    expect(await messagesOf({ 'fog.hlsl': readsAll.replace(' * range.x', ''), 'a.h': sent('float density;') })).toEqual(
      [],
    ));
});

it.each([
  [
    'an unnamed struct in a mapped buffer',
    'a.cpp',
    `class App { struct { glm::vec3 tint; float density; float pad; glm::vec2 range; } uboFS;
      void update() { memcpy(uniforms.mapped, &uboFS, sizeof(uboFS)); } };`,
    'uboFS.range is at byte 20, but the shader reads Fog.range at byte 16',
  ],
  [
    'an array literal with comments',
    'a.ts',
    'const fogData = new Float32Array([\n1, 1, 1, // tint\n0.5, // density\n0, // pad\n1, 9, // range\n]);',
    'fogData.range is at byte 20, but the shader reads Fog.range at byte 16',
  ],
  [
    'a spread of a declared length',
    'a.ts',
    `type Rgba = [number, number, number, number]; interface Mist { tint: Rgba; density: number }
     function packFog(mist: Mist) { return new Float32Array([...mist.tint, mist.density]); }`,
    'packFog.density is at byte 16, but the shader reads Fog.density at byte 12',
  ],
  [
    'a value that goes by its initial',
    'a.ts',
    'function packFog(tint, d, range) { const a = new Float32Array(8); a.set(tint); a.set(range, 4); a[6] = d; }',
    'packFog.d is at byte 24, but the shader reads Fog.density at byte 12',
  ],
])('finds a moved field in %s', async (_, path, code, message) =>
  expect(await messagesOf({ 'fog.wgsl': WGSL, [path]: code })).toEqual([message]),
);

it('is quiet on a comment that names only the last number of its row', async () => {
  const code = 'const fogData = new Float32Array([\n1, 1, 1, 0.5, // density\n// range\n1, 9,\n]);';
  expect(await layoutsOf({ 'fog.wgsl': WGSL, 'a.ts': code })).toMatchObject({
    pairings: [{ confidence: 'sure' }],
    mismatches: [],
  });
});

describe('push constants', () => {
  const glsl =
    'layout(push_constant) uniform Surface { layout(offset = 12) float rough; float metal; float gloss; } s;';
  const hlsl = 'struct Surface { float3 at; float rough; float metal; float gloss; }; [[vk::push_constant]] Surface s;';
  const host = (fields: string): string =>
    `struct Surface { float ${fields}; }; void f(Surface s) { vkCmdPushConstants(c, l, stage, 12, sizeof(Surface), &s); }`;

  it.each([{ 'a.frag': glsl }, { 'a.hlsl': hlsl }])('may be filled from the middle on %#', async (shader) => {
    expect(await messagesOf({ ...shader, 'a.cpp': host('rough, metal, gloss') })).toEqual([]);
    expect(await messagesOf({ ...shader, 'a.cpp': host('rough, gloss, metal') })).toEqual([
      'Surface.metal is at byte 20, but the shader reads Surface.metal at byte 16',
      'Surface.gloss is at byte 16, but the shader reads Surface.gloss at byte 20',
    ]);
  });
});

it('keeps a struct to the shaders whose compiled files its code loads', async () => {
  const block = (fields: string): string =>
    `layout(binding = 0) uniform UBO { mat4 ${fields}; } u; void main() { gl_Position = f(u); }`;
  const { pairings, mismatches } = await layoutsOf({
    'shaders/sky/draw.vert': block('view, model'),
    'shaders/sea/draw.vert': block('model, view'),
    'shaders/sun/draw.vert': block('view, model, glow'),
    'demos/a.cpp': `struct UBO { glm::mat4 view, model; }; void f(UBO u) { load(root + "sky/draw.vert.spv"); memcpy(uniforms.mapped, &u, sizeof(UBO)); }`,
  });
  expect(pairings).toMatchObject([{ shader: 'shaders/sky/draw.vert UBO', by: 'use' }]);
  expect(mismatches).toEqual([]);
});

it('takes a file name for the nearest file of that name', async () => {
  const sample = (folder: string, fields: string): Record<string, string> => ({
    [`${folder}/fx/cube.hlsl`]: `cbuffer Frame { float ${fields}; }; float4 PS() : SV_Target { return f(${fields}); }`,
    [`${folder}/app.cpp`]: `struct Frame { float ${fields}; }; void f(Frame data) { load("fx/cube.cso"); context->UpdateSubresource(buffer, &data); }`,
  });
  const { pairings, mismatches } = await layoutsOf({
    ...sample('one', 'time, gain'),
    ...sample('two', 'time, gain, bias'),
  });
  expect(pairings.map(({ host, shader }) => `${host}: ${shader}`)).toEqual([
    'one/app.cpp Frame: one/fx/cube.hlsl Frame',
    'two/app.cpp Frame: two/fx/cube.hlsl Frame',
  ]);
  expect(mismatches).toEqual([]);
});

it('lets a struct fill what follows a table, but not what follows a plain field', async () => {
  const files = (head: string): Record<string, string> => ({
    'a.hlsl': `cbuffer Blur { float4 ${head}; float radius; float bias; }; float4 PS() : SV_Target { return radius * bias; }`,
    'a.h': 'struct BlurConstants { float radius, bias; };',
  });
  expect(await messagesOf(files('kernel[8]'))).toEqual([]);
  expect(await messagesOf(files('tint'))).toHaveLength(2);
});

describe('a block that holds one struct', () => {
  const hlsl = 'struct Sun { float3 toward; float3 color; }; cbuffer B { Sun sun; };';
  const host = 'struct Sun { XMFLOAT3 toward, color; };';

  it('is compared by the fields of that struct', async () =>
    expect(await messagesOf({ 'a.hlsl': hlsl, 'a.h': `${host} ConstantBuffer<Sun> sun;` })).toEqual([
      'Sun.color is at byte 12, but the shader reads Sun.color at byte 16',
    ]));

  it('is not held against a namesake that reaches no buffer', async () =>
    expect(await messagesOf({ 'a.hlsl': hlsl, 'a.h': host })).toEqual([]));
});

it.each([
  { 'a.comp': 'struct Spark { vec4 at; vec3 speed; }; layout(std430, binding = 0) buffer B { Spark sparks[]; };' },
  { 'a.wgsl': 'struct Spark { at: vec4f, speed: vec3f } @group(0) @binding(0) var<storage> sparks: array<Spark>;' },
  { 'a.hlsl': 'struct Spark { float4 at; float3 speed; float pad; }; StructuredBuffer<Spark> sparks;' },
])('compares the size of a struct with the stride of an array %#', async (shader) => {
  const host = (rest: string): string =>
    `struct Spark { glm::vec4 at; glm::vec3 speed; ${rest} }; StructuredBuffer<Spark> sparks;`;
  expect(await messagesOf({ ...shader, 'b.h': host('') })).toEqual([
    'Spark takes 28 bytes, but the shader reads one Spark every 32',
  ]);
  expect(await messagesOf({ ...shader, 'b.h': host('float pad;') })).toEqual([]);
});

it('takes from a scratch array only what was written for each copy', async () => {
  const code = `const fog = device.createBuffer({ size: 32, usage: GPUBufferUsage.UNIFORM }), scratch = new Float32Array(4);
    export function setColor(tint) { scratch.set(tint); device.queue.writeBuffer(fog, 0, scratch, 0, 3); }
    export function setReach(range) { scratch.set(range); device.queue.writeBuffer(fog, 16, scratch, 0, 2); }`;
  expect(await offsetsOf('fog', { 'a.ts': code })).toBe('tint 0, range 16; 32');
});

it('follows a vector that writes itself into an array', async () => {
  const code = 'function packFog(tint, range) { const a = new Float32Array(8); tint.toArray(a); range.toArray(a, 3); }';
  expect(await messagesOf({ 'fog.wgsl': WGSL, 'a.ts': code })).toEqual([
    'packFog.range is at byte 12, but the shader reads Fog.range at byte 16',
  ]);
});

describe('a block that defines may change', () => {
  const optional = (type: string): string => `${type} a;\n#if FOG\n${type} fog;\n#endif\n${type} b; ${type} c;`;
  const plain = (type: string): string => `${type} a; ${type} fog; ${type} b; ${type} c;`;
  const files = (shader: string, host: string): Record<string, string> => ({
    'a.hlsl': `#ifndef LIGHTS\n#define LIGHTS 8\n#endif\ncbuffer SkyConstants {\n${shader}\n};`,
    'a.h': `struct SkyConstants {\n${host}\n};`,
  });

  it.each([
    ['a field of the shader', optional('float4'), plain('XMFLOAT4')],
    ['a field of the host', plain('float4'), optional('XMFLOAT4')],
    ['a length', 'float4 a[LIGHTS]; float4 b;', 'XMFLOAT4 a[4], b;'],
  ])('may differ in %s', async (_, shader, host) => expect(await messagesOf(files(shader, host))).toEqual([]));

  it('may not differ in order', async () =>
    expect(await messagesOf(files(optional('float4'), 'XMFLOAT4 a, c, b;'))).toHaveLength(2));

  it('has no offsets where the symbol is defined in another file', async () =>
    expect(await offsetsOf('SkyConstants', { ...files('', optional('float')), 'b.h': '#define FOG 1' })).toBe(
      'a null, b null, c null; null',
    ));
});
