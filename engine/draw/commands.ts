/** A frame is a list of these. They are plain data, so they can be kept, sorted, copied and replayed for picking. */
import type { Shader } from '../shaders/shader.ts';
import type { RenderTarget } from '../targets/render-target.ts';
import type { Texture } from '../textures/texture.ts';
import type { ConstantBlock } from './constant-block.ts';
import type { Geometry } from './geometry.ts';
import { RenderState } from './render-state.ts';

/** What can fill a shader's binding. A bare buffer is read-only storage. */
export type Resource = ConstantBlock | Texture | GPUSampler | GPUBuffer;

/** By the names of the shader's variables. Those that it does not declare are ignored. */
export type Resources = Readonly<Record<string, Resource | undefined>>;

/**
 * Four of these parts (geometry, shader, state and target) choose the pipeline. The resources choose the bind groups,
 * which are far cheaper to switch. So a long list draws fastest when it is sorted by shader.
 */
export interface DrawOptions {
  /** Shown in GPU debuggers and captures. */
  label: string;
  geometry: Geometry;
  shader: Shader;
  resources?: Resources;
  /** Default: opaque, depth tested and written, back faces culled. */
  state?: RenderState;
  /** Default: that of the command before. */
  target?: RenderTarget;
  /** What picking answers with. A draw that has none is invisible to picking. */
  owner?: unknown;
  /** Default: the geometry's own. */
  instanceCount?: number;
}

/** One draw call with all that it needs. Any field may be replaced between frames. */
export class DrawCommand implements DrawOptions {
  label: string;
  geometry: Geometry;
  shader: Shader;
  /** To change a resource, replace the whole object: its identity is how the change is noticed. */
  resources: Resources;
  state: RenderState;
  target: RenderTarget | undefined;
  owner: unknown;
  instanceCount: number | undefined;

  constructor(options: DrawOptions) {
    this.label = options.label;
    this.geometry = options.geometry;
    this.shader = options.shader;
    this.resources = options.resources ?? {};
    this.state = options.state ?? RenderState.of();
    this.target = options.target;
    this.owner = options.owner;
    this.instanceCount = options.instanceCount;
  }

  /** A copy that differs in a few fields. It shares its constants with the original. */
  with(changes: Partial<DrawOptions>): DrawCommand {
    return new DrawCommand({ ...this, ...changes });
  }
}

export interface PassOptions {
  /** Default: the target's. */
  label?: string;
  /** Linear RGBA to clear to, or `keep`. Default opaque black. */
  color?: readonly [number, number, number, number] | 'keep';
  /** Default 1, the far plane. */
  depth?: number | 'keep';
  /** Default 0. */
  stencil?: number | 'keep';
}

/** Starts a new pass on a target, and clears it. A draw that names another target starts one too, but keeps all. */
export class PassCommand {
  constructor(
    readonly target: RenderTarget,
    readonly options: PassOptions = {},
  ) {}

  /**
   * A clear is no draw in WebGPU, but part of how a pass begins. A GPU that works in tiles can then start each tile
   * from the clear value, and never fetch the old image from memory.
   */
  describe(): GPURenderPassDescriptor {
    const { label = this.target.label, color = [0, 0, 0, 1], depth = 1, stencil = 0 } = this.options;
    const colorAttachments = this.target.colorAttachments(color === 'keep' ? undefined : [...color]);
    const view = this.target.depthStencil?.view;
    if (!view) return { label, colorAttachments };
    const depthStencilAttachment: GPURenderPassDepthStencilAttachment = {
      view,
      ...(depth === 'keep' ? { depthLoadOp: 'load' } : { depthLoadOp: 'clear', depthClearValue: depth }),
      ...(stencil === 'keep' ? { stencilLoadOp: 'load' } : { stencilLoadOp: 'clear', stencilClearValue: stencil }),
      // Kept, because the next pass may go on from them and picking reads the stencil.
      depthStoreOp: 'store',
      stencilStoreOp: 'store',
    };
    return { label, colorAttachments, depthStencilAttachment };
  }
}

export type Command = PassCommand | DrawCommand;
