import { setImmediate } from 'node:timers/promises';
import { assetFiles } from './output/assets.ts';
import { FolderWriter } from './output/folder-writer.ts';
import { siteFiles } from './site-files.ts';
import type { SiteInput } from './site/input.ts';

/** Files between turns of the event loop, in which Ctrl-C is answered. */
const BATCH = 200;

/** Writes the site into an empty `folder`. Files that the site in `previous` already has are linked from there. */
export async function writeSite(
  input: SiteInput,
  folder: string,
  previous?: string,
): Promise<{ files: number; reused: number }> {
  const writer = new FolderWriter(folder, previous);
  for (const file of await assetFiles()) writer.write(file);
  for (const file of siteFiles(input)) {
    writer.write(file);
    if ((writer.written + writer.reused) % BATCH === 0) await setImmediate();
  }
  return { files: writer.written + writer.reused, reused: writer.reused };
}
