/** Vulkan's C functions, and the commands of Vulkan-Hpp, where the command buffer is the receiver. */
import type { Api, RowData } from './api-row.ts';

/** As members of a command buffer. In C each begins with `vkCmd`, and takes the command buffer first. */
const COMMANDS: RowData[] = [
  { calls: 'updateBuffer fillBuffer', subject: 'buffer', action: 'write', resource: 0 },
  { calls: 'copyBuffer copyBufferToImage', subject: 'buffer', action: 'read', resource: 0 },
  { calls: 'copyImage blitImage resolveImage copyImageToBuffer', subject: 'texture', action: 'read', resource: 0 },
  { calls: 'copyBuffer', subject: 'buffer', action: 'write', resource: 1 },
  { calls: 'copyImageToBuffer', subject: 'buffer', action: 'write', resource: 2 },
  { calls: 'copyBufferToImage', subject: 'texture', action: 'write', resource: 1 },
  { calls: 'copyImage blitImage resolveImage', subject: 'texture', action: 'write', resource: 2 },
  { calls: 'beginRenderPass beginRendering beginRenderingKHR', subject: 'pass', action: 'run', stage: 'output-merger' },
  { calls: 'bindPipeline bindDescriptorSets pushConstants', subject: 'pipeline', action: 'bind' },
  { calls: 'bindIndexBuffer', subject: 'buffer', action: 'bind', resource: 0, stage: 'input-assembly' },
  { calls: 'bindVertexBuffers', subject: 'buffer', action: 'bind', resource: -2, stage: 'input-assembly' },
  { calls: 'setViewport setScissor', subject: 'pipeline', action: 'bind', stage: 'clipping' },
  { calls: 'setDepthBias setLineWidth setCullMode', subject: 'pipeline', action: 'bind', stage: 'rasteriser' },
  { calls: 'draw drawIndexed drawMeshTasksEXT', subject: 'draw', action: 'run' },
  { calls: 'drawIndirect drawIndexedIndirect drawIndexedIndirectCount', subject: 'draw', action: 'run', resource: 0 },
  { calls: 'dispatch dispatchIndirect', subject: 'dispatch', action: 'run', stage: 'compute' },
];

function inC({ calls, resource, ...row }: RowData): RowData {
  return {
    ...row,
    objectFirst: true,
    calls: calls.replace(/\b[a-z]/g, (first) => `vkCmd${first.toUpperCase()}`),
    resource: typeof resource === 'number' && resource >= 0 ? resource + 1 : resource,
  };
}

export const VULKAN: Api[] = [
  {
    name: 'Vulkan',
    families: ['cpp', 'csharp'],
    rows: [
      ...COMMANDS.map(inC),
      { calls: 'vkCreateBuffer vmaCreateBuffer', subject: 'buffer', action: 'create', resource: 3 },
      { calls: 'vkCreateImage vmaCreateImage', subject: 'texture', action: 'create', resource: 3 },
      { calls: 'vkDestroyBuffer vmaDestroyBuffer', subject: 'buffer', action: 'destroy', resource: 1 },
      { calls: 'vkDestroyImage vmaDestroyImage', subject: 'texture', action: 'destroy', resource: 1 },
      { calls: 'vkCreateSampler', subject: 'sampler', action: 'create' },
      { calls: 'vkCreateShaderModule', subject: 'shader', action: 'create' },
      { calls: 'vkCreateGraphicsPipelines', subject: 'pipeline', action: 'create', stage: 'vertex' },
      { calls: 'vkCreateGraphicsPipelines', subject: 'pipeline', action: 'create', stage: 'rasteriser' },
      { calls: 'vkCreateComputePipelines', subject: 'pipeline', action: 'create', stage: 'compute' },
      { calls: 'vkQueueSubmit vkQueueSubmit2', subject: 'frame', action: 'write' },
      { calls: 'vkQueuePresentKHR', subject: 'canvas', action: 'write' },
    ],
  },
  {
    name: 'Vulkan',
    families: ['cpp'],
    evidence: /\bvk::/,
    rows: [
      ...COMMANDS.map((row) => ({ ...row, on: /command_?buffer|^(m_)?cmd(_?buf\w*)?$/i })),
      { calls: 'presentKHR', on: /queue/i, subject: 'canvas', action: 'write' },
    ],
  },
];
