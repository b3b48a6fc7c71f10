import { createHash } from 'node:crypto';
import type { Hash } from './format.ts';

export function hashOf(data: Uint8Array | string): Hash {
  return createHash('sha256').update(data).digest('hex').slice(0, 16);
}
