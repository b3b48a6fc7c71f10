/** Translates the engine's four parts of a pipeline into WebGPU's one description of it. */
import { EngineError } from '../engine-error.ts';
import type { Shader } from '../shaders/shader.ts';
import { DEPTH_STENCIL_FORMAT, type RenderTarget } from '../targets/render-target.ts';
import type { DrawCommand } from './commands.ts';
import type { Geometry } from './geometry.ts';
import type { BlendMode, RenderSettings } from './render-state.ts';

/** Porter and Duff's "over": the new fragment hides its own alpha's worth of what lies behind. */
const OVER: GPUBlendComponent = { srcFactor: 'one', dstFactor: 'one-minus-src-alpha' };
/** Adding light to a surface, or filtering it, does not change how much of the pixel is covered. */
const KEEP: GPUBlendComponent = { srcFactor: 'zero', dstFactor: 'one' };

/**
 * The output merger computes source × srcFactor + destination × dstFactor, for colour and for alpha apart.
 * Premultiplied colour is the most general: with an alpha of 0 it only adds light, as a glow does, and with 1 it
 * replaces.
 */
const BLENDS: Record<BlendMode, GPUBlendState | undefined> = {
  opaque: undefined,
  alpha: { color: { srcFactor: 'src-alpha', dstFactor: 'one-minus-src-alpha' }, alpha: OVER },
  premultiplied: { color: OVER, alpha: OVER },
  additive: { color: { srcFactor: 'one', dstFactor: 'one' }, alpha: KEEP },
  multiply: { color: { srcFactor: 'dst', dstFactor: 'zero' }, alpha: KEEP },
};

/**
 * WebGPU has no switches to flip between draws. All of the fixed stages are frozen into the pipeline with the shaders,
 * so that the driver can compile for exactly this use, and never has to do so again in the middle of a frame.
 */
export function describePipeline(
  { shader, geometry, state: { settings } }: DrawCommand,
  target: RenderTarget,
  layout: GPUPipelineLayout,
): GPURenderPipelineDescriptor {
  const { label, module } = shader;
  const { vertexEntry, fragmentEntry } = shader.interface;
  const { topology, stripIndexFormat } = geometry;
  const targets = target.formats.map((format, location) => colorTarget(format, settings, shader, location));
  return {
    label,
    layout,
    vertex: { module, entryPoint: vertexEntry, buffers: vertexLayouts(geometry, shader) },
    primitive: { topology, stripIndexFormat, cullMode: settings.cull, frontFace: settings.frontFace },
    multisample: { count: target.sampleCount },
    ...(fragmentEntry && { fragment: { module, entryPoint: fragmentEntry, targets } }),
    ...(target.depthStencil && { depthStencil: depthStencil(settings, topology) }),
  };
}

/** Attributes meet the shader's inputs by name, so geometry need know nothing of `@location` numbers. */
function vertexLayouts(geometry: Geometry, shader: Shader): GPUVertexBufferLayout[] {
  const locations = shader.interface.attributes;
  const missing = [...locations.keys()].find((name) => !geometry.has(name));
  if (missing) throw new EngineError(`The shader "${shader.label}" needs "${missing}", which the geometry lacks.`);
  return geometry.vertices.map(({ byteStride, stepMode, attributes }) => ({
    arrayStride: byteStride,
    stepMode,
    attributes: attributes.flatMap(({ name, format, byteOffset }) => {
      const shaderLocation = locations.get(name);
      return shaderLocation === undefined ? [] : [{ shaderLocation, format, offset: byteOffset }];
    }),
  }));
}

function colorTarget(
  format: GPUTextureFormat,
  settings: RenderSettings,
  shader: Shader,
  location: number,
): GPUColorTargetState {
  // An image for which the shader has no output must be masked off, and is then left as it was.
  if (!shader.interface.colorOutputs.includes(location)) return { format, writeMask: 0 };
  // GPUColorWrite gives red, green, blue and alpha the bits 0 to 3.
  const writeMask = [...settings.colorMask].reduce((mask, channel) => mask | (1 << 'rgba'.indexOf(channel)), 0);
  const blend = BLENDS[settings.blend];
  return { format, writeMask, ...(blend && { blend }) };
}

/** The stencil test runs first, then the depth test, and their outcome picks one of the three stencil operations. */
function depthStencil(settings: RenderSettings, topology: GPUPrimitiveTopology): GPUDepthStencilState {
  const { depthCompare, depthWrite, depthBias, depthBiasSlope, stencil } = settings;
  const state: GPUDepthStencilState = { format: DEPTH_STENCIL_FORMAT, depthCompare, depthWriteEnabled: depthWrite };
  // Points and lines have no slope, and WebGPU refuses a bias on them.
  if (topology.startsWith('triangle')) Object.assign(state, { depthBias, depthBiasSlopeScale: depthBiasSlope });
  if (!stencil) return state;
  const { compare, passOp, failOp, depthFailOp, readMask, writeMask } = stencil;
  const face = { compare, passOp, failOp, depthFailOp };
  return { ...state, stencilFront: face, stencilBack: face, stencilReadMask: readMask, stencilWriteMask: writeMask };
}
