/** What passes between `recordScript` and the process that runs the script. */
import type { ProgramError, Trace } from '../trace.ts';

/** The environment variable that holds a `ScriptJob` as JSON. */
export const JOB_VARIABLE = 'RENDERSCOPE_SCRIPT_JOB';

export interface ScriptJob {
  /** Where to write the `ScriptResult`, with `v8.serialize`. */
  resultFile: string;
  frames: number;
  timeout: number;
  /** A script that makes no call for this many milliseconds, and uses no CPU, is done. */
  idleTimeout: number;
  captureBytes: number;
}

/** `exit` is the script's own doing; for the other reasons it was stopped. */
export type ScriptEnd = 'exit' | 'frames' | 'idle' | 'timeout';

export type ScriptResult =
  | { trace: Trace; errors: ProgramError[]; end: ScriptEnd }
  | { unavailable: { problem: string; remedy: string; exitCode: number } };
