import { EngineError } from '../engine-error.ts';
import type { RenderTarget } from '../targets/render-target.ts';
import { BindGroupCache } from './bind-group-cache.ts';
import { BundleCache } from './bundle-cache.ts';
import { type Command, type DrawCommand, PassCommand, type PassOptions } from './commands.ts';
import { LayoutCache } from './layout-cache.ts';
import { OpenPass } from './open-pass.ts';
import { PipelineCache } from './pipeline-cache.ts';
import { PreparedDraw } from './prepared-draw.ts';

const KEEP_ALL: PassOptions = { color: 'keep', depth: 'keep', stencil: 'keep' };

/**
 * Turns a list of commands into one command buffer. Order is kept: whoever made the list has sorted it.
 *
 * The usual order is opaque things first, from near to far, so that the depth test can reject hidden pixels before they
 * are shaded; then translucent things, from far to near, since each is blended over what is already there.
 */
export class FrameEncoder {
  readonly pipelines: PipelineCache;
  readonly bindGroups: BindGroupCache;
  private readonly layouts: LayoutCache;
  private readonly bundles: BundleCache;
  /** Weak, so that a command which its owner drops takes this record with it. */
  private readonly prepared = new WeakMap<DrawCommand, PreparedDraw>();

  constructor(private readonly device: GPUDevice) {
    this.layouts = new LayoutCache(device);
    this.pipelines = new PipelineCache(device, this.layouts);
    this.bindGroups = new BindGroupCache(device);
    this.bundles = new BundleCache(device);
  }

  /** Holes in the list are skipped: they are what an object gives while it waits for its textures. */
  encode(commands: readonly (Command | undefined)[]): GPUCommandBuffer {
    const encoder = this.device.createCommandEncoder({ label: 'frame' });
    const targets = new Set<RenderTarget>();
    let pass: OpenPass | undefined;
    for (const command of commands) {
      if (!command) continue;
      // WebGPU fixes a pass's attachments when it begins, so a change of target means a new pass.
      if (command.target && (command instanceof PassCommand || command.target !== pass?.target)) {
        pass?.end();
        const start = command instanceof PassCommand ? command : new PassCommand(command.target, KEEP_ALL);
        pass = new OpenPass(encoder, start, this.bundles);
        targets.add(command.target);
      }
      if (command instanceof PassCommand) continue;
      if (!pass) throw new EngineError(`The draw "${command.label}" has no target, and follows no command that has.`);
      pass.draw(this.prepare(command, pass.target));
    }
    pass?.end();
    for (const target of targets) target.present?.(encoder);
    return encoder.finish({ label: 'frame' });
  }

  dispose(): void {
    this.pipelines.dispose();
    this.bindGroups.dispose();
  }

  /** The slow path runs on a draw's first frame, and again only when one of its parts is replaced. */
  private prepare(draw: DrawCommand, target: RenderTarget): PreparedDraw {
    const known = this.prepared.get(draw);
    if (known?.stillFits(draw, target)) return known;
    const groups = this.layouts.groupsOf(draw.shader).map((layout) => this.bindGroups.get(layout, draw));
    const prepared = new PreparedDraw(draw, target, this.pipelines.get(draw, target), groups);
    this.prepared.set(draw, prepared);
    return prepared;
  }
}
