/** Keeps calls and uploaded bytes as cheaply as it can while the program runs, and makes a trace of them afterwards. */
import { isDictionary } from './snapshot.ts';
import type { Call, DataHandle, Handle, Trace } from './trace.ts';

/** Calls go into lists of a fixed length, since a growing array is copied whole. */
const PAGE_LENGTH = 8192;
/** Small uploads share one allocation of this size. */
const ARENA_BYTES = 2 ** 18;

/** Uploaded bytes. Those of an external image arrive after the call. */
export class Upload {
  constructor(
    public memory: Uint8Array,
    readonly start: number = 0,
    readonly length?: number,
  ) {}

  get bytes(): Uint8Array {
    return this.length === undefined ? this.memory : this.memory.subarray(this.start, this.start + this.length);
  }
}

export class Journal {
  /** More was uploaded than the limit allows, and the rest is missing. */
  overflowed = false;
  /** For each call: the method, the receiver, the result, the number of arguments, and the arguments. */
  private page: unknown[] = [];
  private pageUsed = 0;
  private readonly pages: unknown[][] = [];
  private arena = new Uint8Array(0);
  private arenaUsed = 0;

  constructor(private bytesLeft: number) {}

  add(method: string, self: object, result: unknown, args: unknown[]): void {
    if (this.pageUsed + 4 + args.length > this.page.length) {
      this.pages.push((this.page = new Array<unknown>(PAGE_LENGTH + args.length).fill(undefined)));
      this.pageUsed = 0;
    }
    const { page } = this;
    let at = this.pageUsed;
    page[at++] = method;
    page[at++] = self;
    page[at++] = result;
    page[at++] = args.length;
    for (let index = 0; index < args.length; index++) page[at++] = args[index];
    this.pageUsed = at;
  }

  /** Counts bytes against the limit, and says whether they fit. */
  reserve(bytes: number): boolean {
    this.overflowed ||= bytes > this.bytesLeft;
    this.bytesLeft -= bytes;
    return !this.overflowed;
  }

  /** A copy of `bytes`, or undefined past the limit. */
  keep(bytes: Uint8Array): Upload | undefined {
    const { length } = bytes;
    if (!this.reserve(length)) return undefined;
    if (length > ARENA_BYTES / 8) return new Upload(new Uint8Array(bytes));
    if (this.arenaUsed + length > this.arena.length) [this.arena, this.arenaUsed] = [new Uint8Array(ARENA_BYTES), 0];
    this.arena.set(bytes, this.arenaUsed);
    this.arenaUsed += length;
    return new Upload(this.arena, this.arenaUsed - length, length);
  }

  /** The calls that concern `roots` (devices, queues and canvases) and what was made from them. */
  toTrace(roots: object[], output?: GPUTexture): Pick<Trace, 'calls' | 'labels' | 'data' | 'output'> {
    const writer = new TraceWriter(roots);
    for (const page of this.pages) {
      for (let at = 0; page[at] !== undefined;) {
        const end = at + 4 + (page[at + 3] as number);
        writer.write(page[at] as string, page[at + 1] as object, page[at + 2], page.slice(at + 4, end));
        at = end;
      }
    }
    const outputId = output && writer.handleOf(output).$;
    return { calls: writer.calls, labels: writer.labels(), data: writer.data, output: outputId };
  }
}

class TraceWriter {
  readonly calls: Call[] = [];
  readonly data: Uint8Array[] = [];
  private readonly handles = new Map<object, Handle>();

  constructor(roots: object[]) {
    roots.forEach((root) => this.number(root));
  }

  write(method: string, self: object, result: unknown, args: unknown[]): void {
    const isResource = self instanceof GPUTexture || self instanceof GPUBuffer;
    const receiver = isResource ? this.handleOf(self) : this.handles.get(self);
    if (!receiver) return;
    const plain = args.map((value) => this.plain(value));
    this.calls.push([method, receiver.$, result ? this.number(result).$ : 0, ...plain]);
  }

  /** An object that was made before the recording began is described by what it still tells. */
  handleOf(object: object): Handle {
    const known = this.handles.get(object);
    if (known) return known;
    const handle = this.number(object);
    if (object instanceof GPUTexture) this.calls.push(['adoptTexture', 0, handle.$, describeTexture(object)]);
    else if (object instanceof GPUBuffer) {
      this.calls.push(['adoptBuffer', 0, handle.$, { size: object.size, usage: object.usage }]);
    } else this.calls.push(['adopt', 0, handle.$, {}]);
    return handle;
  }

  labels(): Trace['labels'] {
    return [...this.handles].flatMap(([object, { $ }]) => {
      const { label } = object as Partial<GPUObjectBase>;
      return label ? [[$, label] as [number, string]] : [];
    });
  }

  private number(object: object): Handle {
    const handle = this.handles.get(object) ?? { $: this.handles.size + 1 };
    this.handles.set(object, handle);
    return handle;
  }

  private plain(value: unknown): unknown {
    if (typeof value !== 'object' || value === null) return typeof value === 'bigint' ? Number(value) : value;
    if (value instanceof Upload) return { $data: this.data.push(value.bytes) - 1 } satisfies DataHandle;
    if (Array.isArray(value)) return value.map((item) => this.plain(item));
    if (!isDictionary(value)) return this.handleOf(value);
    return Object.fromEntries(Object.entries(value).map(([name, member]) => [name, this.plain(member)]));
  }
}

export function describeTexture(texture: GPUTexture): GPUTextureDescriptor {
  const { width, height, depthOrArrayLayers, format, dimension, mipLevelCount, sampleCount, usage } = texture;
  return { size: [width, height, depthOrArrayLayers], format, dimension, mipLevelCount, sampleCount, usage };
}
