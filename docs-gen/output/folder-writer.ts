import { linkSync, lstatSync, mkdirSync, readFileSync, unlinkSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import type { SiteFile } from '../site/input.ts';

/**
 * Writes files into `folder`. One that `previous` already holds, byte for byte, is linked instead of written: that is
 * quicker, and keeps its date for tools that publish only what changed.
 */
export class FolderWriter {
  written = 0;
  reused = 0;
  private readonly made = new Set<string>();
  private scratch = Buffer.alloc(0);

  constructor(
    private readonly folder: string,
    private readonly previous?: string,
  ) {}

  write({ path, content }: SiteFile): void {
    const target = join(this.folder, path);
    const parent = dirname(target);
    if (!this.made.has(parent)) mkdirSync(parent, { recursive: true });
    this.made.add(parent);
    const bytes = typeof content === 'string' ? this.encode(content) : content;
    if (this.previous !== undefined && linkIfSame(join(this.previous, path), target, bytes)) {
      this.reused++;
    } else {
      // Never through an existing name, which may be a link into the site that is still in place.
      writeFileSync(target, bytes, { flag: 'wx' });
      this.written++;
    }
  }

  /** Good until the next call. `Buffer.from` would read the text twice, first to measure it. */
  private encode(text: string): Buffer {
    const mostBytes = text.length * 3;
    if (this.scratch.length < mostBytes) this.scratch = Buffer.allocUnsafeSlow(mostBytes);
    return this.scratch.subarray(0, this.scratch.write(text));
  }
}

function linkIfSame(old: string, target: string, bytes: Uint8Array): boolean {
  try {
    const stats = lstatSync(old, { throwIfNoEntry: false });
    if (!stats?.isFile() || stats.size !== bytes.length) return false;
    if (!readFileSync(old).equals(bytes)) return false;
    linkSync(old, target);
    // Another run may have replaced the old site since it was read.
    if (lstatSync(target).ino === stats.ino) return true;
    unlinkSync(target);
  } catch {
    // Some file systems have no links.
  }
  return false;
}
