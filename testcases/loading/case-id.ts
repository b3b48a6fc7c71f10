/** An id names a folder of baselines, so it must be safe and distinct on every file system. */
import { createHash } from 'node:crypto';

const ALLOWED = /^[\p{L}\p{M}\p{N}_ .,+=@#%()/-]+$/u;
const MAX_ID_BYTES = 160;

/** Why `id` cannot be used, or undefined if it can. */
export function whyUnsafeId(id: string): string | undefined {
  if (!ALLOWED.test(id)) return 'use only letters, digits, spaces and _ - . , + = @ # % ( ) /';
  if (id.split('/').some((part) => !/^[^ .-](.*[^ .])?$/.test(part))) {
    return 'no part of it may be empty, start with "-", or start or end with a dot or a space';
  }
  if (isWindowsDevice(id)) return 'Windows reserves that name';
  if (Buffer.byteLength(id) > MAX_ID_BYTES) return `it is longer than ${MAX_ID_BYTES} bytes`;
  return undefined;
}

/** The name of the case's baseline folder. `~` stands for `/`, so that no baseline lies inside another. */
export function baselineName(id: string): string {
  return id.normalize('NFC').replaceAll('/', '~');
}

/** Equal for names that macOS or Windows would take for the same folder. */
export function folderKey(name: string): string {
  return baselineName(name).toLowerCase();
}

/** A name for any text that needs no escaping in a path or a URL, and that no other text shares. */
export function slugOf(text: string): string {
  if (/^[a-z0-9][a-z0-9_-]{0,59}$/.test(text) && !isWindowsDevice(text)) return text;
  const readable = text
    .toLowerCase()
    .match(/[a-z0-9]+/g)
    ?.join('-')
    .slice(0, 40);
  return `${createHash('sha256').update(text).digest('hex').slice(0, 8)}${readable ? `.${readable}` : ''}`;
}

export function isWindowsDevice(name: string): boolean {
  return /^(con|prn|aux|nul|com\d|lpt\d)(\.|$)/i.test(name);
}
