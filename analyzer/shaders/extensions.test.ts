/** What later shader models and extensions added to HLSL and GLSL. */
import { expect, it } from 'vitest';
import { offsetsOf, shadersOf } from './test-support/shaders-of.ts';

it('reads templates, struct attributes and state objects of ray tracing and work graphs', () => {
  const { shaders, layouts, problems } = shadersOf({
    'a.hlsl': `GlobalRootSignature root = { "UAV(u0)" }; RaytracingShaderConfig config = { 16, 8 };
      RaytracingAccelerationStructure scene : register(t0);
      struct [raypayload] Hit { float4 c : read(caller) : write(miss); };
      [numthreads(2, 1, 1)] void node(ThreadNodeInputRecord<Hit> input, [MaxRecords(2)] NodeOutput<Hit> next) {
        ThreadNodeOutputRecords<Hit> made = next.GetThreadNodeOutputRecords(max(1 < 2, 3 > 2));
      }`,
  });
  expect([problems, layouts]).toEqual([[], []]);
  expect(shaders[0]).toMatchObject({ bindings: [{ name: 'scene' }], entryPoints: [{ name: 'node' }] });
});

it('binds nothing for a cbuffer of statics', () =>
  expect(shadersOf({ 'a.hlsl': 'cbuffer Fixed { static float radius = 1; }' }).shaders[0].bindings).toEqual([]));

it('gives a buffer reference eight bytes and no binding', () => {
  const { shaders, layouts } = shadersOf({
    'a.vert': `layout(buffer_reference, std430) readonly buffer Points { vec4 at[]; };
      layout(push_constant) uniform Draw { float scale; Points points; float bias; } draw;`,
  });
  expect(shaders[0].bindings.map(({ name }) => name)).toEqual(['draw']);
  expect(layouts.map(offsetsOf)).toEqual(['at 0; null', 'scale 0, points 8, bias 16; 24']);
});
