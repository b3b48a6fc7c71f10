import { DEPTH_STENCIL_FORMAT, type RenderTarget } from '../targets/render-target.ts';
import { DrawRecorder } from './draw-recorder.ts';
import type { PreparedDraw } from './prepared-draw.ts';

/** A shorter run is sent in less time than it takes to notice, and is easier to read in a debugger as it is. */
const SHORTEST_BUNDLE = 64;

interface KnownRun {
  readonly draws: readonly PreparedDraw[];
  bundle?: GPURenderBundle;
}

/**
 * Replays long runs of draws with one call. A render bundle fixes which buffers a draw reads but not what is in them,
 * so it stays good while bodies and the camera move, until a draw is added, removed or changed.
 */
export class BundleCache {
  /** By each run's first draw. Weak, so that a run is forgotten along with it. */
  private readonly runs = new WeakMap<PreparedDraw, KnownRun>();

  constructor(private readonly device: GPUDevice) {}

  /** A run gets its bundle the second time that it comes, so one that changes in every frame never pays for any. */
  find(draws: readonly PreparedDraw[], target: RenderTarget): GPURenderBundle | undefined {
    if (draws.length < SHORTEST_BUNDLE) return undefined;
    const known = this.runs.get(draws[0]);
    if (known?.draws.length === draws.length && known.draws.every((draw, index) => draw === draws[index])) {
      return (known.bundle ??= this.record(draws, target));
    }
    this.runs.set(draws[0], { draws: [...draws] });
    return undefined;
  }

  private record(draws: readonly PreparedDraw[], target: RenderTarget): GPURenderBundle {
    const label = `${draws[0].label} and ${draws.length - 1} more`;
    const encoder = this.device.createRenderBundleEncoder({
      label,
      colorFormats: [...target.formats],
      sampleCount: target.sampleCount,
      ...(target.depthStencil && { depthStencilFormat: DEPTH_STENCIL_FORMAT }),
    });
    const recorder = new DrawRecorder(encoder);
    for (const draw of draws) recorder.draw(draw);
    recorder.finish();
    return encoder.finish({ label });
  }
}
