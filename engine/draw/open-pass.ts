import type { RenderTarget } from '../targets/render-target.ts';
import type { BundleCache } from './bundle-cache.ts';
import type { PassCommand } from './commands.ts';
import { DrawRecorder } from './draw-recorder.ts';
import type { PreparedDraw } from './prepared-draw.ts';
import type { RenderSettings } from './render-state.ts';

/**
 * A render pass while it is being encoded. Scissor and stencil reference belong to the pass, not to a pipeline or a
 * bundle, so the draws are gathered into runs during which neither changes.
 */
export class OpenPass {
  readonly target: RenderTarget;
  private readonly pass: GPURenderPassEncoder;
  private recorder: DrawRecorder;
  private readonly run: PreparedDraw[] = [];
  /** Both start at WebGPU's own defaults: the whole target, and zero. */
  private scissor: RenderSettings['scissor'];
  private stencilReference = 0;

  constructor(
    encoder: GPUCommandEncoder,
    command: PassCommand,
    private readonly bundles: BundleCache,
  ) {
    this.target = command.target;
    this.pass = encoder.beginRenderPass(command.describe());
    this.recorder = new DrawRecorder(this.pass);
  }

  draw(draw: PreparedDraw): void {
    const { scissor, stencil } = draw.state.settings;
    if (scissor !== this.scissor) {
      this.sendRun();
      this.setScissor(scissor);
    }
    if (stencil && stencil.reference !== this.stencilReference) {
      this.sendRun();
      this.pass.setStencilReference((this.stencilReference = stencil.reference));
    }
    this.run.push(draw);
  }

  end(): void {
    this.sendRun();
    this.recorder.finish();
    this.pass.end();
  }

  private sendRun(): void {
    const bundle = this.bundles.find(this.run, this.target);
    if (bundle) {
      this.recorder.finish();
      this.pass.executeBundles([bundle]);
      // A bundle leaves the pass with nothing bound, so what the recorder remembers no longer holds.
      this.recorder = new DrawRecorder(this.pass);
    } else {
      for (const draw of this.run) this.recorder.draw(draw);
    }
    this.run.length = 0;
  }

  /** Cut to the target: a rectangle that sticks out, as it may after a resize, would void the whole frame. */
  private setScissor(scissor: RenderSettings['scissor']): void {
    this.scissor = scissor;
    const { width, height } = this.target;
    const [x, y, wantedWidth, wantedHeight] = scissor ?? [0, 0, width, height];
    const [left, top] = [clamp(x, 0, width), clamp(y, 0, height)];
    const [right, bottom] = [clamp(x + wantedWidth, left, width), clamp(y + wantedHeight, top, height)];
    this.pass.setScissorRect(left, top, right - left, bottom - top);
  }
}

function clamp(value: number, least: number, most: number): number {
  return Math.min(Math.max(value, least), most);
}
