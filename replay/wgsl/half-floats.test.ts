// SwiftShader has no `shader-f16`, so these answers are worked out from IEEE 754's binary16: 11 significant bits.
import { expect, test } from 'vitest';
import { reflectWgsl } from '../../analyzer/shaders/reflect-wgsl.ts';
import { parseWgsl } from '../../analyzer/shaders/syntax/parse-wgsl.ts';
import { bufferValue } from './buffer-values.ts';
import { EntryPoint } from './entry-point.ts';
import { ShaderModule } from './shader-module.ts';

const DECLARATIONS = `enable f16;
  struct Block { a: f16, b: vec3h, c: f16, m: mat2x2h, list: array<vec2h, 2> }
  @group(0) @binding(0) var<storage> block: Block;
  override scale: f16;`;

/** The half at byte 2n is 1024 + n, whose bits are 0x6400 + n. */
const BLOCK = new Uint8Array(Uint16Array.from({ length: 16 }, (_, at) => 0x6400 + at).buffer);

function evaluate(expression: string): readonly number[] {
  const code = `${DECLARATIONS} @fragment fn run(@location(0) tenth: f16) -> @location(0) vec4f { return vec4f(${expression}); }`;
  const { bindings, layouts } = reflectWgsl(code);
  const layout = layouts.find(({ id }) => id === bindings[0].layout);
  const block = bufferValue({ name: 'block', type: 'Block', layout }, BLOCK);
  const entryPoint = new EntryPoint(new ShaderModule(parseWgsl(code), new Map([['scale', 2049.5]])), 'run');
  return entryPoint.run(() => [0.1], { resource: () => block, caveat: () => undefined, maxSteps: 10 }).outputs[0].data;
}

test.each<[string, number[]]>([
  ['vec4h(0.1h, tenth, f16(0.1f), scale)', [1638 / 2 ** 14, 1638 / 2 ** 14, 1638 / 2 ** 14, 2050]],
  ['2048h + vec4h(1, 3, 5, 7)', [2048, 2052, 2052, 2056]],
  ['vec4h(tenth * 10, 1h / 3, sqrt(2h), mix(0, 2048, tenth))', [1, 1365 / 2 ** 12, 1448 / 2 ** 10, 204.75]],
  ['vec4h(mat2x2h(2048, 1, 1, 1) * vec2(1, 1), 0x1p-24h, 65504)', [2048, 2, 2 ** -24, 65504]],
  ['vec2f(bitcast<vec2h>(0xc0003c00u)), f32(bitcast<u32>(vec2h(1, 0))), f32(i32(-2.5h))', [1, -2, 0x3c00, -2]],
  // By WGSL's rules b is at byte 8, c at 14, m at 16 with columns of 4 bytes, and the list at 24.
  ['vec4h(block.b.z, block.c, block.m[1].y, block.list[1].x) - block.a', [6, 7, 11, 14]],
])('%s', (expression, expected) => {
  expect(evaluate(expression)).toEqual(expected);
});
