/** What the script in a page offers to the process that drives it. */
import type { ProgramError, Trace } from '../trace.ts';

/** The key, for `Symbol.for`, under which a page's `globalThis` has its `PageControl`. */
export const CONTROL_KEY = 'renderscope.recorder';
/** Likewise for the function that starts the recorder in a page, a frame or a worker, given the limit in bytes. */
export const START_KEY = 'renderscope.start';

export interface PageStatus {
  /** It has drawn since the last `advance`. */
  drew: boolean;
  /** It has asked for an animation frame or set a timer. */
  wantsTime: boolean;
  hasErrors: boolean;
}

export interface PageResult {
  trace: Omit<Trace, 'data'>;
  errors: ProgramError[];
  /** Absent where the page asked for no device. */
  adapter?: Pick<GPUAdapterInfo, 'vendor' | 'architecture' | 'device' | 'description' | 'isFallbackAdapter'>;
  /** Absent where it drew on no canvas. */
  size?: [width: number, height: number];
  /** The lengths of the parts that `readBytes` runs through: the trace's data, then the picture if it was wanted. */
  lengths: number[];
  /** The parts of the page that were out of the recorder's reach, each with a remedy. */
  obstacles: string[];
}

export interface PageControl {
  /** Waits until the page waits for nothing but time. With `paint`, the browser also lays it out and presents it. */
  settle(paint: boolean): Promise<PageStatus>;
  /** Ends the frame if the page drew, and lets time move on. */
  advance(): Promise<void>;
  /** A `PageResult` as JSON. A picture with more than `maxPixels` is left out. */
  finish(maxPixels: number): Promise<string>;
  /** In base64. */
  readBytes(start: number, end: number): Promise<string>;
}
