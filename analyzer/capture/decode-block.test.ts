import { expect, it } from 'vitest';
import { decodeBlock, fullPath, shortestFloat } from './decode-block.ts';
import { pipelineVariables, type ShaderVariable } from './shader-interface.ts';

function variableOf(declarations: string): ShaderVariable {
  const code = `${declarations} @compute @workgroup_size(1) fn main() { let used = &data; }`;
  const compute = { shader: 's', entryPoint: 'main', constants: {} };
  return pipelineVariables({ id: 'p', label: '', compute }, [{ id: 's', label: '', code }])[0];
}

/** Each float holds its own offset, so the expected values are the offsets that WGSL's rules give. */
const offsets = (bytes: number): Uint8Array =>
  new Uint8Array(Float32Array.from({ length: bytes / 4 }, (_, at) => at * 4).buffer);

it('steps over padding in matrices, nested structs and arrays', () => {
  const variable = variableOf(`
    struct Light { power: f32, color: vec3f }
    struct Data { constructor: f32, basis: mat2x3f, lights: array<Light, 2>, grid: array<array<vec2f, 2>, 2> }
    @group(0) @binding(0) var<storage> data: Data;`);
  expect(decodeBlock(variable, offsets(144)).values).toEqual({
    constructor: [0],
    basis: [16, 20, 24, 32, 36, 40],
    'lights[0].power': [48],
    'lights[0].color': [64, 68, 72],
    'lights[1].power': [80],
    'lights[1].color': [96, 100, 104],
    'grid[0][0]': [112, 116],
    'grid[0][1]': [120, 124],
    'grid[1][0]': [128, 132],
    'grid[1][1]': [136, 140],
  });
  expect(fullPath(variable, 'basis')).toBe('data.basis');
});

it('takes the length of a run-time array from the bytes, and says where it stopped short', () => {
  const variable = variableOf('@group(0) @binding(0) var<storage> data: array<vec3f>;');
  expect(decodeBlock(variable, offsets(32))).toEqual({
    name: 'data',
    type: 'array<vec3f>',
    values: { 'data[0]': [0, 4, 8], 'data[1]': [16, 20, 24] },
  });
  expect(decodeBlock(variable, offsets(32), 4)).toMatchObject({ truncated: true, values: { 'data[0]': [0, 4, 8] } });
  expect(fullPath(variable, 'data[0]')).toBe('data[0]');
});

it('reads halves and integers', () => {
  const variable = variableOf(
    'enable f16; struct Data { h: vec4h, i: i32, u: u32 } @group(0) @binding(0) var<uniform> data: Data;',
  );
  const bytes = new Uint8Array(Uint16Array.of(0x3c00, 0xc100, 0x7c00, 0x0001, 0xffff, 0xffff, 0xffff, 0xffff).buffer);
  expect(decodeBlock(variable, bytes).values).toEqual({
    h: [1, -2.5, 'Infinity', 5.9605e-8],
    i: [-1],
    u: [2 ** 32 - 1],
  });
});

it('writes floats as people do, and still tells neighbours apart', () => {
  const floats = [0.1, 1 + 2 ** -23, 1.496e11, -0, NaN].map(Math.fround);
  expect(floats.map(shortestFloat)).toEqual([0.1, 1.0000001, 1.496e11, 0, 'NaN']);
});
