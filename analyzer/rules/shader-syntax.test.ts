import { expect, it } from 'vitest';
import type { ShaderText } from '../model/shader.ts';
import { shadersOf, stringShader, violationsOf } from '../shaders/test-support/shaders-of.ts';
import { shaderSyntax } from './shader-syntax.ts';

it.each([
  ['a.wgsl', '@compute @workgroup_size(1) fn main() {\n  let a = 1\n\n  let b = 2;\n}', 2],
  ['a.wgsl', 'struct S {\n  a: f32\n  b: f32\n}', 2],
  ['a.wgsl', '\n@fragment fn main( -> @location(0) vec4f {\n  return vec4f(1);\n}', 2],
  ['a.wgsl', 'fn f() {\n  if true {\n}\nfn g() {}', 1],
  ['a.wgsl', 'fn f() {}\n}', 2],
  ['a.wgsl', 'fn f() {}\n/* open', 2],
  ['a.wgsl', '\nfn broken( {\n  let a = 1;\n  a = 2;\n', 2],
  ['a.hlsl', 'float4 PS() : SV_Target {\n  return float4(1, 0, 0, 1;\n}', 2],
  ['a.hlsl', 'cbuffer C {\n  float4 TINT\n  float b;\n}', 2],
  ['a.hlsl', 'struct VS_OUT {\n  float4 p : SV_POSITION\n  float2 uv : TEXCOORD0;\n};', 2],
  ['a.hlsl', 'struct S {\n  float a;\n}\nfloat4 PS() : SV_Target { return 1; }', 3],
  ['a.frag', '#version 450\nvoid main() {\n  float a = ;\n}', 3],
  ['a.frag', 'uniform vec4 tint\nvoid main() { gl_FragColor = tint; }', 1],
  ['a.frag', '#ifdef A\nvoid main() {}', 1],
  ['a.frag', 'fade(float x)\n{ return x; }\nvoid main() {}', 1],
  ['a.frag', 'layout(location = 0)\nout vec4 colour\nvoid main() {}', 2],
  [
    'a.hlsl',
    '#define ROOT "CBV(b0), \\\n SRV(t0)"\n[RootSignature(ROOT)] float4 PS() : SV_Target {\n  return 1 +;\n}',
    4,
  ],
])('reports %s %j at line %i', (name, code, line) => {
  expect(violationsOf(shaderSyntax, { [name]: code })).toEqual([expect.stringMatching(`^${name}:${line} `)]);
});

it('points into the host for a string, and into the header for an include', () => {
  const text = stringShader('glsl', ['void main() {', 'gl_Position = vec4(0) +;', '}']);
  expect(violationsOf(shaderSyntax, {}, [text])).toEqual(['host.ts:102 Expected an expression, but found ";".']);
  const user = '#include "b.hlsli"\nfloat4 PS() : SV_Target { return 1; }';
  expect(violationsOf(shaderSyntax, { 'a.hlsl': user, 'b.hlsli': '\nfloat a = ;', 'c.hlsl': user })).toEqual([
    expect.stringMatching('^b.hlsli:2 '),
  ]);
});

