import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

/** Gives the whole run one temporary folder and removes it afterwards. Vitest kills its workers, so they cannot. */
export default function setup(): () => void {
  const root = mkdtempSync(join(tmpdir(), 'rs-'));
  Object.assign(process.env, { TMPDIR: root, TEMP: root, TMP: root });
  return () => rmSync(root, { recursive: true, force: true, maxRetries: 5 });
}
