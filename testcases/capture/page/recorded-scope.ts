/** Fixes the clock and the luck of the global scope that it runs in, and records it. */
import { Recorder } from '../recorder.ts';
import { CanvasWatch, pixelsOf } from './canvas-watch.ts';
import { foreignFrames } from './frame-link.ts';
import { PendingWork } from './pending-work.ts';
import { nextPaint, nextTask } from './real-time.ts';
import type { Harvest, Scope, ScopeResult, ScopeStatus } from './scope.ts';
import { seedRandom } from './seeded-random.ts';
import { type ClockStep, VirtualClock } from './virtual-clock.ts';
import { watchWorkers } from './worker-link.ts';

/** A page that polls, by fetching or mapping a buffer over and over, never settles; time must pass all the same. */
const MAX_ROUNDS = 2000;

export class RecordedScope implements Scope {
  readonly pending = new PendingWork();
  /** Told when the scope gets a device. */
  onDevice?: () => void;
  private readonly canvases = new CanvasWatch();
  private readonly clock = new VirtualClock(nextTask);
  private readonly recorder: Recorder;
  private readonly children: Scope[] = [];
  private readonly obstacles = new Set<string>();
  private timersRun = 0;

  /** Scopes of one `name` get the same random numbers. */
  constructor(captureBytes: number, name: string) {
    seedRandom(name);
    this.recorder = new Recorder({ captureBytes, observe: (...call) => this.observe(...call) });
    watchWorkers(this.pending, (worker) => this.adopt(worker), this.obstacles);
  }

  adopt(child: Scope): void {
    this.children.push(child);
    this.pending.started++;
  }

  async settle(paint: boolean, time: number = 0): Promise<ScopeStatus> {
    this.clock.startAt(time);
    let inner: ScopeStatus[] = [];
    for (let round = 0, quiet = false; !quiet && round < MAX_ROUNDS; round++) {
      const [{ started }, innerActivity] = [this.pending, activityOf(inner)];
      await this.pending.finished();
      await nextTask();
      if (this.pending.started !== started || this.runDueTimer()) continue;
      if (paint || this.canvases.drewFrame) await nextPaint();
      inner = await this.askChildren((child) => child.settle(false, this.clock.time));
      quiet = this.pending.started === started && activityOf(inner) === innerActivity && !this.runDueTimer();
    }
    const own: ScopeStatus = {
      ...this.clock.wishes,
      drew: this.canvases.drewFrame,
      hasErrors: this.recorder.errors.length > 0,
      activity: this.pending.started + this.timersRun,
    };
    return inner.reduce(joined, own);
  }

  /** The children go first, so that what this scope then sends them falls into their new frame. */
  async advance(step: ClockStep): Promise<void> {
    if (this.canvases.drewFrame) this.recorder.endFrame();
    this.canvases.startFrame();
    await this.askChildren((child) => child.advance(step));
    await this.clock.advance(step);
  }

  async finish(maxPixels: number): Promise<Harvest> {
    const own = await this.ownResult(maxPixels);
    const inner = await this.askChildren((child) => child.finish(maxPixels));
    return {
      results: [own, ...inner.flatMap(({ results }) => results)],
      obstacles: [...this.obstacles, ...foreignFrames(), ...inner.flatMap(({ obstacles }) => obstacles)],
    };
  }

  private observe(method: string, self: object, result: unknown, args: unknown[]): void {
    this.canvases.observe(method, self, result, args);
    if (method === 'requestDevice') this.onDevice?.();
    if (method === 'configure' && !((args[0] as GPUCanvasConfiguration).device instanceof GPUDevice)) {
      this.obstacles.add(
        "A canvas is drawn with another frame's device, which is not recorded. Request the device in the canvas's own frame.",
      );
    }
  }

  private runDueTimer(): boolean {
    const ran = this.clock.runDueTimer();
    if (ran) this.timersRun++;
    return ran;
  }

  private async askChildren<Answer>(ask: (child: Scope) => Promise<Answer | undefined>): Promise<Answer[]> {
    return (await Promise.all(this.children.map(ask))).filter((answer) => answer !== undefined);
  }

  private async ownResult(maxPixels: number): Promise<ScopeResult> {
    const { picture } = this.canvases;
    const bitmap = await picture?.bitmap;
    const pixels = bitmap && bitmap.width * bitmap.height <= maxPixels ? [pixelsOf(bitmap)] : [];
    await this.recorder.drain();
    const { data, ...trace } = this.recorder.finish(picture?.texture);
    const parts = [...data, ...pixels] as Uint8Array<ArrayBuffer>[];
    const info = this.recorder.devices.at(0)?.adapterInfo;
    return {
      trace: { ...trace, canvas: picture?.settings },
      errors: this.recorder.errors,
      adapter: info && {
        vendor: info.vendor,
        architecture: info.architecture,
        device: info.device,
        description: info.description,
        isFallbackAdapter: info.isFallbackAdapter,
      },
      size: bitmap && [bitmap.width, bitmap.height],
      lengths: parts.map(({ length }) => length),
      bytes: new Blob(parts),
    };
  }
}

function activityOf(statuses: ScopeStatus[]): number {
  return statuses.reduce((total, { activity }) => total + activity, 0);
}

function joined(a: ScopeStatus, b: ScopeStatus): ScopeStatus {
  return {
    drew: a.drew || b.drew,
    hasErrors: a.hasErrors || b.hasErrors,
    activity: a.activity + b.activity,
    nextFrame: Math.min(a.nextFrame, b.nextFrame),
    nextTimer: Math.min(a.nextTimer, b.nextTimer),
  };
}
