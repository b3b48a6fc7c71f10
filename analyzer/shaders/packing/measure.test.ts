import { describe, expect, it } from 'vitest';
import { fixture, offsetsOf, shadersOf, stringShader } from '../test-support/shaders-of.ts';

const first = (name: string, code: string): string => offsetsOf(shadersOf({ [name]: code }).layouts[0]);

it.each([
  ['half.wgsl', 'tint 0, gain 6, uv 8, basis 16, id 40; 48'],
  ['cloud.wgsl', 'n 0, pts 16, w 64, rot 80, grid 128, k 224, z 244; 256'],
  ['late-const.wgsl', 'taps 0; 56'],
  ['decal.hlsl', 'basis 0, fade 44, uvA 48, s 76, uvB 80, t 120; 128'],
  ['fog.hlsl', 'range 56, tint 4, density 0; 64'],
  ['sky.frag', 'sunDir 0, haze 12, wind 16, drift 24, bands 32, spin 64, last 112; 128'],
])('lays out %s', (name, expected) => {
  expect(first(name, fixture(name))).toBe(expected);
});

describe('WGSL', () => {
  it.each([
    ['const N = 2u; struct S { @size(4 * N) a: f32, @align(1 << (N + 3)) b: f32 }', 'a 0, b 32; 64'],
    [
      'struct S { a: A, b: f32 } alias A = array<V, D.y>; alias V = vec2<F>; alias F = f32; const D = vec2(1, 3);',
      'a 0, b 24; 32',
    ],
    ['struct S { a: array<f32, u32(7.0 / 2.0) + 7 / 2>, b: atomic<u32> }', 'a 0, b 24; 28'],
    ['struct S { n: u32, items: array<vec3f> }', 'n 0, items 16; null'],
    ['override N = 4; struct S { a: array<f32, N>, b: f32 }', 'a 0, b null; null'],
    ['struct S { a: f32, b: Elsewhere, c: f32 }', 'a 0, b null, c null; null'],
    ['struct S { a: f32, @align(16) @size(32) b: Elsewhere, c: f32 }', 'a 0, b 16, c 48; 64'],
    ['struct S { a: f32, b: S } const A = B; const B = A;', 'a 0, b null; null'],
    ['@group(0) @binding(0) var<uniform> view: array<mat4x4f, 2>;', 'view 0; 128'],
  ])('%s', (code, expected) => expect(first('a.wgsl', code)).toBe(expected));

  it('describes arrays of arrays, and a count that is declared later', () => {
    expect(shadersOf({ 'a.wgsl': fixture('cloud.wgsl') }).layouts[0].fields[4]).toMatchObject({
      count: 3,
      stride: 32,
      inner: [{ count: 2, stride: 16 }],
    });
    const { layouts, shaders } = shadersOf({ 'a.wgsl': fixture('late-const.wgsl') });
    expect(layouts[0].fields[0].count).toBe(7);
    expect(shaders[0].entryPoints[0]).toMatchObject({ name: 'blur', bindings: ['kernel'] });
  });

  it('keeps the structs that a buffer could hold, and no others', () => {
    const code = 'struct Free { a: f32 } struct Flag { on: bool } struct Out { @location(0) c: vec4f }';
    expect(shadersOf({ 'a.wgsl': code }).layouts.map(({ name, rules }) => [name, rules])).toEqual([['Free', 'wgsl']]);
  });

  it('notes what the uniform address space refuses', () => {
    const [layout] = shadersOf({
      'a.wgsl': 'struct U { w: array<f32, 4> } @group(0) @binding(0) var<uniform> u: U;',
    }).layouts;
    expect(layout.notes?.[0]).toContain('4 bytes apart');
  });
});

describe('HLSL', () => {
  it.each([
    ['cbuffer C { float2 a; float3 b; float c; float2 d; }', 'a 0, b 16, c 28, d 32; 48'],
    ['cbuffer C { float a; float2 b; float c[3]; float3 d; }', 'a 0, b 4, c 16, d 52; 64'],
    [
      'struct P { float2 x; }; cbuffer C { float a; P p; float b; P q[2]; float c; }',
      'a 0, p 16, b 24, q 32, c 56; 64',
    ],
    ['cbuffer C { bool a; half b; double c; double3 d; min16float e; }', 'a 0, b 4, c 8, d 16, e 40; 48'],
    ['cbuffer C { float16_t a; float16_t3 b; float c; }', 'a 0, b 2, c 8; 16'],
    [
      'cbuffer C { float4x3 a; float3x4 b; float c; matrix d; vector<int, 2> e; }',
      'a 0, b 48, c 108, d 112, e 176; 192',
    ],
    [
      '#pragma pack_matrix(row_major)\ncbuffer C { float4x3 a; float b; column_major float4x3 c; float d; }',
      'a 0, b 60, c 64, d 112; 128',
    ],
    ['typedef row_major float2x4 M; cbuffer C { M a; float b, c[2]; }', 'a 0, b 32, c 48; 80'],
    [
      'static const int N = 2; cbuffer C { static float k = 1; Texture2D t; float4 a[N][N + 1]; float b; }',
      'a 0, b 96; 112',
    ],
    ['float3 a; static float s; sampler t; uniform float b; const float c = 1;', 'a 0, b 12, c 16; 32'],
    ['float x : register(c10); int y; int z : register(vs, c1);', 'x 160, y 164, z 16; 176'],
    ['struct P { float a; float4 b; float3x3 m; double d; }; StructuredBuffer<P> p;', 'a 0, b 4, m 20, d 56; 64'],
    ['struct B { float a; }; struct P : B { float4 b; }; ConstantBuffer<P> p;', 'a 0, b 16; 32'],
    ['cbuffer C { float a; float4 b[COUNT]; float c; }', 'a 0, b 16, c null; null'],
  ])('%s', (code, expected) => expect(first('a.hlsl', code)).toBe(expected));
});

