/** A pipeline's descriptor, with the specification's defaults filled in. */
import type {
  CapturedPipeline,
  CapturedStage,
  ColorTarget,
  DepthStencilState,
  Labelled,
  VertexLayout,
} from '../../../analyzer/capture/format.ts';
import type { StageName } from '../../../analyzer/capture/shader-interface.ts';
import { whole } from '../extents.ts';
import type { TracedObject } from './traced-object.ts';

const ALL_BITS = 0xffffffff;
const ALL_CHANNELS = 0xf;

export function describePipeline(
  pipeline: TracedObject,
  describeStage: (stage: GPUProgrammableStage, name: StageName) => CapturedStage,
): Omit<CapturedPipeline, keyof Labelled> {
  const {
    compute,
    vertex,
    fragment,
    primitive = {},
    depthStencil,
    multisample = {},
  } = pipeline.descriptor<Partial<GPURenderPipelineDescriptor & GPUComputePipelineDescriptor>>();
  if (compute) return { compute: describeStage(compute, 'compute') };
  if (!vertex) return {};
  return {
    vertex: { ...describeStage(vertex, 'vertex'), buffers: Array.from(vertex.buffers ?? [], vertexLayout) },
    ...(fragment && {
      fragment: { ...describeStage(fragment, 'fragment'), targets: Array.from(fragment.targets, colorTarget) },
    }),
    primitive: {
      topology: primitive.topology ?? 'triangle-list',
      ...(primitive.stripIndexFormat && { stripIndexFormat: primitive.stripIndexFormat }),
      frontFace: primitive.frontFace ?? 'ccw',
      cullMode: primitive.cullMode ?? 'none',
      unclippedDepth: Boolean(primitive.unclippedDepth),
    },
    ...(depthStencil && { depthStencil: depthStencilState(depthStencil) }),
    multisample: {
      count: whole(multisample.count, 1),
      mask: whole(multisample.mask, ALL_BITS),
      alphaToCoverageEnabled: Boolean(multisample.alphaToCoverageEnabled),
    },
  };
}

function vertexLayout(layout: GPUVertexBufferLayout | null | undefined): VertexLayout | null {
  if (!layout) return null;
  const attributes = Array.from(layout.attributes, ({ shaderLocation, format, offset }) => ({
    shaderLocation: whole(shaderLocation),
    format,
    offset: whole(offset),
  }));
  return { arrayStride: whole(layout.arrayStride), stepMode: layout.stepMode ?? 'vertex', attributes };
}

function colorTarget(target: GPUColorTargetState | null | undefined): ColorTarget | null {
  if (!target) return null;
  const { format, blend, writeMask } = target;
  return {
    format,
    ...(blend && { blend: { color: blendComponent(blend.color), alpha: blendComponent(blend.alpha) } }),
    writeMask: whole(writeMask, ALL_CHANNELS),
  };
}

function blendComponent(given: GPUBlendComponent): Required<GPUBlendComponent> {
  const { operation = 'add', srcFactor = 'one', dstFactor = 'zero' } = given;
  return { operation, srcFactor, dstFactor };
}

function depthStencilState(given: GPUDepthStencilState): DepthStencilState {
  return {
    format: given.format,
    depthWriteEnabled: Boolean(given.depthWriteEnabled),
    depthCompare: given.depthCompare ?? 'always',
    stencilFront: stencilFace(given.stencilFront),
    stencilBack: stencilFace(given.stencilBack),
    stencilReadMask: whole(given.stencilReadMask, ALL_BITS),
    stencilWriteMask: whole(given.stencilWriteMask, ALL_BITS),
    depthBias: whole(given.depthBias),
    depthBiasSlopeScale: Number(given.depthBiasSlopeScale ?? 0),
    depthBiasClamp: Number(given.depthBiasClamp ?? 0),
  };
}

function stencilFace(given: GPUStencilFaceState = {}): Required<GPUStencilFaceState> {
  const { compare = 'always', failOp = 'keep', depthFailOp = 'keep', passOp = 'keep' } = given;
  return { compare, failOp, depthFailOp, passOp };
}
