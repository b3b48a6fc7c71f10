import { createHash } from 'node:crypto';
import { readdirSync, readFileSync, renameSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { threadId } from 'node:worker_threads';
import { cacheFolder } from './cache-folder.ts';

const DIGEST_BYTES = 20;
const KEPT_MILLISECONDS = 30 * 24 * 3600 * 1000;

/**
 * Results kept by a hash of all that went into them. It can only save time: a damaged entry reads as missing, and one
 * that cannot be written is dropped. Entries go after 30 days.
 */
export class ContentCache {
  readonly #folder: string;
  #swept = false;

  /** `name` is a folder in the per-user cache. */
  constructor(name: string) {
    this.#folder = cacheFolder(name);
  }

  /** `key` is a hash, in hexadecimal. */
  read(key: string): Buffer | undefined {
    try {
      const entry = readFileSync(join(this.#folder, key));
      const content = entry.subarray(DIGEST_BYTES);
      return digest(content).equals(entry.subarray(0, DIGEST_BYTES)) ? content : undefined;
    } catch {
      return undefined;
    }
  }

  write(key: string, content: Uint8Array): void {
    const staging = join(this.#folder, `${key}.${process.pid}-${threadId}`);
    try {
      this.#sweep();
      try {
        writeFileSync(staging, Buffer.concat([digest(content), content]));
        renameSync(staging, join(this.#folder, key));
      } catch {
        rmSync(staging, { force: true });
      }
    } catch {
      // The result is computed again next time.
    }
  }

  #sweep(): void {
    if (this.#swept) return;
    this.#swept = true;
    for (const path of readdirSync(this.#folder).map((name) => join(this.#folder, name))) {
      const written = statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? Infinity;
      if (written < Date.now() - KEPT_MILLISECONDS) rmSync(path, { force: true, recursive: true });
    }
  }
}

function digest(content: Uint8Array): Buffer {
  return createHash('sha1').update(content).digest();
}
