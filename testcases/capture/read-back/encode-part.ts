/** Encodes some of a pass's draws as a pass of their own. */
import type { DrawStep } from '../resolve/encoder-state.ts';
import { initialState } from '../resolve/resolve-attachments.ts';
import type { PassStep } from '../resolve/timeline.ts';
import { invoke, type RemadeObjects } from './remake-objects.ts';

/** Draws `first` up to `end`. Only the first part clears, and only the last may discard. */
export function encodePart(
  encoder: GPUCommandEncoder,
  step: PassStep,
  first: number,
  end: number,
  objects: RemadeObjects,
): void {
  const draws = step.draws.slice(first, end);
  if (step.pass.method === 'beginComputePass') {
    const pass = encoder.beginComputePass();
    for (const draw of draws) encodeDraw(pass, draw, objects);
    return pass.end();
  }
  const descriptor = objects.real<GPURenderPassDescriptor>(step.pass.descriptor());
  const pass = encoder.beginRenderPass(partDescriptor(descriptor, first === 0, end === step.draws.length));
  const initial = initialState(step.pass);
  for (const draw of draws) {
    const { viewport, scissor, blendConstant, stencilReference } = { ...initial, ...draw.dynamic };
    pass.setViewport(...viewport);
    pass.setScissorRect(...scissor);
    pass.setBlendConstant(blendConstant);
    pass.setStencilReference(stencilReference);
    draw.vertexBuffers.forEach((bound, slot) => {
      if (bound) invoke(pass, 'setVertexBuffer', objects.realArguments([slot, bound.buffer, bound.offset, bound.size]));
    });
    const index = draw.indexBuffer;
    if (index)
      invoke(pass, 'setIndexBuffer', objects.realArguments([index.buffer, index.format, index.offset, index.size]));
    encodeDraw(pass, draw, objects);
  }
  pass.end();
}

function encodeDraw(pass: GPURenderPassEncoder | GPUComputePassEncoder, draw: DrawStep, objects: RemadeObjects): void {
  invoke(pass, 'setPipeline', [objects.real(draw.pipeline)]);
  draw.bindGroups.forEach(
    (set, index) => set && pass.setBindGroup(index, objects.real<GPUBindGroup>(set.group), set.offsets),
  );
  if (draw.immediates) invoke(pass, 'setImmediates', [0, draw.immediates]);
  invoke(pass, draw.method, objects.realArguments(draw.args));
}

function partDescriptor(given: GPURenderPassDescriptor, isFirst: boolean, isLast: boolean): GPURenderPassDescriptor {
  const load = (op: GPULoadOp | undefined): GPULoadOp | undefined => op && (isFirst ? op : 'load');
  const store = (op: GPUStoreOp | undefined): GPUStoreOp | undefined => op && (isLast ? op : 'store');
  const depth = given.depthStencilAttachment;
  return {
    colorAttachments: Array.from(
      given.colorAttachments,
      (color) => color && { ...color, loadOp: load(color.loadOp) ?? 'load', storeOp: store(color.storeOp) ?? 'store' },
    ),
    depthStencilAttachment: depth && {
      ...depth,
      depthLoadOp: load(depth.depthLoadOp),
      depthStoreOp: store(depth.depthStoreOp),
      stencilLoadOp: load(depth.stencilLoadOp),
      stencilStoreOp: store(depth.stencilStoreOp),
    },
  };
}
