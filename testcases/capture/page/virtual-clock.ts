/** A page's clock, timers and animation frames, which move only when they are told to. */
import { wrapMethod } from '../wrap-method.ts';

/** What `Date` says when a page starts. */
const EPOCH = Date.UTC(2024, 0, 1, 12);
const FRAME_MS = 1000 / 60;
/** HTML's rule for timers that set timers, which also keeps a chain of them from stopping the clock. */
const [MAX_NESTING, NESTED_MINIMUM_MS] = [5, 4];
/** A page that reads the clock this often in one instant is waiting for it to move, so from then on it creeps. */
const [BUSY_READS, CREEP_MS] = [100_000, 0.01];

interface Timer {
  due: number;
  nesting: number;
  run(): void;
  /** For an interval. */
  every?: number;
}

/** The times that a clock is waited for. Infinity where it is not. */
export interface Wishes {
  nextFrame: number;
  nextTimer: number;
}

export interface ClockStep {
  end: number;
  isFrame: boolean;
}

/** One animation frame, or up to the next timer if no frame was asked for. */
export function nextStep({ nextFrame, nextTimer }: Wishes): ClockStep {
  if (nextFrame < Infinity) return { end: nextFrame, isFrame: true };
  return { end: nextTimer < Infinity ? nextTimer : 0, isFrame: false };
}

export class VirtualClock {
  /** Milliseconds since the page started. */
  time = 0;
  private origin?: number;
  private reads = 0;
  private nesting = 0;
  private lastId = 0;
  private readonly timers = new Map<number, Timer>();
  private readonly frameCallbacks = new Map<number, FrameRequestCallback>();

  /** `pause` lets promises settle between one callback and the next, as a browser does. */
  constructor(private readonly pause: () => Promise<void>) {
    this.replaceClocks();
    this.replaceTimers();
  }

  get wishes(): Wishes {
    // The margin keeps rounding from giving one frame twice.
    const nextFrame = (Math.floor(this.time / FRAME_MS + 1e-6) + 1) * FRAME_MS;
    return {
      nextFrame: this.frameCallbacks.size > 0 ? nextFrame : Infinity,
      nextTimer: this.nextTimer()?.[1].due ?? Infinity,
    };
  }

  /** Runs one timer that is due, and says whether there was one. */
  runDueTimer(): boolean {
    const next = this.nextTimer();
    if (!next || next[1].due > this.time) return false;
    const [id, timer] = next;
    this.nesting = timer.nesting;
    if (timer.every === undefined) this.timers.delete(id);
    else this.timers.set(id, this.timer(timer.run, timer.every, true));
    guarded(timer.run);
    this.nesting = 0;
    return true;
  }

  /** Says how late a frame or a worker started. What it reads still counts from 0, so it sees no jump. */
  startAt(origin: number): void {
    if (this.origin !== undefined) return;
    this.origin = origin;
    this.time += origin;
    for (const timer of this.timers.values()) timer.due += origin;
  }

  async advance({ end, isFrame }: ClockStep): Promise<void> {
    for (let next = this.nextTimer(); next && next[1].due <= end; next = this.nextTimer()) {
      this.moveTo(next[1].due);
      this.runDueTimer();
      await this.pause();
    }
    this.moveTo(end);
    for (const [id, callback] of isFrame ? [...this.frameCallbacks] : []) {
      if (this.frameCallbacks.delete(id)) guarded(() => callback(this.local(end)));
    }
  }

  private moveTo(time: number): void {
    [this.time, this.reads] = [Math.max(this.time, time), 0];
  }

  private now(): number {
    if (++this.reads > BUSY_READS) this.time += CREEP_MS;
    return this.local(this.time);
  }

  private local(time: number): number {
    return time - (this.origin ?? 0);
  }

  private nextTimer(): [number, Timer] | undefined {
    let first: [number, Timer] | undefined;
    for (const entry of this.timers) if (!first || entry[1].due < first[1].due) first = entry;
    return first;
  }

  private timer(run: () => void, delay: number, repeats: boolean): Timer {
    const due = this.time + Math.max(delay, this.nesting > MAX_NESTING ? NESTED_MINIMUM_MS : 0);
    return { due, nesting: this.nesting + 1, run, every: repeats ? delay : undefined };
  }

  private replaceClocks(): void {
    const dateNow = (): number => EPOCH + Math.floor(this.now());
    wrapMethod(Performance.prototype, 'now', () => () => this.now());
    wrapMethod(Date, 'now', () => dateNow);
    Object.defineProperty(Performance.prototype, 'timeOrigin', { get: () => EPOCH });
    if ('AnimationTimeline' in globalThis)
      Object.defineProperty(AnimationTimeline.prototype, 'currentTime', { get: () => this.local(this.time) });
    globalThis.Date = Date.prototype.constructor = new Proxy(Date, {
      construct: (date, args, target) => Reflect.construct(date, args.length > 0 ? args : [dateNow()], target),
      apply: (date) => new date(dateNow()).toString(),
    });
  }

  private replaceTimers(): void {
    const start = (repeats: boolean, [handler, delay, ...args]: unknown[]): number => {
      const run =
        typeof handler === 'function' ? () => handler.apply(globalThis, args) : () => globalThis.eval(String(handler));
      this.timers.set(++this.lastId, this.timer(run, Number(delay) | 0, repeats));
      return this.lastId;
    };
    const idle = { didTimeout: false, timeRemaining: () => Math.max(0, FRAME_MS - (this.now() % FRAME_MS)) };
    wrapMethod(
      globalThis,
      'setTimeout',
      () =>
        (...args) =>
          start(false, args),
    );
    wrapMethod(
      globalThis,
      'setInterval',
      () =>
        (...args) =>
          start(true, args),
    );
    wrapMethod(globalThis, 'requestIdleCallback', () => (callback) => start(false, [callback, 0, idle]));
    for (const name of ['clearTimeout', 'clearInterval', 'cancelIdleCallback']) {
      wrapMethod(globalThis, name, () => (id) => void this.timers.delete(Number(id)));
    }
    wrapMethod(globalThis, 'requestAnimationFrame', () => (callback) => {
      this.frameCallbacks.set(++this.lastId, callback as FrameRequestCallback);
      return this.lastId;
    });
    wrapMethod(globalThis, 'cancelAnimationFrame', () => (id) => void this.frameCallbacks.delete(Number(id)));
  }
}

/** A callback that throws is an error of the page, and the others still run. */
function guarded(callback: () => void): void {
  try {
    callback();
  } catch (error) {
    reportError(error);
  }
}
