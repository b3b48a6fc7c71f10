/**
 * Learns what the GPU wrote by running the trace again on a device of our own, and stopping wherever a draw needs it.
 * The program's own run is thereby left alone: no usage flag is added to its resources, and none of its passes is split.
 */
import { messageOf } from '../../../platform/errors.ts';
import { findGpu } from '../../../platform/gpu.ts';
import { largestLimits } from '../largest-limits.ts';
import { type BlobStore, CaptureLimitError } from '../resolve/blob-store.ts';
import type { DrawStep } from '../resolve/encoder-state.ts';
import type { Wanted, WantedAt } from '../resolve/memory.ts';
import type { PassStep, Step, TransferStep } from '../resolve/timeline.ts';
import { encodePart } from './encode-part.ts';
import { readBuffer, readLevel } from './read-resources.ts';
import { invoke, RemadeObjects } from './remake-objects.ts';

/** Sets `readBack` on all wanted contents. Returns why not, if it could not. */
export async function readBackWanted(
  steps: Step[],
  wanted: WantedAt,
  store: BlobStore,
  features: string[],
): Promise<string | undefined> {
  if (wanted.size === 0) return undefined;
  const device = await requestLargestDevice(features);
  try {
    const run = new SecondRun(device, wanted, store);
    for (const step of steps) {
      if (run.isDone) break;
      if (step.kind === 'pass') await run.pass(step);
      else if (step.kind === 'transfer') run.transfer(step);
    }
    return undefined;
  } catch (error) {
    if (error instanceof CaptureLimitError) throw error;
    return messageOf(error).split('\n')[0];
  } finally {
    device.destroy();
  }
}

async function requestLargestDevice(features: string[]): Promise<GPUDevice> {
  const adapter = await (await findGpu()).gpu.requestAdapter({ powerPreference: 'high-performance' });
  if (!adapter) throw new Error('The adapter that was found is gone');
  const requiredFeatures = features.filter((name) => adapter.features.has(name)) as GPUFeatureName[];
  return adapter.requestDevice({ requiredFeatures, requiredLimits: largestLimits(adapter) });
}

class SecondRun {
  private readonly objects: RemadeObjects;
  private stopsLeft: number;

  constructor(
    private readonly device: GPUDevice,
    private readonly wanted: WantedAt,
    private readonly store: BlobStore,
  ) {
    this.objects = new RemadeObjects(device);
    this.stopsLeft = wanted.size;
    device.pushErrorScope('validation');
  }

  get isDone(): boolean {
    return this.stopsLeft === 0;
  }

  transfer({ method, args }: TransferStep): void {
    // Queries are not run again, so what they resolve to stays zero.
    if (method === 'resolveQuerySet') return;
    const real = this.objects.realArguments(args);
    if (method.startsWith('write')) invoke(this.device.queue, method, real);
    else this.submit((encoder) => invoke(encoder, method, real));
  }

  /** Runs a pass in parts, so that each draw's reads see the writes of the draws before it. */
  async pass(step: PassStep): Promise<void> {
    await this.stopAt(step);
    let first = 0;
    for (const [at, draw] of step.draws.entries()) {
      if (at > first && this.unread(draw).length > 0) {
        this.submit((encoder) => encodePart(encoder, step, first, at, this.objects));
        first = at;
      }
      await this.stopAt(draw);
    }
    if (!this.isDone) this.submit((encoder) => encodePart(encoder, step, first, step.draws.length, this.objects));
  }

  private unread(step: PassStep | DrawStep): Wanted[] {
    return (this.wanted.get(step) ?? []).filter(({ contents }) => contents.readBack === undefined);
  }

  private async stopAt(step: PassStep | DrawStep): Promise<void> {
    if (!this.wanted.has(step)) return;
    this.stopsLeft--;
    for (const wanted of this.unread(step)) {
      const bytes =
        'buffer' in wanted
          ? await readBuffer(this.device, this.objects.real(wanted.buffer), wanted.offset, wanted.size)
          : await readLevel(this.device, this.objects.real(wanted.texture), wanted.level, wanted.aspect);
      // After an error the bytes would be wrong, and unknown is better.
      const error = await this.device.popErrorScope();
      if (error) throw new Error(error.message);
      this.device.pushErrorScope('validation');
      wanted.contents.readBack = this.store.put(bytes);
    }
  }

  private submit(encode: (encoder: GPUCommandEncoder) => void): void {
    const encoder = this.device.createCommandEncoder();
    encode(encoder);
    this.device.queue.submit([encoder.finish()]);
  }
}