it.each([
  ['a.glsl', ''],
  ['a.glsl', 'vec3 moved = position;\nif (skinned) { moved *= 2.0; }'],
  ['a.glsl', '#include <missing>\nvoid main() { DECLARE a b c }'],
  ['a.glsl', 'uniform PRECISION vec3 a;\nvoid main() {\n  SETUP_LIGHTS(a)\n  gl_FragColor = vec4(a, 1.0);\n}'],
  ['a.glsl', '#if 0\nnot code at all\n#endif\nvoid main() {}'],
  ['a.hlsl', 'BEGIN_CONSTANTS(Frame)\n  float4 tint;\nEND_CONSTANTS\nfloat4 PS() : SV_Target { return tint; }'],
  [
    'a.hlsl',
    'namespace fx { template <typename T> T twice(T x) { return x * 2; } }\nstruct S { float a; float get() { return fx::twice(a); } };',
  ],
  ['a.hlsl', '[RootSignature("A," "B")] float4 PS() : SV_Target { return 1; }'],
  [
    'a.fx',
    'float4 PS() : COLOR { return 1; }\nPixelShader all[1] = { compile ps_2_0 PS() }, one = compile ps_2_0 PS();',
  ],
  [
    'a.vert',
    'invariant gl_Position;\nlayout(buffer_reference) buffer Node;\nuniform struct L { float a; }\nlights[2];\nvoid main() {}',
  ],
  ['a.frag', 'subroutine float Fade(float x);\nsubroutine(Fade) float none(float x) { return x; }\nvoid main() {}'],
  ['a.hlsl', 'namespace Kind { enum Enum { A }; }\nvoid f(int a) { Kind::Enum k = (Kind::Enum) a; }'],
  ['a.frag', 'uniform float a;\n{FUNCTIONS}\nvoid main() {\n  float b = a;\n  {MAIN}\n}'],
  ['a.wgsl', 'struct Out {\n  a: f32,\n  %more-fields%\n}\nconst N = %%COUNT%%;'],
  ['a.frag', 'DeclareLights(4)\nuniform float a;\nvoid main() {}\nFinish()'],
  ['a.glsl', '@vs sky\nvoid main() {}\n@end'],
  ['a.wgsl', 'var colour = base;\ncolour *= 2.0;'],
  ['a.wgsl', '@group(0) @binding(0) var image: texture_storage_2d<{FORMAT}, write>;\nconst N = ${count};'],
  ['a.wgsl', '#import lib::{a, b}\nfn f() { lib::a(); }'],
])('is quiet on %s %j', (name, code) => expect(violationsOf(shaderSyntax, { [name]: code })).toEqual([]));

it('is quiet on a string that may be only a piece', () => {
  expect(violationsOf(shaderSyntax, {}, [stringShader('glsl', ['void main() {', 'gl_Position = p;'])])).toEqual([]);
});

it.each(['float a[%d];', 'float a = 2.0 * {0};', 'undefined\nprecision highp float;'])(
  'is quiet on a string with %j',
  (line) => {
    expect(violationsOf(shaderSyntax, {}, [stringShader('glsl', [...line.split('\n'), 'void main() {}'])])).toEqual([]);
  },
);

it('lets a condition declare a variable, which hides a global in the body alone', () => {
  const code = `uniform Block { bool a; bool b; bool go; };
    void main() { while (bool a = go) { if (a) break; } for (; bool b = false; ) {} gl_Position = vec4(b); }`;
  const { problems, shaders } = shadersOf({ 'a.vert': code });
  expect(problems).toEqual([]);
  expect(shaders[0].entryPoints[0].constants.map(({ field }) => field)).toEqual(['b', 'go']);
});

it.each([
  ['a.hlsl', 'float4 PS() : SV_Target { uint const mask = 0b01u; // see \\\n not code\n return mask; }'],
  ['a.frag', '// a slope: \\\nfloat f() {\n return 1.0; }\nvoid main() {}'],
  ['a.comp', '#version 450\nworkgroupcoherent buffer B { uint n; };\nfloat[2][3] f() { return g(); }\nvoid main() {}'],
  ['a.vert', '#version 450\nlayout(constant_id = 4) gl_MaxImageUnits;\nvoid main() {}'],
])('reads the whole of %s %j', (name, code) => {
  expect(shadersOf({ [name]: code }).shaders).toMatchObject([{ complete: true }]);
});

it("is quiet on Qt's placeholders, and on a test's own string", () => {
  const text = (value: string): ShaderText => stringShader('glsl', [`void main() { gl_FragColor = tint * ${value}; }`]);
  expect(violationsOf(shaderSyntax, {}, [text('%1'), { ...text(''), file: 'a.test.ts' }])).toEqual([]);
  expect(violationsOf(shaderSyntax, {}, [text('')])).toHaveLength(1);
});
