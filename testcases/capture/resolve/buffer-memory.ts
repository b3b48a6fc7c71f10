/** What one buffer holds, as far as the CPU can know. */
import { type BufferRange, OWN_BLOB_BYTES } from '../../../analyzer/capture/format.ts';
import type { BlobStore } from './blob-store.ts';

type Span = [start: number, end: number];

export class BufferMemory {
  private bytes?: Uint8Array;
  /** A blob holds `bytes`, so the next write needs a copy. */
  private shared = false;
  private gpuSpans: Span[] = [];
  /** Since the last change, by range. */
  private readonly snapshots = new Map<string, BufferRange['contents']>();
  private readonly hashes = new Map<string, string>();

  constructor(
    readonly size: number,
    private readonly store: BlobStore,
  ) {}

  write(offset: number, data: Uint8Array): void {
    this.checkRange(offset, data.length);
    this.bytes = this.bytes && this.shared ? this.bytes.slice() : (this.bytes ?? this.store.allocate(this.size));
    this.shared = false;
    this.bytes.set(data, offset);
    this.removeSpan(offset, offset + data.length);
    this.snapshots.clear();
    this.hashes.clear();
  }

  /** The uploaded bytes of a range. They are valid until the next write. */
  read(offset: number, size: number): Uint8Array {
    this.checkRange(offset, size);
    return this.bytes?.subarray(offset, offset + size) ?? this.store.allocate(size);
  }

  copyFrom(source: BufferMemory, from: number, to: number, size: number): void {
    if (source.bytes || this.bytes) this.write(to, source.read(from, size));
    else this.clear(to, size);
    for (const [start, end] of source.gpuSpans) {
      const [first, last] = [Math.max(start, from), Math.min(end, from + size)];
      if (first < last) this.markGpuWritten(first - from + to, last - first);
    }
  }

  clear(offset: number, size: number): void {
    if (this.bytes) return this.write(offset, this.store.allocate(size));
    this.removeSpan(offset, offset + size);
    this.snapshots.clear();
  }

  markGpuWritten(offset: number, size: number): void {
    this.removeSpan(offset, offset + size);
    this.gpuSpans.push([offset, offset + size]);
    this.snapshots.clear();
  }

  isGpuWritten(offset: number, size: number): boolean {
    return this.gpuSpans.some(([start, end]) => start < offset + size && offset < end);
  }

  /** The contents of a range, and how many bytes their blob has. Until a change, a range gives the same object. */
  snapshot(offset: number, size: number): { contents: BufferRange['contents']; length: number } {
    this.checkRange(offset, size);
    const [start, length] = size > OWN_BLOB_BYTES ? [0, this.size] : [offset, size];
    const gpuWritten = this.isGpuWritten(offset, size);
    const key = `${start}+${length} ${gpuWritten}`;
    let contents = this.snapshots.get(key);
    if (!contents) {
      contents = {
        start,
        ...(this.bytes && { uploaded: this.hash(start, length) }),
        ...(gpuWritten && { gpuWritten }),
      };
      this.snapshots.set(key, contents);
    }
    return { contents, length };
  }

  private hash(start: number, length: number): string {
    const key = `${start}+${length}`;
    const isWhole = length === this.size;
    this.shared ||= isWhole;
    const hash =
      this.hashes.get(key) ?? this.store.put(isWhole ? this.read(0, length) : this.read(start, length).slice());
    this.hashes.set(key, hash);
    return hash;
  }

  private removeSpan(from: number, to: number): void {
    if (this.gpuSpans.length === 0) return;
    this.gpuSpans = this.gpuSpans
      .flatMap(([start, end]): Span[] => [
        [start, Math.min(end, from)],
        [Math.max(start, to), end],
      ])
      .filter(([start, end]) => start < end);
  }

  private checkRange(offset: number, size: number): void {
    if (size < 0 || offset + size > this.size) throw new RangeError('a range lies outside its buffer');
  }
}
