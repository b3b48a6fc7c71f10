import { expect, test } from 'vitest';
import { reflectShader } from '../shaders/reflect.ts';
import { useStudio } from '../test-support/studio.ts';
import { ConstantPool } from './constant-pool.ts';

const studio = useStudio();

function layout() {
  const source = `struct Mixed { scale: f32, count: u32, shift: vec2<i32>, rows: array<vec4f, 2> }
    @group(0) @binding(0) var<uniform> mixed: Mixed;
    @vertex fn main() -> @builtin(position) vec4f { return mixed.rows[0]; }`;
  return reflectShader(source, 'mixed').bindings[0].constants!;
}

test('fields are written at their offsets, each in its own number format', () => {
  const { page } = new ConstantPool(studio.device)
    .allocate(layout())
    .set('scale', 0.5)
    .set('count', 7)
    .set('shift', [-1, 2])
    .set('rows', [3, 4], 1);
  expect([page.f32[0], page.u32[1], page.i32[2], page.i32[3], page.f32[8], page.f32[9]]).toEqual([0.5, 7, -1, 2, 3, 4]);
});

test('an unknown field or an overrun is refused', () => {
  const block = new ConstantPool(studio.device).allocate(layout());
  expect(() => block.set('size', 1)).toThrow('Mixed has no "size", only scale, count, shift, rows.');
  expect(() => block.set('shift', [1, 2, 3])).toThrow(/do not fit in Mixed.shift/);
  expect(() => block.set('rows', [1], 2)).toThrow(/do not fit/);
});

test('only what has changed is uploaded', () => {
  const pool = new ConstantPool(studio.device);
  const block = pool.allocate(layout());
  pool.flush();
  expect(pool.flush()).toBe(0);
  block.set('shift', [1, 1]);
  expect(pool.flush()).toBe(8);
});

test('a released slot is given out again once, and zeroed', () => {
  const pool = new ConstantPool(studio.device);
  const first = pool.allocate(layout()).set('scale', 9);
  pool.release(first);
  pool.release(first);
  const [second, third] = [pool.allocate(layout()), pool.allocate(layout())];
  expect([second.byteOffset, second.page.f32[0]]).toEqual([first.byteOffset, 0]);
  expect(third.byteOffset).toBe(studio.device.limits.minUniformBufferOffsetAlignment);
});
