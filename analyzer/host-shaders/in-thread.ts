/** The shaders need nothing of the host's models, so in a large project another core works on them meanwhile. */
import { once } from 'node:events';
import { availableParallelism } from 'node:os';
import { startThread } from '../../platform/threads.ts';
import type { SourceText } from '../model/source.ts';
import type { HostShaderInput, PairedShaders } from './host-shaders.ts';

export interface ThreadInput extends HostShaderInput {
  /** As in `Extraction`. */
  packed: Uint8Array[];
}

/** With less host code, the derivation is over before the thread has loaded its modules and unpacked the facts. */
const FEWEST_CHARACTERS = 2_000_000;

export function isWorthAThread(hostFiles: SourceText[]): boolean {
  return availableParallelism() > 1 && hostFiles.reduce((sum, { text }) => sum + text.length, 0) >= FEWEST_CHARACTERS;
}

/** `analyzeHostShaders`, started at once. Undefined where the thread failed, which leaves the work to the caller. */
export async function analyzeInThread(input: ThreadInput): Promise<PairedShaders | undefined> {
  // Generators are functions, which cannot cross to a thread.
  const context = { ...input.context, variants: undefined };
  try {
    const thread = startThread(new URL('./worker.ts', import.meta.url), { ...input, context });
    const [result] = await once(thread, 'message');
    return result as PairedShaders;
  } catch {
    return undefined;
  }
}
