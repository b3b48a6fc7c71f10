/** Scenes of coloured vertices, in which every fixed stage can be set. */
import type { RenderCase } from '../../testcases/case.ts';
import { bufferOf, fixture, submitPass } from './record.ts';

export interface PaintedDraw {
  label?: string;
  /** Each is a clip position, then RGBA. */
  vertices: number[][];
  interpolation?: string;
  primitive?: GPUPrimitiveState;
  depthStencil?: Partial<GPUDepthStencilState>;
  target?: Partial<GPUColorTargetState>;
  mask?: number;
  viewport?: [number, number, number, number, number, number];
  scissor?: [number, number, number, number];
  stencilReference?: number;
}

export interface PaintedScene {
  draws: PaintedDraw[];
  samples?: number;
  srgb?: boolean;
}

const DEPTH_FORMAT = 'depth24plus-stencil8';

export const OVER: GPUBlendState = {
  color: { srcFactor: 'src-alpha', dstFactor: 'one-minus-src-alpha' },
  alpha: { srcFactor: 'one', dstFactor: 'one-minus-src-alpha' },
};

/** An anticlockwise triangle over the whole target. */
export function sheet(depth: number, color: number[]): number[][] {
  return [
    [-1, -1],
    [3, -1],
    [-1, 3],
  ].map((corner) => [...corner, depth, 1, ...color]);
}

/** The target is cleared to opaque black, and the blend constant is 0.2, 0.4, 0.6, 0.8. */
export function painted({ draws, samples = 1, srgb = false }: PaintedScene): RenderCase['render'] {
  return ({ device, target }) => {
    const format = srgb ? 'rgba8unorm-srgb' : 'rgba8unorm';
    const attachment = (kind: GPUTextureFormat): GPUTextureView =>
      device
        .createTexture({
          size: [target.width, target.height],
          format: kind,
          sampleCount: samples,
          usage: GPUTextureUsage.RENDER_ATTACHMENT,
        })
        .createView();
    const picture = target.createView({ format });
    const views = samples > 1 ? { view: attachment(format), resolveTarget: picture } : { view: picture };
    const descriptor: GPURenderPassDescriptor = {
      colorAttachments: [{ ...views, loadOp: 'clear', storeOp: 'store', clearValue: [0, 0, 0, 1] }],
      depthStencilAttachment: {
        view: attachment(DEPTH_FORMAT),
        depthLoadOp: 'clear',
        depthClearValue: 1,
        depthStoreOp: 'store',
        stencilLoadOp: 'clear',
        stencilStoreOp: 'store',
      },
    };
    submitPass(device, descriptor, (pass) => {
      pass.setBlendConstant([0.2, 0.4, 0.6, 0.8]);
      for (const draw of draws) {
        pass.setPipeline(paintedPipeline(device, draw, format, samples));
        pass.setViewport(...(draw.viewport ?? [0, 0, target.width, target.height, 0, 1]));
        pass.setScissorRect(...(draw.scissor ?? [0, 0, target.width, target.height]));
        pass.setStencilReference(draw.stencilReference ?? 0);
        drawVertices(device, pass, draw.vertices);
      }
    });
  };
}

export function drawVertices(
  device: GPUDevice,
  pass: GPURenderPassEncoder | GPURenderBundleEncoder,
  vertices: number[][],
): void {
  pass.setVertexBuffer(0, bufferOf(device, new Float32Array(vertices.flat()), GPUBufferUsage.VERTEX));
  pass.draw(vertices.length);
}

export function paintedPipeline(
  device: GPUDevice,
  draw: Omit<PaintedDraw, 'vertices'>,
  format: GPUTextureFormat = 'rgba8unorm',
  count: number = 1,
): GPURenderPipeline {
  const code = fixture('fixtures/painted.wgsl').replace('(perspective)', `(${draw.interpolation ?? 'perspective'})`);
  const module = device.createShaderModule({ label: 'painted', code });
  const attributes = [0, 1].map((at): GPUVertexAttribute => ({
    shaderLocation: at,
    offset: 16 * at,
    format: 'float32x4',
  }));
  return device.createRenderPipeline({
    label: draw.label,
    layout: 'auto',
    vertex: { module, buffers: [{ arrayStride: 32, attributes }] },
    fragment: { module, targets: [{ format, ...draw.target }] },
    primitive: draw.primitive,
    depthStencil: { format: DEPTH_FORMAT, depthCompare: 'less', depthWriteEnabled: true, ...draw.depthStencil },
    multisample: { count, mask: draw.mask },
  });
}