it('names scalars as they are stored', () => {
  const { layouts } = shadersOf({
    'a.hlsl': 'cbuffer C { bool a; half b; double c; int16_t d; min16int e; min16uint f; }',
  });
  expect(layouts[0].fields.map(({ numeric }) => numeric?.scalar)).toEqual(['u32', 'f32', 'f64', 'i16', 'i32', 'u32']);
});

describe('GLSL', () => {
  const members = '{ float a; vec2 b[2]; mat2 c; S d; float e; };';
  it.each([
    [`struct S { float x; }; layout(std140) uniform B ${members}`, 'a 0, b 16, c 48, d 80, e 96; 112'],
    [`struct S { float x; }; layout(std430) buffer B ${members}`, 'a 0, b 8, c 24, d 40, e 44; 48'],
    [`struct S { float x; }; layout(push_constant) uniform B ${members}`, 'a 0, b 8, c 24, d 40, e 44; 48'],
    [`struct S { float x; }; layout(std140) buffer; buffer B ${members}`, 'a 0, b 16, c 48, d 80, e 96; 112'],
    ['layout(scalar) buffer B { float a; vec3 b; mat3 c; float d; };', 'a 0, b 4, c 16, d 52; 56'],
    [
      'layout(std140, row_major) uniform B { mat2x4 a; layout(column_major) mat2x4 b; float c; };',
      'a 0, b 64, c 96; 112',
    ],
    [
      'struct S { mat2x4 m; }; layout(std140) uniform B { layout(row_major) S a; S b; float c; };',
      'a 0, b 64, c 96; 112',
    ],
    [
      'layout(std140) uniform B { float a; layout(offset = 32) vec2 b; layout(align = 64) float c; dvec3 d; };',
      'a 0, b 32, c 64, d 96; 128',
    ],
    [
      'layout(std430) buffer B { Other a; float b; layout(offset = 64) float c; float d; };',
      'a 0, b null, c 64, d 68; null',
    ],
    ['const int N = 3; layout(std430) buffer B { float[N] a; vec3 b[]; };', 'a 0, b 16; null'],
    ['layout(shared) uniform B { float a; };', 'a null; null'],
    ['#version 330\nuniform B { float a; };', 'a null; null'],
    ['#version 300 es\nuniform B { float a; vec3 b; };', 'a 0, b 16; 32'],
  ])('%s', (code, expected) => expect(first('a.glsl', code)).toBe(expected));
});

describe('text from a host', () => {
  const layoutOf = (lines: Parameters<typeof stringShader>[1]) =>
    shadersOf({}, [stringShader('hlsl', lines)]).layouts[0];

  it('knows nothing after a hole, until an explicit offset', () => {
    const layout = layoutOf(['cbuffer C {', 'float a;', '__hole_1__', 'float b;', 'float c : packoffset(c0);', '}']);
    expect(layout.fields.slice(1)).toMatchObject([
      { name: 'b', offset: null, line: 104, unknown: expect.stringContaining('${extra}') },
      { offset: 0 },
    ]);
    expect(layout.size).toBeNull();
  });

  it('gives an offset only if it is the same however the conditions fall', () => {
    const layout = layoutOf([
      'cbuffer C {',
      ['hdr', 'float4 a;'],
      ['!(hdr)', 'uint4 b;'],
      'float c;',
      ['fog', 'float d;'],
      'float e;',
      '}',
    ]);
    expect(offsetsOf(layout)).toBe('a 0, b 0, c 16, d 20, e null; 32');
    expect(layout.fields[3].conditions).toEqual(['fog']);
  });

  it('treats an #if on a macro that the host may define as such a condition', () => {
    const layout = layoutOf([
      ['fog', '#define FOG'],
      'cbuffer C {',
      '#ifdef FOG',
      'float4 a;',
      '#endif',
      'float b;',
      '}',
    ]);
    expect(offsetsOf(layout)).toBe('a 0, b null; 32');
  });
});

it('lists a layout once, however many shaders include or copy it', () => {
  const struct = 'struct Camera { view: mat4x4f }';
  const user = '// #include "./camera.wgsl"\n@group(0) @binding(0) var<uniform> camera: Camera;';
  const captured = { ...stringShader('wgsl', ['', struct]), origin: 'capture' as const };
  const { layouts, shaders } = shadersOf({ 'a.wgsl': user, 'b.wgsl': user, 'camera.wgsl': struct }, [captured]);
  expect(layouts).toMatchObject([{ file: 'camera.wgsl', line: 1, rules: 'wgsl-uniform' }]);
  expect(shaders.map((shader) => shader.layouts)).toEqual(Array(4).fill([layouts[0].id]));
});

it('lists a layout once where a host emits all of it under a condition', () => {
  const struct = 'struct Fog { density: f32 }';
  const { layouts } = shadersOf({}, [
    stringShader('wgsl', [struct]),
    stringShader('wgsl', [['foggy', struct]], 'other'),
  ]);
  expect(layouts).toHaveLength(1);
});

// On paper, from the "vector-relaxed std430" of DXC's SPIR-V.rst.
it('packs HLSL push constants as DXC does, and leaves out specialization constants', () => {
  const code = `struct P { float a; float3 b; float c; float2 d; float2 e; [[vk::offset(64)]] float f; };
    [[vk::push_constant]] P p; [[vk::constant_id(0)]] const int COUNT = 4;`;
  expect(shadersOf({ 'a.hlsl': code }).layouts.map(offsetsOf)).toEqual(['a 0, b 4, c 16, d 20, e 32, f 64; 80']);
});
