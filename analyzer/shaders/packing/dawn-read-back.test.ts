/** Dawn is the judge: a buffer is filled so that each word holds its own offset, and a shader reads the fields back. */
import fc from 'fast-check';
import { afterAll, beforeAll, expect, it } from 'vitest';
import { requestDevice } from '../../../platform/gpu.ts';
import type { LayoutField } from '../../model/layout.ts';
import { reflectWgsl } from '../reflect-wgsl.ts';

const BUFFER_BYTES = 2 ** 18;

interface Member {
  /** A scalar, vector or matrix; or a number that picks one of the earlier structs. */
  base: string | number;
  lengths: number[];
  aliased: boolean;
  align?: number;
  size?: number;
}

const sizes = [2, 3, 4];
const numericTypes = [
  'f32',
  ...sizes.flatMap((n) => [`vec${n}f`, `vec${n}<f32>`, ...sizes.map((m) => `mat${n}x${m}f`)]),
];
const member: fc.Arbitrary<Member> = fc.record({
  base: fc.oneof(fc.constantFrom(...numericTypes), fc.constantFrom('f32', 'vec3f'), fc.nat(2)),
  lengths: fc.oneof(fc.constant([]), fc.array(fc.integer({ min: 1, max: 3 }), { maxLength: 2 })),
  aliased: fc.boolean(),
  align: fc.constantFrom(undefined, undefined, undefined, 64),
  size: fc.constantFrom(undefined, undefined, undefined, 17, 20),
});
const structs = fc.array(fc.array(member, { minLength: 1, maxLength: 5 }), { minLength: 1, maxLength: 3 });

/** `S0`, `S1`, … Each may hold the earlier ones. The constants that they use come last. */
function declare(all: Member[][]): string {
  const aliases: string[] = [];
  const declared = all.map((members, index) => {
    const lines = members.map(({ base, lengths, aliased, align, size }, at) => {
      const element = typeof base === 'string' ? base : index > 0 ? `S${base % index}` : 'f32';
      const type = lengths.reduce((inner, length) => `array<${inner}, TWO * ${length} / 2>`, element);
      if (aliased) aliases.push(`alias A${index}_${at} = ${type};`);
      const sized = size && typeof base === 'string' && lengths.length === 0 ? `@size(4 * ${size})` : '';
      return `${align ? `@align(${align})` : ''} ${sized} m${at}: ${aliased ? `A${index}_${at}` : type},`;
    });
    return `struct S${index} { ${lines.join('\n')} }`;
  });
  return [...declared, ...aliases, 'const TWO = 2;'].join('\n');
}

/** For each field, its first and last scalar: how to read it, and the offset that the layout gives it. */
function probes(fields: LayoutField[], path: string, base: number): [access: string, offset: number][] {
  return fields.flatMap((field) =>
    [false, true].flatMap((last): [string, number][] => {
      let [access, offset] = [`${path}.${field.name}`, base + field.offset!];
      const step = (count: number, stride: number): void => {
        access += `[${last ? count - 1 : 0}]`;
        offset += last ? (count - 1) * stride : 0;
      };
      for (const { count, stride } of [field, ...(field.inner ?? [])]) if (count) step(count, stride!);
      if (field.fields) return last ? probes(field.fields, access, offset) : [];
      const { rows, columns, vectorStride } = field.numeric!;
      if (vectorStride) step(columns, vectorStride);
      if (rows > 1) step(rows, 4);
      return [[access, offset]];
    }),
  );
}

let device: GPUDevice;
let input: GPUBuffer;

beforeAll(async () => {
  device = await requestDevice();
  input = device.createBuffer({ size: BUFFER_BYTES, usage: GPUBufferUsage.STORAGE | GPUBufferUsage.COPY_DST });
  device.queue.writeBuffer(
    input,
    0,
    Float32Array.from({ length: BUFFER_BYTES / 4 }, (_, word) => word * 4),
  );
});
afterAll(() => device.destroy());

async function readBack(declarations: string, accesses: string[]): Promise<number[]> {
  const code = `${declarations}
    @group(0) @binding(1) var<storage, read_write> seen: array<f32>;
    @compute @workgroup_size(1) fn main() { ${accesses.map((access, at) => `seen[${at}] = ${access};`).join('\n')} }`;
  const size = accesses.length * 4;
  const output = device.createBuffer({ size, usage: GPUBufferUsage.STORAGE | GPUBufferUsage.COPY_SRC });
  const mapped = device.createBuffer({ size, usage: GPUBufferUsage.MAP_READ | GPUBufferUsage.COPY_DST });
  const pipeline = await device.createComputePipelineAsync({
    layout: 'auto',
    compute: { module: device.createShaderModule({ code }) },
  });
  const entries = [input, output].map((buffer, binding) => ({ binding, resource: { buffer } }));
  const encoder = device.createCommandEncoder();
  const pass = encoder.beginComputePass();
  pass.setPipeline(pipeline);
  pass.setBindGroup(0, device.createBindGroup({ layout: pipeline.getBindGroupLayout(0), entries }));
  pass.dispatchWorkgroups(1);
  pass.end();
  encoder.copyBufferToBuffer(output, 0, mapped, 0, size);
  device.queue.submit([encoder.finish()]);
  await mapped.mapAsync(GPUMapMode.READ);
  return [...new Float32Array(mapped.getMappedRange())];
}

it('gives generated structs the offsets and sizes that Dawn reads back', async () => {
  const property = fc.asyncProperty(structs, async (all) => {
    const root = `S${all.length - 1}`;
    const declarations = `${declare(all)}\n@group(0) @binding(0) var<storage> data: array<${root}, 2>;`;
    const { fields, size } = reflectWgsl(declarations).layouts.find(({ name }) => name === root)!;
    fc.pre(size! * 2 <= BUFFER_BYTES);
    // The second element begins at the struct's size.
    const expected = [...probes(fields, 'data[0]', 0), probes(fields, 'data[1]', size!)[0]];
    const seen = await readBack(
      declarations,
      expected.map(([access]) => access),
    );
    expect(expected.map(([access], at) => [access, seen[at]])).toEqual(expected);
  });
  await fc.assert(property, { seed: 4, numRuns: 60 });
});
