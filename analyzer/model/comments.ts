import type { Place } from './source.ts';

/** Lines by kind. A line with any code is code. */
export interface LineCounts {
  code: number;
  comment: number;
  blank: number;
  /** comment / (comment + code), or 0 where there is neither. */
  ratio: number;
  /** The parts of `comment` that are doc comments, licence headers and commented-out code. */
  documentation: number;
  licence: number;
  commentedOut: number;
}

export interface CommentReport {
  files: (LineCounts & { path: string })[];
  folders: (LineCounts & { path: string })[];
  total: LineCounts;
  /** The ratio that the project aims for, from 0 to 1. */
  minimum: number;
  /** Public symbols, and how many of them have a comment. */
  coverage: { symbols: number; documented: number };
  /** Undocumented symbols, the largest and most used first. */
  wanted: (Place & { name: string; kind: 'type' | 'function'; lines: number; uses: number })[];
}
