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

export class VirtualClock {
  /** Milliseconds since the page started. */
  private time = 0;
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

  get isWaitedFor(): boolean {
    return this.timers.size > 0 || this.frameCallbacks.size > 0;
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

  /** Moves on by one animation frame, or to the next timer if no frame was asked for. */
  async advance(): Promise<void> {
    const wantsFrame = this.frameCallbacks.size > 0;
    // The margin keeps rounding from giving one frame twice.
    const end = wantsFrame
      ? (Math.floor(this.time / FRAME_MS + 1e-6) + 1) * FRAME_MS
      : (this.nextTimer()?.[1].due ?? 0);
    for (let next = this.nextTimer(); next && next[1].due <= end; next = this.nextTimer()) {
      this.moveTo(next[1].due);
      this.runDueTimer();
      await this.pause();
    }
    this.moveTo(end);
    for (const [id, callback] of wantsFrame ? [...this.frameCallbacks] : []) {
      if (this.frameCallbacks.delete(id)) guarded(() => callback(end));
    }
  }

  private moveTo(time: number): void {
    [this.time, this.reads] = [Math.max(this.time, time), 0];
  }

  private now(): number {
    if (++this.reads > BUSY_READS) this.time += CREEP_MS;
    return this.time;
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
    Object.defineProperty(AnimationTimeline.prototype, 'currentTime', { get: () => this.time });
    globalThis.Date = Date.prototype.constructor = new Proxy(Date, {
      construct: (date, args, target) => Reflect.construct(date, args.length > 0 ? args : [dateNow()], target),
      apply: (date) => new date(dateNow()).toString(),
    });
  }

  private replaceTimers(): void {
    const start = (repeats: boolean, [handler, delay, ...args]: unknown[]): number => {
      const run =
        typeof handler === 'function' ? () => handler.apply(window, args) : () => window.eval(String(handler));
      this.timers.set(++this.lastId, this.timer(run, Number(delay) | 0, repeats));
      return this.lastId;
    };
    const idle = { didTimeout: false, timeRemaining: () => Math.max(0, FRAME_MS - (this.now() % FRAME_MS)) };
    wrapMethod(
      window,
      'setTimeout',
      () =>
        (...args) =>
          start(false, args),
    );
    wrapMethod(
      window,
      'setInterval',
      () =>
        (...args) =>
          start(true, args),
    );
    wrapMethod(window, 'requestIdleCallback', () => (callback) => start(false, [callback, 0, idle]));
    for (const name of ['clearTimeout', 'clearInterval', 'cancelIdleCallback']) {
      wrapMethod(window, name, () => (id) => void this.timers.delete(Number(id)));
    }
    wrapMethod(window, 'requestAnimationFrame', () => (callback) => {
      this.frameCallbacks.set(++this.lastId, callback as FrameRequestCallback);
      return this.lastId;
    });
    wrapMethod(window, 'cancelAnimationFrame', () => (id) => void this.frameCallbacks.delete(Number(id)));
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
