import type { RenderTarget } from '../targets/render-target.ts';
import type { PassCommand } from './commands.ts';
import { DrawRecorder } from './draw-recorder.ts';
import type { PreparedDraw } from './prepared-draw.ts';
import type { RenderSettings } from './render-state.ts';

/** A render pass while it is being encoded. It tracks the two settings that belong to the pass, not to a pipeline. */
export class OpenPass {
  readonly target: RenderTarget;
  private readonly pass: GPURenderPassEncoder;
  private readonly recorder: DrawRecorder;
  /** Both start at WebGPU's own defaults: the whole target, and zero. */
  private scissor: RenderSettings['scissor'];
  private stencilReference = 0;

  constructor(encoder: GPUCommandEncoder, command: PassCommand) {
    this.target = command.target;
    this.pass = encoder.beginRenderPass(command.describe());
    this.recorder = new DrawRecorder(this.pass);
  }

  draw(prepared: PreparedDraw, label: string, instanceCount: number): void {
    const { scissor, stencil } = prepared.state.settings;
    if (scissor !== this.scissor) this.setScissor(scissor);
    if (stencil && stencil.reference !== this.stencilReference) {
      this.pass.setStencilReference((this.stencilReference = stencil.reference));
    }
    this.recorder.draw(prepared, label, instanceCount);
  }

  end(): void {
    this.recorder.finish();
    this.pass.end();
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
