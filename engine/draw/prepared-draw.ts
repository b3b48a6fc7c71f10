import type { Shader } from '../shaders/shader.ts';
import type { RenderTarget } from '../targets/render-target.ts';
import type { BoundGroup } from './bind-group-cache.ts';
import type { DrawCommand, Resources } from './commands.ts';
import type { Geometry } from './geometry.ts';
import type { RenderState } from './render-state.ts';

/**
 * The GPU objects that a draw command came to last time. Asking the caches means building string keys, so a draw that
 * has not changed skips them: it costs a few comparisons, and allocates nothing.
 */
export class PreparedDraw {
  readonly label: string;
  readonly geometry: Geometry;
  readonly instanceCount: number;
  readonly state: RenderState;
  private readonly shader: Shader;
  private readonly resources: Resources;
  private readonly targetSignature: string;

  constructor(
    draw: DrawCommand,
    target: RenderTarget,
    readonly pipeline: GPURenderPipeline,
    /** Indexed by group number. */
    readonly groups: readonly BoundGroup[],
  ) {
    this.label = draw.label;
    this.geometry = draw.geometry;
    this.instanceCount = instancesOf(draw);
    this.state = draw.state;
    this.shader = draw.shader;
    this.resources = draw.resources;
    this.targetSignature = target.signature;
  }

  /** Every part of a draw is immutable, so to compare identities is to compare values. */
  stillFits(draw: DrawCommand, target: RenderTarget): boolean {
    if (draw.geometry !== this.geometry || draw.state !== this.state || draw.shader !== this.shader) return false;
    if (draw.resources !== this.resources || target.signature !== this.targetSignature) return false;
    if (draw.label !== this.label || instancesOf(draw) !== this.instanceCount) return false;
    for (let i = 0; i < this.groups.length; i++) if (this.groups[i].group.stale) return false;
    return true;
  }
}

function instancesOf({ instanceCount, geometry }: DrawCommand): number {
  return instanceCount ?? geometry.instanceCount;
}
