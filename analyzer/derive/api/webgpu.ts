import type { Api } from './api-row.ts';

const DEVICE = /device|gpu/i;
const QUEUE = /queue/i;
const PASS = /pass|encoder|bundle/i;
const BUFFER = /buffer|staging|readback/i;

export const WEBGPU: Api = {
  name: 'WebGPU',
  families: ['script'],
  types: /^GPU[A-Z]/,
  evidence:
    /GPU[A-Z]|\.gpu\b|\.queue\b|write(Buffer|Texture)|device\.create|(set|create)BindGroup|setPipeline|begin(Render|Compute)Pass|set(Vertex|Index)Buffer|dispatchWorkgroups|getCurrentTexture|mapAsync/,
  rows: [
    { calls: 'createBuffer', on: DEVICE, subject: 'buffer', action: 'create', returns: 'GPUBuffer' },
    { calls: 'createTexture', on: DEVICE, subject: 'texture', action: 'create', returns: 'GPUTexture' },
    { calls: 'importExternalTexture', subject: 'texture', action: 'create', returns: 'GPUExternalTexture' },
    { calls: 'createSampler', on: DEVICE, subject: 'sampler', action: 'create', returns: 'GPUSampler' },
    { calls: 'createShaderModule', subject: 'shader', action: 'create', returns: 'GPUShaderModule' },
    { calls: 'createView', wraps: 'receiver', returns: 'GPUTextureView' },
    { calls: 'createBindGroup', wraps: 'arguments', returns: 'GPUBindGroup' },
    { calls: 'requestDevice', returns: 'GPUDevice' },
    { calls: 'createCommandEncoder', returns: 'GPUCommandEncoder' },
    { calls: 'createRenderBundleEncoder', returns: 'GPURenderBundleEncoder' },
    ...(
      [
        ['vertex', undefined],
        ['rasteriser', undefined],
        ['pixel', /\bfragment\b/],
        ['output-merger', /\b(targets|depthStencil)\b/],
      ] as const
    ).map(([stage, when]) => ({
      calls: 'createRenderPipeline createRenderPipelineAsync',
      on: DEVICE,
      subject: 'pipeline' as const,
      action: 'create' as const,
      returns: 'GPURenderPipeline',
      stage,
      when,
    })),
    {
      calls: 'createComputePipeline createComputePipelineAsync',
      on: DEVICE,
      subject: 'pipeline',
      action: 'create',
      stage: 'compute',
      returns: 'GPUComputePipeline',
    },

    { calls: 'writeBuffer', on: QUEUE, subject: 'buffer', action: 'write', resource: 0 },
    { calls: 'writeTexture', on: QUEUE, subject: 'texture', action: 'write', resource: 0 },
    { calls: 'clearBuffer', on: PASS, subject: 'buffer', action: 'write', resource: 0 },
    { calls: 'resolveQuerySet', subject: 'buffer', action: 'write', resource: 3 },
    { calls: 'mapAsync', unless: /WRITE/, subject: 'buffer', action: 'read', resource: 'receiver', readsBack: true },
    { calls: 'mapAsync', when: /WRITE/, subject: 'buffer', action: 'write', resource: 'receiver' },
    { calls: 'copyBufferToBuffer copyBufferToTexture', on: PASS, subject: 'buffer', action: 'read', resource: 0 },
    { calls: 'copyTextureToBuffer copyTextureToTexture', on: PASS, subject: 'texture', action: 'read', resource: 0 },
    { calls: 'copyBufferToBuffer', on: PASS, subject: 'buffer', action: 'write', resource: 2 },
    { calls: 'copyTextureToBuffer', on: PASS, subject: 'buffer', action: 'write', resource: 1 },
    { calls: 'copyBufferToTexture copyTextureToTexture', on: PASS, subject: 'texture', action: 'write', resource: 1 },
    { calls: 'copyExternalImageToTexture', subject: 'texture', action: 'write', resource: 1 },
    { calls: 'destroy', on: BUFFER, subject: 'buffer', action: 'destroy', resource: 'receiver' },
    { calls: 'destroy', on: /texture/i, subject: 'texture', action: 'destroy', resource: 'receiver' },

    {
      calls: 'beginRenderPass',
      subject: 'pass',
      action: 'run',
      resource: 0,
      stage: 'output-merger',
      returns: 'GPURenderPassEncoder',
    },
    { calls: 'beginComputePass', subject: 'pass', action: 'run', stage: 'compute', returns: 'GPUComputePassEncoder' },
    { calls: 'setPipeline', on: PASS, subject: 'pipeline', action: 'bind' },
    { calls: 'setBindGroup', subject: 'buffer', action: 'bind', resource: 1 },
    { calls: 'setVertexBuffer', on: PASS, subject: 'buffer', action: 'bind', resource: 1, stage: 'input-assembly' },
    { calls: 'setIndexBuffer', on: PASS, subject: 'buffer', action: 'bind', resource: 0, stage: 'input-assembly' },
    { calls: 'setViewport setScissorRect', on: PASS, subject: 'pipeline', action: 'bind', stage: 'clipping' },
    { calls: 'setBlendConstant setStencilReference', subject: 'pipeline', action: 'bind', stage: 'output-merger' },
    { calls: 'draw drawIndexed executeBundles', on: PASS, subject: 'draw', action: 'run' },
    { calls: 'drawIndirect drawIndexedIndirect', on: PASS, subject: 'draw', action: 'run', resource: 0 },
    { calls: 'dispatchWorkgroups', subject: 'dispatch', action: 'run', stage: 'compute' },
    { calls: 'dispatchWorkgroupsIndirect', subject: 'dispatch', action: 'run', stage: 'compute', resource: 0 },
    { calls: 'submit', on: QUEUE, subject: 'frame', action: 'write' },
    { calls: 'getCurrentTexture', subject: 'canvas', action: 'write', returns: 'GPUTexture' },
  ],
};
