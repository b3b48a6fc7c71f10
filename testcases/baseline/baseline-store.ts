/** The folder of baselines: one folder to a case, each replaced as a whole. */
import { existsSync, readdirSync, readFileSync, renameSync, rmSync, statSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import writeFileAtomic from 'write-file-atomic';
import { RenderscopeError } from '../../platform/errors.ts';
import { portablePath } from '../../platform/paths.ts';
import { recoverFromDeadRuns, swapFolder } from '../../platform/replace-folder.ts';
import { sweepAfterExit } from '../cleanup/leftovers.ts';
import { baselineName, folderKey } from '../loading/case-id.ts';
import type { Suite } from '../settings.ts';
import { type Baseline, baselineFiles, IMAGE_FILE, readBaselineFiles, SUMMARY_FILE } from './baseline-files.ts';

const READ_ATTEMPTS = 5;
const RETRY_MS = 20;
/** What file managers leave in folders. */
const LITTER = /^(\.DS_Store|Thumbs\.db|desktop\.ini)$/;

export class BaselineStore {
  private readonly folder: string;
  private readonly root: string;

  constructor({ root, settings }: Suite) {
    this.root = root;
    this.folder = resolve(root, settings.baselines ?? 'baselines');
  }

  /** The case's folder, from the project's root. */
  shownPath(id: string): string {
    return portablePath(this.root, this.folderOf(id));
  }

  /** Undefined where the case has none. Another run may be replacing it, so a read that saw a swap is repeated. */
  async read(id: string): Promise<Baseline | undefined> {
    const folder = this.folderOf(id);
    for (let attempt = 1; ; attempt++) {
      const isLast = attempt === READ_ATTEMPTS;
      if (!existsSync(folder) && !this.recover(id)) return undefined;
      const before = identityOf(folder);
      try {
        const baseline = before === undefined ? undefined : readBaselineFiles(folder, this.shownPath(id));
        if (isLast || (baseline && identityOf(folder) === before)) return baseline;
      } catch (error) {
        if (isLast || identityOf(folder) === before) throw error;
      }
      await sleep(RETRY_MS);
    }
  }

  async write(id: string, baseline: Baseline): Promise<void> {
    // Node cannot exchange two folders in one step, so a kill may fall between two renames.
    const withdraw = sweepAfterExit({ kind: 'swap', path: this.folderOf(id) });
    await swapFolder(this.folderOf(id), refuseForeignFolder, async (staging) => {
      // Each file is flushed before the swap, so that a power cut cannot leave an empty one.
      for (const [name, content] of baselineFiles(baseline)) {
        await writeFileAtomic(join(staging, name), typeof content === 'string' ? content : Buffer.from(content));
      }
    }).finally(withdraw);
  }

  /** Names of the baselines that none of `ids` owns. Nothing else that the folder holds is ever listed. */
  stale(ids: string[]): string[] {
    const owned = new Set(ids.map(folderKey));
    return this.names()
      .filter((name) => !name.startsWith('.') && !owned.has(folderKey(name)) && isBaseline(join(this.folder, name)))
      .sort();
  }

  /** Moved aside first, so that a kill leaves no half of a baseline under its name. */
  remove(name: string): void {
    const aside = join(this.folder, `.${name}.${process.pid}.removed`);
    renameSync(join(this.folder, name), aside);
    rmSync(aside, { recursive: true, force: true });
  }

  private folderOf(id: string): string {
    return join(this.folder, baselineName(id));
  }

  private names(): string[] {
    return existsSync(this.folder) ? readdirSync(this.folder) : [];
  }

  /** Whether a missing baseline is back, or will be: a run may be between the two renames of a swap, or have died there. */
  private recover(id: string): boolean {
    const isSwapping = this.names().some((name) => name.startsWith(`.${baselineName(id)}.`) && name.endsWith('.old'));
    if (isSwapping) recoverFromDeadRuns(this.folderOf(id));
    return isSwapping || existsSync(this.folderOf(id));
  }
}

function identityOf(folder: string): bigint | undefined {
  return statSync(folder, { bigint: true, throwIfNoEntry: false })?.ino;
}

function foreignFile(names: string[]): string | undefined {
  // Shaders with neither picture nor summary are someone's sources.
  const isOurs = names.includes(IMAGE_FILE) || names.includes(SUMMARY_FILE);
  return names.find(
    (name) =>
      !LITTER.test(name) && !(isOurs && (name === IMAGE_FILE || name === SUMMARY_FILE || name.endsWith('.wgsl'))),
  );
}

function isBaseline(folder: string): boolean {
  try {
    return (
      foreignFile(readdirSync(folder)) === undefined &&
      readFileSync(join(folder, SUMMARY_FILE), 'utf8').includes('"formatVersion"')
    );
  } catch {
    return false;
  }
}

function refuseForeignFolder(folder: string): void {
  const foreign = existsSync(folder) ? foreignFile(readdirSync(folder)) : undefined;
  if (foreign === undefined) return;
  throw new RenderscopeError(
    `${folder} holds ${foreign}, which is no part of a baseline, so it will not be replaced.`,
    'Move that away, or change the id of the case or "baselines" in the config.',
  );
}
