import type { Tolerance } from './case.ts';

export interface HarnessLimits {
  /** Pixels in one picture. */
  imagePixels: number;
  /** Buffer and texture contents that one capture may hold. */
  captureBytes: number;
}

/** The part of the config that steers the harness. Paths are relative to the config file. */
export interface HarnessSettings {
  /** Globs of case files. */
  cases?: string[];
  /** Default `baselines`. */
  baselines?: string;
  /** For cases that give none. */
  tolerance?: Tolerance;
  /** Milliseconds, for cases that give none. */
  timeout?: number;
  limits?: Partial<HarnessLimits>;
}

export const DEFAULT_TIMEOUT_MS = 60_000;

/** Where cases and their baselines are. */
export interface Suite {
  /** The absolute path of the config's folder. */
  root: string;
  settings: HarnessSettings;
}
