import { expect, it } from 'vitest';
import { fixture, stringShader, violationsOf } from '../shaders/test-support/shaders-of.ts';
import { overlappingRegisters } from './overlapping-registers.ts';

const check = (code: string, name = 'a.hlsl'): string[] => violationsOf(overlappingRegisters, { [name]: code });

it('is quiet on fields that only touch', () => expect(check(fixture('fog.hlsl'))).toEqual([]));

it('reports fields in the same bytes', () => {
  expect(check(fixture('fog.hlsl').replace('c0.x', 'c0.w'))).toEqual([
    'a.hlsl:4 In Fog, density (bytes 12 to 15) overlaps tint (bytes 4 to 15).',
  ]);
  expect(check('float4x4 m : register(c0);\nfloat4 v : register(c3);')).toHaveLength(1);
  expect(check('layout(std140) uniform B { vec4 a; layout(offset = 8) float b; };', 'a.glsl')).toHaveLength(1);
});

it('reports a vector that runs past the end of its register', () => {
  expect(check(fixture('fog.hlsl').replace('c0.y', 'c0.z'))).toEqual([
    expect.stringMatching(/^a.hlsl:3 In Fog, tint .* c0 into c1/),
  ]);
});

it('is quiet on alternatives, and on registers of different stages', () => {
  const text = stringShader('hlsl', [
    ['mode == 1', 'float4 a : register(c0);'],
    ['mode == 2', 'float4 b : register(c0);'],
  ]);
  expect(violationsOf(overlappingRegisters, {}, [text])).toEqual([]);
  expect(
    check(
      'float4 a : register(c0), b : register(c0); float4 VS() : POSITION { return a; } float4 PS() : COLOR { return b; }',
    ),
  ).toEqual([]);
});

it('reports a shared slot only where one entry point uses both', () => {
  const textures = 'Texture2D a : register(t0);\nTexture2D b : register(t0);\n';
  expect(check(`${textures}float4 PS() : SV_Target { return a[0] + b[0]; }`)).toEqual([
    expect.stringMatching('^a.hlsl:2 b and a .* t0'),
  ]);
  expect(check(`${textures}float4 A() : SV_Target { return a[0]; } float4 B() : SV_Target { return b[0]; }`)).toEqual(
    [],
  );
});
