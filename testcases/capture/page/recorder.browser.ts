/** Runs in a page before its own scripts: fixes its clock and its luck, and records it. */
import { Recorder } from '../recorder.ts';
import { CanvasWatch, pixelsOf } from './canvas-watch.ts';
import { PendingWork } from './pending-work.ts';
import { CONTROL_KEY, type PageControl, type PageResult, type PageStatus } from './protocol.ts';
import { nextPaint, nextTask } from './real-time.ts';
import { seedRandom } from './seeded-random.ts';
import { VirtualClock } from './virtual-clock.ts';

/** A page that polls, by fetching or mapping a buffer over and over, never settles; time must pass all the same. */
const MAX_ROUNDS = 2000;

class Control implements PageControl {
  private readonly canvases = new CanvasWatch();
  private readonly clock = new VirtualClock(nextTask);
  private readonly pending = new PendingWork();
  private recorder!: Recorder;
  private bytes = new Blob();

  start(captureBytes: number): void {
    seedRandom();
    this.recorder = new Recorder({ captureBytes, observe: (...call) => this.canvases.observe(...call) });
  }

  async settle(paint: boolean): Promise<PageStatus> {
    for (let round = 0, quiet = false; !quiet && round < MAX_ROUNDS; round++) {
      const { started } = this.pending;
      await this.pending.finished();
      await nextTask();
      if (this.pending.started !== started || this.clock.runDueTimer()) continue;
      if (paint || this.canvases.drewFrame) await nextPaint();
      quiet = this.pending.started === started && !this.clock.runDueTimer();
    }
    const hasErrors = this.recorder.errors.length > 0;
    return { drew: this.canvases.drewFrame, wantsTime: this.clock.isWaitedFor, hasErrors };
  }

  async advance(): Promise<void> {
    if (this.canvases.drewFrame) this.recorder.endFrame();
    this.canvases.startFrame();
    await this.clock.advance();
  }

  async finish(maxPixels: number): Promise<string> {
    const { picture } = this.canvases;
    const bitmap = await picture?.bitmap;
    const pixels = bitmap && bitmap.width * bitmap.height <= maxPixels ? [pixelsOf(bitmap)] : [];
    await this.recorder.drain();
    const { data, ...trace } = this.recorder.finish(picture?.texture);
    const parts = [...data, ...pixels] as Uint8Array<ArrayBuffer>[];
    this.bytes = new Blob(parts);
    const info = this.recorder.devices.at(0)?.adapterInfo;
    const result: PageResult = {
      trace: { ...trace, alphaMode: picture?.alphaMode },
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
    };
    return JSON.stringify(result);
  }

  readBytes(start: number, end: number): Promise<string> {
    const reader = new FileReader();
    return new Promise((resolve, reject) => {
      reader.onload = () => resolve(String(reader.result).replace(/^[^,]*,/, ''));
      reader.onerror = () => reject(reader.error);
      reader.readAsDataURL(this.bytes.slice(start, end));
    });
  }
}

// Frames inside the page are left alone: nothing would move their clocks.
if (window === window.top) Object.defineProperty(globalThis, Symbol.for(CONTROL_KEY), { value: new Control() });
