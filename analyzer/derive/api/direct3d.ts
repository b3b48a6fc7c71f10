/** Direct3D 11 and 12, as C++ calls them and as SharpDX, SlimDX and Vortice wrap them. */
import type { PipelineStage } from '../../model/structure.ts';
import type { Api, RowData } from './api-row.ts';

const DEVICE = /device/i;
const CONTEXT = /context|ctx|device|(command|cmd)_?list/i;
/** Binding nothing switches a stage off. */
const UNBINDS = /[(=]\s*(null|nullptr|NULL)\b/;

/** The prefix of its native calls, and the name of its class in the wrappers. */
const SHADER_STAGES: [prefix: string, name: string, PipelineStage][] = [
  ['VS', 'VertexShader', 'vertex'],
  ['HS', 'HullShader', 'tessellation'],
  ['DS', 'DomainShader', 'tessellation'],
  ['GS', 'GeometryShader', 'geometry'],
  ['PS', 'PixelShader', 'pixel'],
  ['CS', 'ComputeShader', 'compute'],
];

function stageRows([prefix, name, stage]: (typeof SHADER_STAGES)[number]): RowData[] {
  const on = new RegExp(`^${name}(Stage)?$`);
  return [
    { calls: `Create${name}`, subject: 'shader', action: 'create', stage, on: DEVICE },
    { calls: name, form: 'new', subject: 'shader', action: 'create', stage },
    { calls: `${prefix}SetShader`, unless: UNBINDS, subject: 'shader', action: 'bind', stage },
    { calls: 'Set SetShader', on, unless: UNBINDS, subject: 'shader', action: 'bind', stage },
    {
      calls: `${prefix}SetConstantBuffers ${prefix}SetConstantBuffer`,
      subject: 'buffer',
      action: 'bind',
      resource: -1,
      stage,
    },
    { calls: 'SetConstantBuffer SetConstantBuffers', on, subject: 'buffer', action: 'bind', resource: -1, stage },
    {
      calls: `${prefix}SetShaderResources ${prefix}SetShaderResource`,
      subject: 'texture',
      action: 'bind',
      resource: -1,
      stage,
    },
    { calls: 'SetShaderResource SetShaderResources', on, subject: 'texture', action: 'bind', resource: -1, stage },
    { calls: `${prefix}SetSamplers ${prefix}SetSampler`, subject: 'sampler', action: 'bind', stage },
    { calls: 'SetSampler SetSamplers', on, subject: 'sampler', action: 'bind', stage },
  ];
}

const VIEWS = ['ShaderResourceView', 'RenderTargetView', 'DepthStencilView', 'UnorderedAccessView'];
const DRAWS =
  'Draw DrawAuto DrawIndexed DrawInstanced DrawIndexedInstanced DrawInstancedIndirect DrawIndexedInstancedIndirect ExecuteIndirect';
const READS = /_READ|\.Read/;

/** A call that takes any resource is listed under `buffer`; the store that it reaches has the last word. */
const COMMON: RowData[] = [
  ...SHADER_STAGES.flatMap(stageRows),
  { calls: DRAWS, on: CONTEXT, subject: 'draw', action: 'run' },
  {
    calls: 'Dispatch DispatchIndirect DispatchMesh',
    on: CONTEXT,
    subject: 'dispatch',
    action: 'run',
    stage: 'compute',
  },
  { calls: 'Map MapSubresource', on: CONTEXT, unless: READS, subject: 'buffer', action: 'write', resource: 0 },
  {
    calls: 'Map MapSubresource',
    on: CONTEXT,
    when: READS,
    subject: 'buffer',
    action: 'read',
    resource: 0,
    readsBack: true,
  },
  { calls: 'Map', on: /^(ID3D12)?Resource$/, subject: 'buffer', action: 'write', resource: 'receiver' },
  { calls: 'GenerateMips', on: CONTEXT, subject: 'texture', action: 'write', resource: 0 },
  {
    calls: 'ClearRenderTargetView ClearDepthStencilView',
    subject: 'texture',
    action: 'write',
    resource: 0,
    stage: 'output-merger',
  },
  {
    calls: 'IASetVertexBuffers IASetVertexBuffer IASetIndexBuffer',
    subject: 'buffer',
    action: 'bind',
    resource: 'arguments',
    stage: 'input-assembly',
  },
  { calls: 'IASetInputLayout IASetPrimitiveTopology', subject: 'pipeline', action: 'bind', stage: 'input-assembly' },
  { calls: 'RSSetViewports RSSetViewport RSSetScissorRects', subject: 'pipeline', action: 'bind', stage: 'clipping' },
  { calls: 'RSSetState', subject: 'pipeline', action: 'bind', stage: 'rasteriser' },
  { calls: 'OMSetBlendState OMSetDepthStencilState', subject: 'pipeline', action: 'bind', stage: 'output-merger' },
  { calls: 'OMSetRenderTargets', subject: 'pass', action: 'run', resource: 'arguments', stage: 'output-merger' },
  { calls: 'CSSetUnorderedAccessViews', subject: 'buffer', action: 'write', resource: 2, stage: 'compute' },
  { calls: 'CreateInputLayout', on: DEVICE, subject: 'pipeline', action: 'create', stage: 'input-assembly' },
  { calls: 'CreateRasterizerState', on: DEVICE, subject: 'pipeline', action: 'create', stage: 'rasteriser' },
  {
    calls: 'CreateBlendState CreateDepthStencilState',
    on: DEVICE,
    subject: 'pipeline',
    action: 'create',
    stage: 'output-merger',
  },
  { calls: 'CreateSamplerState CreateSampler', on: DEVICE, subject: 'sampler', action: 'create' },
  { calls: 'CreateGraphicsPipelineState CreatePipelineState', on: DEVICE, subject: 'pipeline', action: 'create' },
  { calls: 'CreateComputePipelineState', on: DEVICE, subject: 'pipeline', action: 'create', stage: 'compute' },
  {
    calls: 'SetPipelineState SetGraphicsRootSignature SetComputeRootSignature',
    on: CONTEXT,
    subject: 'pipeline',
    action: 'bind',
  },
  {
    calls: 'SetGraphicsRootConstantBufferView SetGraphicsRootShaderResourceView',
    subject: 'buffer',
    action: 'bind',
    resource: 1,
  },
  { calls: 'GetGPUVirtualAddress', wraps: 'receiver' },
  { calls: 'ExecuteCommandLists ExecuteCommandList', subject: 'frame', action: 'write' },
  { calls: 'Present Present1', on: /swap_?chain/i, subject: 'canvas', action: 'write' },
];

const NATIVE: RowData[] = [
  { calls: 'CreateBuffer', on: DEVICE, subject: 'buffer', action: 'create', resource: -1 },
  {
    calls: 'CreateTexture1D CreateTexture2D CreateTexture3D',
    on: DEVICE,
    subject: 'texture',
    action: 'create',
    resource: -1,
  },
  {
    calls: 'CreateCommittedResource CreatePlacedResource',
    unless: /tex|depth|target/i,
    subject: 'buffer',
    action: 'create',
    resource: -1,
  },
  {
    calls: 'CreateCommittedResource CreatePlacedResource',
    when: /tex|depth|target/i,
    subject: 'texture',
    action: 'create',
    resource: -1,
  },
  { calls: 'IID_PPV_ARGS IID_GRAPHICS_PPV_ARGS', wraps: 0 },
  { calls: VIEWS.map((view) => `Create${view}`).join(' '), on: DEVICE, wraps: 0, resource: -1 },
  { calls: 'UpdateSubresource UpdateSubresource1', subject: 'buffer', action: 'write', resource: 0 },
  { calls: 'CopyResource CopySubresourceRegion CopyBufferRegion', subject: 'buffer', action: 'write', resource: 0 },
  { calls: 'ResolveSubresource', subject: 'texture', action: 'write', resource: 0 },
  { calls: 'ResolveSubresource', subject: 'texture', action: 'read', resource: 2 },
  { calls: 'CopyResource', subject: 'buffer', action: 'read', resource: 1 },
  { calls: 'CopyBufferRegion', subject: 'buffer', action: 'read', resource: 2 },
  { calls: 'CopySubresourceRegion', subject: 'buffer', action: 'read', resource: 5 },
  { calls: 'D3DCompile D3DCompileFromFile', subject: 'shader', action: 'create' },
];

/** SharpDX puts the source of a copy first, where Direct3D puts the destination. */
const WRAPPED: RowData[] = [
  { calls: 'Buffer', form: 'new', subject: 'buffer', action: 'create' },
  { calls: 'Create', on: /^Buffer$/, subject: 'buffer', action: 'create', returns: 'Buffer' },
  { calls: 'CreateBuffer CreateCommittedResource', on: DEVICE, subject: 'buffer', action: 'create' },
  { calls: 'Texture1D Texture2D Texture3D', form: 'new', subject: 'texture', action: 'create' },
  { calls: 'CreateTexture1D CreateTexture2D CreateTexture3D', on: DEVICE, subject: 'texture', action: 'create' },
  {
    calls: 'FromFile FromMemory FromStream FromSwapChain',
    on: /^(Texture[123]D|Resource)$/,
    subject: 'texture',
    action: 'create',
    returns: 'Texture2D',
  },
  { calls: 'FromFile', on: /^(Texture[123]D|Resource)$/, subject: 'disk', action: 'read' },
  { calls: 'ToFile', on: /^(Texture[123]D|Resource)$/, subject: 'disk', action: 'write' },
  { calls: VIEWS.join(' '), form: 'new', wraps: 1 },
  { calls: VIEWS.map((view) => `Create${view}`).join(' '), on: DEVICE, wraps: 0 },
  { calls: 'VertexBufferBinding', form: 'new', wraps: 0 },
  { calls: 'UpdateSubresource', subject: 'buffer', action: 'write', resource: 1 },
  { calls: 'CopyResource CopySubresourceRegion', subject: 'buffer', action: 'read', resource: 0 },
  { calls: 'ResolveSubresource', subject: 'texture', action: 'read', resource: 0 },
  { calls: 'CopyResource', subject: 'buffer', action: 'write', resource: 1 },
  { calls: 'ResolveSubresource', subject: 'texture', action: 'write', resource: 2 },
  { calls: 'CopySubresourceRegion', subject: 'buffer', action: 'write', resource: 3 },
  {
    calls: 'SetVertexBuffers SetIndexBuffer',
    on: /^InputAssembler|commandList/i,
    subject: 'buffer',
    action: 'bind',
    resource: 'arguments',
    stage: 'input-assembly',
  },
  {
    calls: 'InputLayout PrimitiveTopology',
    form: 'assign',
    on: /^InputAssembler/,
    subject: 'pipeline',
    action: 'bind',
    stage: 'input-assembly',
  },
  {
    calls: 'SetViewport SetViewports SetScissorRectangle',
    on: /^Rasterizer/,
    subject: 'pipeline',
    action: 'bind',
    stage: 'clipping',
  },
  { calls: 'State', form: 'assign', on: /^Rasterizer/, subject: 'pipeline', action: 'bind', stage: 'rasteriser' },
  {
    calls: 'SetTargets SetRenderTargets',
    on: /^OutputMerger/,
    subject: 'pass',
    action: 'run',
    resource: 'arguments',
    stage: 'output-merger',
  },
  {
    calls: 'SetBlendState SetDepthStencilState',
    on: /^OutputMerger/,
    subject: 'pipeline',
    action: 'bind',
    stage: 'output-merger',
  },
  {
    calls: 'BlendState DepthStencilState',
    form: 'assign',
    on: /^OutputMerger/,
    subject: 'pipeline',
    action: 'bind',
    stage: 'output-merger',
  },
  { calls: 'InputLayout', form: 'new', subject: 'pipeline', action: 'create', stage: 'input-assembly' },
  { calls: 'RasterizerState', form: 'new', subject: 'pipeline', action: 'create', stage: 'rasteriser' },
  { calls: 'BlendState DepthStencilState', form: 'new', subject: 'pipeline', action: 'create', stage: 'output-merger' },
  { calls: 'SamplerState', form: 'new', subject: 'sampler', action: 'create' },
  { calls: 'Compile CompileFromFile', on: /^ShaderBytecode$/, subject: 'shader', action: 'create' },
];

export const DIRECT3D: Api[] = [
  { name: 'Direct3D', families: ['cpp'], types: /^(ID3D1|IDXGI)/, rows: [...COMMON, ...NATIVE] },
  {
    name: 'Direct3D',
    families: ['csharp'],
    types: /^(ID3D1|IDXGI|Device|SwapChain|GraphicsCommandList|CommandQueue|Resource$)|Stage$/,
    evidence:
      /SharpDX|SlimDX|Vortice|Direct3D|D3D1|DeviceContext|ImmediateContext|InputAssembler|OutputMerger|(Vertex|Pixel)Shader\.Set|UpdateSubresource|DrawIndexed/,
    rows: [...COMMON, ...WRAPPED],
  },
];
