/** What is recorded of a script's ArrayBuffers and GPU buffers. Each stands for all that one expression makes. */
import type { Span } from '../facts/syntax.ts';
import type { Place } from '../model/source.ts';

export interface Write extends Place {
  offset: number;
  /** Null for `set(value, …)` with a value whose length is not known. */
  size: number | null;
  /** Spelt as `f32` is. Absent for bytes of unknown type. */
  scalar?: string;
  names: string[];
  component?: number;
  /** One element, written by index. */
  single?: boolean;
  /** The expression that writes it. */
  source: Span;
}

export interface Upload {
  memory: Memory;
  /** Where in the memory the copy starts, and its length. */
  from: number;
  size?: number;
  /** Where in the buffer it goes; absent where that is not a constant. */
  to?: number;
  /** The copy as one write, for memory whose own writes say nothing. */
  whole?: Write;
  /** What was written to the memory since it was last copied. */
  fresh?: Write[];
}

/** An ArrayBuffer, or a GPU buffer. */
export class Memory implements Place {
  readonly file: string;
  readonly line: number;
  size?: number;
  /** The variables and properties that hold it, and its label. */
  readonly names: string[] = [];
  /** The function and the type in which it is made. */
  readonly surroundings: string[] = [];
  readonly writes: Write[] = [];
  #fresh: Write[] = [];
  /** Set for a GPU buffer: the names in its usage flags. */
  usage?: string;
  readonly uploads: Upload[] = [];
  /** The files in which it is copied to a GPU buffer that is not itself traced. */
  readonly sentIn = new Set<string>();
  readonly bindings: { file: string; group: BindGroup; binding: number; offset?: number }[] = [];

  constructor({ file, line }: Place) {
    this.file = file;
    this.line = line;
  }

  record(write: Write): void {
    const known = this.writes.find(
      ({ source, offset, names }) => source === write.source && offset === write.offset && names[0] === write.names[0],
    );
    if (!known && (this.writes.length >= MOST_WRITES || write.offset < 0 || !Number.isInteger(write.offset))) return;
    if (!known) this.writes.push(write);
    if (!this.#fresh.includes(known ?? write)) this.#fresh.push(known ?? write);
  }

  /** The writes since this was last called. */
  takeFresh(): Write[] {
    return this.#fresh.splice(0);
  }
}

/** With more writes than this, it holds geometry or an image. */
export const MOST_WRITES = 512;

/** A typed array or a DataView. */
export class View {
  readonly memory: Memory;
  readonly byteOffset: number | undefined;
  readonly byteLength: number | undefined;
  /** Absent for a DataView. */
  readonly scalar: string | undefined;
  /** Set for a window on a part of the memory, which is a field whether or not we see it written. */
  window?: Write;

  constructor(
    memory: Memory,
    byteOffset: number | undefined,
    byteLength: number | undefined,
    scalar: string | undefined,
  ) {
    this.memory = memory;
    this.byteOffset = byteOffset;
    this.byteLength = byteLength;
    this.scalar = scalar;
  }
}

export class BindGroup {
  index?: number;
}
