/** A page is a tree of global scopes: its own, and those of its frames and workers. Each has a recorder and a clock. */
import type { PageResult } from './protocol.ts';
import type { ClockStep, Wishes } from './virtual-clock.ts';

export interface ScopeStatus extends Wishes {
  /** It has drawn since the last `advance`. */
  drew: boolean;
  hasErrors: boolean;
  /** Changes whenever it starts something, which may have woken another scope. */
  activity: number;
}

export interface ScopeResult extends Omit<PageResult, 'obstacles'> {
  bytes: Blob;
}

/** What a scope and those within it have to hand over. */
export interface Harvest {
  results: ScopeResult[];
  obstacles: string[];
}

/** Each call concerns the scopes within it too. A scope that has gone, or does not answer, gives undefined. */
export interface Scope {
  /** `time` is that of the scope around it, which tells a new scope when it started. */
  settle(paint: boolean, time: number): Promise<ScopeStatus | undefined>;
  advance(step: ClockStep): Promise<void>;
  finish(maxPixels: number): Promise<Harvest | undefined>;
}
