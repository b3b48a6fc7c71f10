/** The smallest program that draws: it fills its target with the colour in a uniform buffer. */
import { readFileSync } from 'node:fs';
import type { Capture, CapturedDraw } from '../../../analyzer/capture/format.ts';

export const FLAT_WGSL = readFileSync(new URL('../fixtures/site/flat.wgsl', import.meta.url), 'utf8');

export function flatDescriptor(
  device: GPUDevice,
  more: Partial<GPURenderPipelineDescriptor> = {},
): GPURenderPipelineDescriptor {
  const module = device.createShaderModule({ label: 'flat', code: FLAT_WGSL });
  return { layout: 'auto', vertex: { module }, fragment: { module, targets: [{ format: 'rgba8unorm' }] }, ...more };
}

type Encoder = GPURenderPassEncoder | GPURenderBundleEncoder;

interface FlatProgram {
  buffer: GPUBuffer;
  paint(...color: number[]): void;
  bind(pass: Encoder): void;
  draw(pass: Encoder): void;
}

export function flat(
  device: GPUDevice,
  more: Partial<GPURenderPipelineDescriptor> = {},
  usage: number = 0,
): FlatProgram {
  const pipeline = device.createRenderPipeline(flatDescriptor(device, more));
  const buffer = device.createBuffer({
    label: 'paint',
    size: 16,
    usage: GPUBufferUsage.UNIFORM | GPUBufferUsage.COPY_DST | usage,
  });
  const group = device.createBindGroup({
    layout: pipeline.getBindGroupLayout(0),
    entries: [{ binding: 0, resource: { buffer } }],
  });
  const bind = (pass: Encoder): void => {
    pass.setPipeline(pipeline);
    pass.setBindGroup(0, group);
  };
  return {
    buffer,
    bind,
    paint: (...color: number[]) => device.queue.writeBuffer(buffer, 0, new Float32Array(color)),
    draw(pass: Encoder): void {
      bind(pass);
      pass.draw(3);
    },
  };
}

export function encodePass(
  encoder: GPUCommandEncoder,
  target: GPUTexture,
  draw: (pass: GPURenderPassEncoder) => void,
  loadOp: GPULoadOp = 'clear',
): GPUCommandEncoder {
  const pass = encoder.beginRenderPass({ colorAttachments: [{ view: target.createView(), loadOp, storeOp: 'store' }] });
  draw(pass);
  pass.end();
  return encoder;
}

export function submitPass(
  device: GPUDevice,
  target: GPUTexture,
  draw: (pass: GPURenderPassEncoder) => void,
  loadOp?: GPULoadOp,
): void {
  device.queue.submit([encodePass(device.createCommandEncoder(), target, draw, loadOp).finish()]);
}

export function drawsOf({ frames }: Pick<Capture, 'frames'>): CapturedDraw[] {
  return frames.flatMap(({ passes }) => passes.flatMap(({ draws }) => draws));
}

export function colorsOf(capture: Pick<Capture, 'frames'>): unknown[] {
  return drawsOf(capture).map(({ uniforms }) => uniforms[0]?.values.color);
}
