import { mat4d } from 'wgpu-matrix';
import type { RenderContext } from '../context/render-context.ts';
import { DrawCommand, type DrawOptions, type Resources } from '../draw/commands.ts';
import type { ConstantBlock } from '../draw/constant-block.ts';
import { EngineError } from '../engine-error.ts';
import type { Camera } from '../view/camera.ts';
import { Revision } from '../view/revision.ts';
import { WorldTransform } from '../view/world-transform.ts';

/** The size of the picture, in pixels. Any render target is one. */
export interface Viewport {
  readonly width: number;
  readonly height: number;
}

/**
 * The base of every shader that has no key: one draw, with a constant block for each uniform that its WGSL declares.
 * If the WGSL includes `simple/transforms.wgsl`, that block is kept up to date here.
 *
 * A subclass picks the shader, builds the geometry, and writes its own constants by name. `PointSprites` is the
 * shortest example.
 */
export class SimpleShader {
  readonly transform: WorldTransform = new WorldTransform();
  readonly draw: DrawCommand;
  private readonly blocks = new Map<string, ConstantBlock>();
  private readonly transformSeen = new Revision();
  private readonly cameraSeen = new Revision();
  private readonly viewportSize = new Float64Array(2);
  private readonly scratch: Float64Array = mat4d.identity();

  /** `options.resources` need name only textures and samplers. The geometry stays the caller's. */
  constructor(
    protected readonly context: RenderContext,
    options: DrawOptions,
  ) {
    for (const { name, constants } of options.shader.interface.bindings) {
      if (constants) this.blocks.set(name, context.constants.allocate(constants));
    }
    this.draw = new DrawCommand({
      ...options,
      resources: { ...options.resources, ...Object.fromEntries(this.blocks) },
    });
  }

  /** The block behind the `var<uniform>` of this name. */
  constants(name: string): ConstantBlock {
    const block = this.blocks.get(name);
    if (!block) throw new EngineError(`The shader "${this.draw.shader.label}" has no uniform "${name}".`);
    return block;
  }

  /** Swaps the textures or samplers that are named, and keeps the rest. */
  bind(resources: Resources): void {
    this.draw.resources = { ...this.draw.resources, ...resources };
  }

  /** Call once a frame, and submit the result. A full-screen pass has no camera, and can submit `draw` as it is. */
  update(camera: Camera, { width, height }: Viewport): DrawCommand {
    const block = this.blocks.get('transforms');
    if (!block) return this.draw;
    // Both are asked before either is tested, so that each takes note of what it has now seen.
    const moved = this.transformSeen.advanceTo(this.transform);
    if (this.cameraSeen.advanceTo(camera) || moved) {
      const worldView = mat4d.multiply(camera.view, this.transform.matrix, this.scratch);
      block.set('worldView', worldView).set('projection', camera.projection);
      block.set('worldViewProjection', mat4d.multiply(camera.projection, worldView, this.scratch));
    }
    if (width !== this.viewportSize[0] || height !== this.viewportSize[1]) {
      this.viewportSize.set([width, height]);
      block.set('viewportSize', this.viewportSize);
    }
    return this.draw;
  }

  dispose(): void {
    for (const block of this.blocks.values()) this.context.constants.release(block);
  }
}
