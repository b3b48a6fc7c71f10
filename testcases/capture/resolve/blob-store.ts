import type { Hash } from '../../../analyzer/capture/format.ts';
import { hashOf } from '../../../analyzer/capture/hash.ts';
import { captureLimitMessage } from '../trace.ts';

export class CaptureLimitError extends Error {}

/** Bytes, stored once by hash. */
export class BlobStore {
  readonly blobs = new Map<Hash, Uint8Array>();
  private used = 0;

  constructor(private readonly limit: number) {}

  /** Takes `bytes` over: they must not change afterwards. */
  put(bytes: Uint8Array): Hash {
    const hash = hashOf(bytes);
    if (!this.blobs.has(hash)) {
      this.checkRoomFor(bytes.length);
      this.used += bytes.length;
      this.blobs.set(hash, bytes);
    }
    return hash;
  }

  /** Zeroed memory, refused before it is allocated if it could never be stored. */
  allocate(bytes: number): Uint8Array {
    if (bytes > this.limit) throw new CaptureLimitError(captureLimitMessage(this.limit));
    return new Uint8Array(bytes);
  }

  private checkRoomFor(bytes: number): void {
    if (this.used + bytes > this.limit) throw new CaptureLimitError(captureLimitMessage(this.limit));
  }
}
