/** Runs small WebGPU programs on Dawn, for a replay to be held against. */
import { readFileSync } from 'node:fs';
import type { RenderCase } from '../../testcases/case.ts';
import { recordRender } from '../../testcases/capture/record-render.ts';
import type { Replayable } from '../replay.ts';

export async function record(render: RenderCase['render'], size: readonly [number, number]): Promise<Replayable> {
  const { capture, image, errors } = await recordRender(render, { size, deep: true });
  if (errors.length > 0) throw new Error(errors[0].message);
  return { capture, image };
}

/** `path` is from the replay's folder. */
export function fixture(path: string): string {
  return readFileSync(new URL(`../${path}`, import.meta.url), 'utf8');
}

export function bufferOf(device: GPUDevice, data: ArrayBufferView<ArrayBuffer>, usage: number): GPUBuffer {
  const buffer = device.createBuffer({ size: data.byteLength, usage: usage | GPUBufferUsage.COPY_DST });
  device.queue.writeBuffer(buffer, 0, data);
  return buffer;
}

export function submitPass(
  device: GPUDevice,
  descriptor: GPURenderPassDescriptor,
  draw: (pass: GPURenderPassEncoder) => void,
): void {
  const encoder = device.createCommandEncoder();
  const pass = encoder.beginRenderPass(descriptor);
  draw(pass);
  pass.end();
  device.queue.submit([encoder.finish()]);
}

export function cleared(texture: GPUTexture, clearValue: number[] = [0, 0, 0, 1]): GPURenderPassColorAttachment {
  return { view: texture.createView(), loadOp: 'clear', storeOp: 'store', clearValue };
}

/** The same bytes on every run, from the Lehmer generator. */
export function noise(length: number, seed: number = 1): Uint8Array<ArrayBuffer> {
  let state = seed * 7919;
  return Uint8Array.from({ length }, () => (state = (state * 48271) % 2147483647) >> 8);
}
