/** The attachments of a render pass, as they stood when it began. */
import type * as Format from '../../../analyzer/capture/format.ts';
import { hasDepth, hasStencil, levelSize } from '../../../analyzer/capture/texture-formats.ts';
import { colorOf, whole } from '../extents.ts';
import { describeTexture, describeView } from './describe-resources.ts';
import type { Memory, Wanted } from './memory.ts';
import { traced, type TracedObject } from './traced-object.ts';

type Attachments = Pick<Format.CapturedPass, 'colorAttachments' | 'depth' | 'stencil'>;

/** Adds to `wanted` what must be read back before the pass, then marks what the pass writes. */
export function resolveAttachments(pass: TracedObject, memory: Memory, wanted: Wanted[]): Attachments {
  const { colorAttachments, depthStencilAttachment: given } = pass.descriptor<GPURenderPassDescriptor>();
  const attachments: Attachments = {
    colorAttachments: Array.from(colorAttachments, (color) => (color ? resolveColor(color, memory, wanted) : null)),
  };
  if (!given) return attachments;

  const view = traced(given.view);
  const aspect = (
    part: GPUTextureAspect,
    loadOp: GPULoadOp = 'load',
    storeOp: GPUStoreOp = 'store',
    clearValue: number = 0,
    readOnly: boolean = false,
  ): Format.AspectAttachment => {
    const before = memory.view(view, loadOp === 'load' ? wanted : undefined, part);
    if (!readOnly) memory.markViewWritten(view, part);
    return { view: before, loadOp, storeOp, clearValue: Number(clearValue), readOnly };
  };
  const { format } = describeTexture(describeView(view).texture);
  if (hasDepth(format)) {
    attachments.depth = aspect(
      'depth-only',
      given.depthLoadOp,
      given.depthStoreOp,
      given.depthClearValue,
      given.depthReadOnly,
    );
  }
  if (hasStencil(format)) {
    const { stencilLoadOp, stencilStoreOp, stencilClearValue, stencilReadOnly } = given;
    attachments.stencil = aspect('stencil-only', stencilLoadOp, stencilStoreOp, stencilClearValue, stencilReadOnly);
  }
  return attachments;
}

/** The state in which a render pass begins. */
export function initialState(pass: TracedObject): Format.DynamicState {
  const { colorAttachments, depthStencilAttachment } = pass.descriptor<GPURenderPassDescriptor>();
  const { texture, shape } = describeView(traced([...colorAttachments, depthStencilAttachment].find(Boolean)?.view));
  const [width, height] = levelSize(describeTexture(texture), shape.baseMipLevel);
  return {
    viewport: [0, 0, width, height, 0, 1],
    scissor: [0, 0, width, height],
    blendConstant: [0, 0, 0, 0],
    stencilReference: 0,
  };
}

function resolveColor(given: GPURenderPassColorAttachment, memory: Memory, wanted: Wanted[]): Format.ColorAttachment {
  const { view, resolveTarget, depthSlice, loadOp, storeOp, clearValue } = given;
  const attachment = {
    view: memory.view(traced(view), loadOp === 'load' ? wanted : undefined),
    ...(depthSlice !== undefined && { depthSlice: whole(depthSlice) }),
    ...(resolveTarget && { resolveTarget: memory.view(traced(resolveTarget)) }),
    loadOp,
    storeOp,
    clearValue: colorOf(clearValue),
  };
  memory.markViewWritten(traced(view));
  if (resolveTarget) memory.markViewWritten(traced(resolveTarget));
  return attachment;
}
