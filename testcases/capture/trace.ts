/** A trace: the raw WebGPU calls of a program, as they leave a page or a child process. */
import type { CanvasSettings } from '../../analyzer/capture/format.ts';

/** Stands for a WebGPU object, wherever one occurs in a call's arguments. */
export interface Handle {
  $: number;
}

/** Stands for uploaded bytes: an index into `Trace.data`. */
export interface DataHandle {
  $data: number;
}

/**
 * The method, the object that it was called on, the object that it made (or 0), and its arguments. Beside WebGPU's own
 * methods there are `endFrame`, and `adoptBuffer` and `adoptTexture` for resources that were not seen being created.
 * Every upload appears as `writeBuffer` or `writeTexture`.
 */
export type Call = [method: string, self: number, result: number, ...args: unknown[]];

export interface Trace {
  calls: Call[];
  /** By object, as they stood at the end, since a label may be set after creation. */
  labels: [object: number, label: string][];
  data: Uint8Array[];
  /** The texture that holds the picture. */
  output?: number;
  canvas?: CanvasSettings;
  /** What the devices had, which running the trace again needs. */
  features: string[];
  notes: string[];
}

export interface ProgramError {
  kind: 'validation' | 'device-lost' | 'throw' | 'page-error' | 'load' | 'timeout' | 'crash' | 'limit' | 'no-picture';
  message: string;
}

export function captureLimitMessage(limit: number): string {
  return `The capture holds more than ${limit} bytes of buffers and textures. Raise limits.captureBytes in the config, or record fewer frames.`;
}

/** Starts the note about a validation error that the program caught. */
export const CAUGHT_ERROR_NOTE = 'The program caught a validation error: ';

export function emptyTrace(): Trace {
  return { calls: [], labels: [], data: [], features: [], notes: [] };
}
