import type { RenderTarget } from '../targets/render-target.ts';
import type { DrawCommand } from './commands.ts';
import { Identities } from './identities.ts';
import type { LayoutCache } from './layout-cache.ts';
import { describePipeline } from './pipeline-descriptor.ts';

/**
 * A pipeline is where the driver turns a shader into machine code for one vertex layout, render state and target.
 * That takes milliseconds, which is a whole frame's budget, so each combination is made only once.
 */
export class PipelineCache {
  private readonly pipelines = new Map<string, GPURenderPipeline>();
  private readonly identities = new Identities();

  constructor(
    private readonly device: GPUDevice,
    private readonly layouts: LayoutCache,
  ) {}

  get size(): number {
    return this.pipelines.size;
  }

  get(draw: DrawCommand, target: RenderTarget): GPURenderPipeline {
    const { shader, geometry, state } = draw;
    // By value for all but the shader, so a new mesh or a resized target finds the pipeline of the old one.
    const key = [this.identities.of(shader), geometry.signature, state.pipelineKey, target.signature].join('|');
    let pipeline = this.pipelines.get(key);
    if (!pipeline) {
      const bindGroupLayouts = this.layouts.groupsOf(shader).map(({ gpuLayout }) => gpuLayout);
      const layout = this.device.createPipelineLayout({ label: shader.label, bindGroupLayouts });
      pipeline = this.device.createRenderPipeline(describePipeline(draw, target, layout));
      this.pipelines.set(key, pipeline);
    }
    return pipeline;
  }

  dispose(): void {
    this.pipelines.clear();
  }
}
