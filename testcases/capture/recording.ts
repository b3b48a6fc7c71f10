/** What every way of recording takes and gives. */
import type { Capture } from '../../analyzer/capture/format.ts';
import type { AdapterSummary } from '../../platform/gpu.ts';
import type { RgbaImage } from '../../platform/image.ts';
import type { HarnessLimits } from '../settings.ts';
import type { ProgramError } from './trace.ts';

export type { ProgramError };

export interface RecordOptions {
  /** Milliseconds. Past it the recording ends with an error of kind `timeout`. */
  timeout?: number;
  limits?: Partial<HarnessLimits>;
  /** Also read back all that the GPU wrote and a draw then read, as a replay on the CPU needs. */
  deep?: boolean;
}

export interface Recording {
  capture: Capture;
  /** 0 by 0 where no picture could be read, and then `errors` says why. */
  image: RgbaImage;
  adapter: AdapterSummary;
  /** The program's faults, the first one first. With any, the picture and the capture may be partial. */
  errors: ProgramError[];
}
