import { expect, it } from 'vitest';
import { shadersOf, violationsOf } from '../shaders/test-support/shaders-of.ts';
import { wastedPadding } from './wasted-padding.ts';

const hlsl = (members: string[]): string => `cbuffer C {\n${members.map((member) => `${member};\n`).join('')}}`;
const wgsl = (members: string[]): string => `struct C { ${members} } @group(0) @binding(0) var<uniform> c: C;`;

it.each([
  ['a.hlsl', hlsl, ['float a', 'float4 b', 'float2 c', 'float3 d', 'float2 e'], 80, 48],
  ['a.wgsl', wgsl, ['a: f32', 'b: vec3f', 'c: mat4x4f', 'd: f32', 'e: vec3f'], 128, 96],
])('gives %s an order that really is smaller', (name, write, members, before, after) => {
  const [violation] = violationsOf(wastedPadding, { [name]: write(members) });
  expect(violation).toContain(`${name}:1 C takes ${before} bytes, and would take ${after} in the order `);
  const order = /order (.*)\.$/.exec(violation)![1].split(', ');
  const reordered = order.map((field) => members.find((member) => member.split(/\W/).includes(field))!);
  expect(shadersOf({ [name]: write(reordered) }).layouts[0].size).toBe(after);
});

it.each([
  ['no order is better', hlsl(['float a', 'float4 b'])],
  ['the author padded it', hlsl(['float a', 'float4 b', 'float c', 'float _pad0'])],
  ['the author placed it', hlsl(['float a : packoffset(c0)', 'float b : packoffset(c4)'])],
  ['other defines may fill the gaps', hlsl(['float a', 'float4 b', 'float c', '#if FOG\nfloat3 fog;\n#endif\n'])],
  ['a size is unknown', hlsl(['float a', 'float4 b[N]', 'float c'])],
])('is quiet where %s', (_, code) => expect(violationsOf(wastedPadding, { 'a.hlsl': code })).toEqual([]));
