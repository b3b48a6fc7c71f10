import { expect, it } from 'vitest';
import { type Files, stringShader, violationsOf } from '../shaders/test-support/shaders-of.ts';
import { unusedConstant } from './unused-constant.ts';

const block = 'cbuffer C {\n float4 tint;\n float fog;\n float3 padding;\n}\n';
const reading = (body: string): string => `float4 PS() : SV_Target {\n${body}\nreturn tint; }`;

it('reports what no entry point reads, though a local has its name', () => {
  expect(violationsOf(unusedConstant, { 'a.hlsl': block + reading('float fog = 1; fog *= 2;') })).toEqual([
    'a.hlsl:3 No entry point reads fog of C.',
  ]);
  expect(violationsOf(unusedConstant, { 'a.frag': 'uniform float gain;\nvoid main() {}' })).toEqual([
    'a.frag:1 No entry point reads the uniform gain.',
  ]);
});

it.each<[string, Files]>([
  ['a library', { 'a.hlsl': `${block}float4 colour() { return tint; }` }],
  [
    'inactive code',
    { 'a.hlsl': `${block}float thick() { return fog; }\n${reading('#ifdef FOG\nclip(thick());\n#endif')}` },
  ],
  ['a missing include', { 'a.hlsl': block + reading('#include "body.hlsli"') }],
  ['a block that another shader reads', { 'a.hlsl': block + reading(''), 'b.hlsl': block + reading('clip(fog);') }],
  ['a header, which others may include', { 'a.hlsl': `#include "c.hlsli"\n${reading('')}`, 'c.hlsli': block }],
  [
    'a uniform that another chunk reads',
    { 'a.frag': 'uniform float gain; void main() {}', 'b.glsl': 'float f() { return gain; }' },
  ],
  [
    'a struct that is passed whole',
    { 'a.wgsl': 'struct U { a: f32 } @group(0) @binding(0) var<uniform> u: U; @fragment fn f() { g(u); }' },
  ],
])('is quiet on %s', (_, files) => expect(violationsOf(unusedConstant, files)).toEqual([]));

it('is quiet on text with a hole', () => {
  expect(violationsOf(unusedConstant, {}, [stringShader('hlsl', (block + reading('__hole_1__')).split('\n'))])).toEqual(
    [],
  );
});

it('counts an address as read where the shader writes through it', () => {
  const code = `layout(buffer_reference) buffer Sums { float total; }; layout(push_constant) uniform P { Sums sums; float gain; } p;
    void main() { p.sums.total = p.gain; }`;
  expect(violationsOf(unusedConstant, { 'a.comp': code })).toEqual([]);
});
