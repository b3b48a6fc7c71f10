/** What passes between the runner and a worker process. */
import type { CaseOutline } from '../loading/case-outline.ts';
import type { HarnessLimits } from '../settings.ts';
import type { Observed } from './observe.ts';

export interface ListJob {
  kind: 'list';
  root: string;
  files: string[];
}

export interface RecordJob {
  kind: 'record';
  root: string;
  file: string;
  id: string;
  timeout: number;
  limits?: Partial<HarnessLimits>;
  /** Send the contents of buffers and textures too: those that were uploaded, or also those that the GPU wrote. */
  contents?: 'uploaded' | 'deep';
}

export type Job = ListJob | RecordJob;

export type WorkerMessage =
  | { kind: 'listed'; outlines: CaseOutline[] }
  /** The case has loaded, and its own time begins. */
  | { kind: 'started' }
  | { kind: 'observed'; observed: Observed }
  /** A `RenderscopeError` kept the case from running. */
  | { kind: 'refused'; problem: string; remedy: string; exitCode: number }
  | { kind: 'uncaught'; message: string };
