import { expect, it } from 'vitest';
import { type Files, fixture, violationsOf } from '../shaders/test-support/shaders-of.ts';
import { stageMismatch } from './stage-mismatch.ts';

const wgslVertex = (output: string, name = 'vs'): string =>
  `struct Out_${name} { @builtin(position) p: vec4f, ${output} } @vertex fn ${name}() -> Out_${name} { return Out_${name}(); }\n`;
const wgslFragment = (input: string): string => `@fragment fn fs(${input}) {}`;
const glslVertex = 'out vec2 uv; void main() { gl_Position = vec4(0); }';
const glslFragment = (input: string, body = 'c = vec4(tint);'): string =>
  `${input}\nout vec4 c; void main() { ${body} }`;

it.each<[Files, string]>([
  [
    { 'a.wgsl': wgslVertex('@location(0) uv: vec2f') + wgslFragment('@location(1) uv: vec2f') },
    'a.wgsl:2 The fragment stage fs takes uv (location 1), which the vertex stage vs does not output.',
  ],
  [
    { 'a.wgsl': wgslVertex('@location(0) uv: vec2f') + wgslFragment('@location(0) uv: vec3f') },
    'as vec3f, but the vertex stage vs outputs vec2f',
  ],
  [
    { 'a.wgsl': wgslVertex('@location(0) @interpolate(flat) a: f32') + wgslFragment('@location(0) a: f32') },
    'interpolation',
  ],
  [
    { 'sky.vert': glslVertex, 'sky.frag': glslFragment('in float tint;') },
    'sky.frag:2 The fragment stage main takes tint, which',
  ],
  [
    { 'a.fx': fixture('glow.fx').replace('Shade(float2 uv : TEXCOORD0', 'Shade(float2 uv : TEXCOORD1') },
    'uv (TEXCOORD1)',
  ],
  [
    { 'a.wgsl': `${wgslVertex('')}@fragment fn flat() {}\n${wgslFragment('@location(0) a: f32')}` },
    'a.wgsl:3 The fragment stage fs takes a (location 0)',
  ],
])('reports a mismatch %#', (files, expected) =>
  expect(violationsOf(stageMismatch, files)).toEqual([expect.stringContaining(expected)]),
);

it.each<[string, Files]>([
  [
    'other spellings and spare outputs',
    {
      'a.wgsl': wgslVertex('@location(0) uv: vec2<f32>, @location(1) n: f32') + wgslFragment('@location(0) st: vec2f'),
    },
  ],
  [
    'a choice of vertex stages',
    { 'a.wgsl': wgslVertex('') + wgslVertex('@location(3) a: f32', 'other') + wgslFragment('@location(0) a: f32') },
  ],
  [
    'a spare vertex stage that fits',
    { 'a.wgsl': wgslVertex('') + wgslFragment('@location(0) a: f32'), 'quad.wgsl': wgslVertex('@location(0) a: f32') },
  ],
  [
    "one of several fragment stages that fits another shader's vertex stage",
    {
      'a.wgsl': `${wgslVertex('')}@fragment fn flat() {}\n${wgslFragment('@location(0) a: f32')}`,
      'b.wgsl': wgslVertex('@location(0) a: f32') + wgslFragment(''),
    },
  ],
  [
    'an output of the tessellation stages',
    {
      'sea.vs': glslVertex,
      'sea.tcs': 'layout(vertices = 4) out; void main() {}',
      'sea.tes': 'out float tint; void main() {}',
      'sea.fs': glslFragment('in float tint;'),
    },
  ],
  [
    'fewer components at one location',
    {
      'sky.vert': `layout(location = 0) out vec4 a; ${glslVertex}`,
      'sky.frag': glslFragment('layout(location = 0) in vec3 tint;'),
    },
  ],
  ['files that are not named alike', { 'sea.vert': glslVertex, 'sky.frag': glslFragment('in float tint;') }],
  ['an input that is not used', { 'sky.vert': glslVertex, 'sky.frag': glslFragment('in float tint;', '') }],
  [
    'an output under #if',
    { 'sky.vert': `#ifdef T\nout float tint;\n#endif\n${glslVertex}`, 'sky.frag': glslFragment('in float tint;') },
  ],
  [
    'fewer components, and an implied index',
    { 'a.fx': fixture('glow.fx').replace('Shade(float2 uv : TEXCOORD0', 'Shade(float uv : TexCoord') },
  ],
])('is quiet on %s', (_, files) => expect(violationsOf(stageMismatch, files)).toEqual([]));

it('links HLSL by location where both stages give one', () => {
  const files = (location: number): Record<string, string> => ({
    'a.hlsl': `struct Out { float4 at : SV_Position; [[vk::location(0)]] float2 uv : TEXCOORD0; }; Out VS() { return (Out)0; }
      float4 PS([[vk::location(${location})]] float2 uv : UV) : SV_Target { return uv.xyxy; }`,
  });
  expect(violationsOf(stageMismatch, files(0))).toEqual([]);
  expect(violationsOf(stageMismatch, files(1))).toHaveLength(1);
});
