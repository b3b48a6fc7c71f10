import { describe, expect, it } from 'vitest';
import { offsetsOf } from './test-support/layouts-of.ts';

const BUFFER = 'const buffer = device.createBuffer({ size: 96, usage: GPUBufferUsage.UNIFORM });';

describe('writes to a typed array', () => {
  it.each([
    [
      'are named by their values',
      'const data = new Float32Array(24); data.set(camera.view, 0); data[16] = time; data[17] = light.range * 2;',
      'view 0, time 64, range 68; 96',
    ],
    [
      'join components',
      'const data = new Float32Array(8); data[0] = p.x; data[1] = p.y; data[4] = c[0]; data[5] = c[1];',
      'p 0, c 16; 32',
    ],
    [
      'are followed through loops',
      'const data = new Float32Array(32); for (let i = 0; i < 16; i++) { data[i] = a[i]; data[16 + i] = b[i]; }',
      'a 0, b 64; 128',
    ],
    [
      'are followed through a cursor',
      'const data = new Float32Array(8); let at = 0; data.set(tint, at); at += 4; data[at++] = gain; data[at++] = bias;',
      'tint 0, gain 16, bias 20; 32',
    ],
    [
      'are named by offset constants and tables',
      'const kTintOffset = 4, AT = { fog: 8 }; const data = new Float32Array(12); data.set([1, 0, 0], kTintOffset); data[AT.fog] = 0.5;',
      'tint 16, fog 32; 48',
    ],
    [
      'are named by comments',
      'const data = new Uint32Array(2);\ndata[0] = random(); // seed\ndata[1] = 7; // mode: u32\n',
      'seed 0, mode 4; 8',
    ],
    [
      'meet in views of one buffer',
      'const data = new ArrayBuffer(32); const f = new Float32Array(data), u = new Uint32Array(data, 16), v = new DataView(data); f[1] = a; u[1] = b; v.setUint16(26, c, true);',
      'a 4, b 20, c 26; 32',
    ],
    [
      'count windows as fields',
      'const data = new Float32Array(20); const world = data.subarray(0, 16); const views = { tint: new Float32Array(data.buffer, 64, 4) };',
      'world 0, tint 64; 80',
    ],
    [
      'take array literals',
      'const data = new Float32Array([dir[0], dir[1], dir[2], 0, power]);',
      'dir 0, @12 12, power 16; 20',
    ],
    [
      'are followed into helpers',
      'function put(out, at, v) { out[at] = v[0]; out[at + 1] = v[1]; } const data = new Float32Array(4); put(data, 0, o.size); put(data, 2, o.shift);',
      'size 0, shift 8; 16',
    ],
    ['are left out at unknown offsets', 'const data = new Float32Array(8); data[slot] = a; data[2] = b;', 'b 8; 32'],
  ])('%s', async (_, source, expected) => {
    expect(await offsetsOf('data', { 'a.ts': source })).toBe(expected);
  });

  it('are named after the setters that they are in', async () => {
    const source = `class A { data = new Float32Array(8); set time(value) { this.data[0] = value; }
      setTint(r, g) { this.data[4] = r; this.data[5] = g; } }`;
    expect(await offsetsOf('data', { 'a.ts': source })).toBe('time 0, tint 16; 32');
  });

  it("are gathered from a class's methods", async () => {
    const source = `class A { private data: Float32Array; constructor() { this.data = new Float32Array(8); }
      move(position) { this.data.set(position, 4); } tick(time) { this.data[0] = time; } }`;
    expect(await offsetsOf('data', { 'a.ts': source })).toBe('time 0, position 16; 32');
  });
});

describe('writes to a GPU buffer', () => {
  it('are placed by the offset of each copy', async () => {
    const source = `${BUFFER} function frame() {
      device.queue.writeBuffer(buffer, 0, viewProjection);
      device.queue.writeBuffer(buffer, 64, eye.buffer, eye.byteOffset, eye.byteLength);
      device.queue.writeBuffer(buffer, 80, new Float32Array([near, far])); }`;
    expect(await offsetsOf('buffer', { 'a.ts': source })).toBe('viewProjection 0, eye 64, near 80, far 84; 96');
  });

  it('are kept apart for each caller of a helper that makes buffers', async () => {
    const source = `function make(size) { return device.createBuffer({ size, usage: GPUBufferUsage.UNIFORM }); }
      const sun = make(16), moon = make(32);
      device.queue.writeBuffer(sun, 4, heat); device.queue.writeBuffer(moon, 8, phase);`;
    expect(await offsetsOf('moon', { 'a.ts': source })).toBe('phase 8; 32');
  });

  it('are left out for vertices', async () => {
    const source = `${BUFFER.replace('UNIFORM', 'VERTEX')} device.queue.writeBuffer(buffer, 0, new Float32Array([x, y]));`;
    expect(await offsetsOf('buffer', { 'a.ts': source })).toBe('no layout');
  });
});
