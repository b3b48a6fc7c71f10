/** Host files in, facts out: from the cache where it has them, and else parsed, on all cores if there is enough to do. */
import type { FileLineCounts } from '../comments/count-lines.ts';
import type { FileFacts } from '../facts/facts.ts';
import type { SourceText } from '../model/source.ts';
import type { AnalysisContext } from '../options.ts';
import { FactsCache } from './facts-cache.ts';
import type { FileResult } from './host-file.ts';
import { unpack } from './packing.ts';
import { readHostFile } from './read-file.ts';
import { readInWorkers, workersWorthStarting } from './workers.ts';

export interface Extraction {
  /** One for each file, in the order given. */
  facts: FileFacts[];
  comments: FileLineCounts[];
  /** Each file's `FileResult` as bytes, which cross to a thread far sooner than its objects do. */
  packed: Uint8Array[];
}

type Result = FileResult & { packed: Uint8Array };

export async function extractFacts(hostFiles: SourceText[], context: AnalysisContext): Promise<Extraction> {
  if (hostFiles.length === 0) return { facts: [], comments: [], packed: [] };
  const options = { defines: context.defines ?? {}, nestingDepth: context.limits.nestingDepth };
  const cache = context.cacheFolder === undefined ? undefined : new FactsCache(options);

  // Every result is unpacked, wherever it came from, so that no later step can tell.
  const results = new Map<SourceText, Result>();
  const accept = (source: SourceText, packed: Uint8Array): Result => {
    const result = { packed, ...unpack<FileResult>(packed) };
    results.set(source, result);
    return result;
  };
  const keep = (source: SourceText, packed: Uint8Array): Result => {
    cache?.write(source, packed);
    return accept(source, packed);
  };

  const cached = new Map(hostFiles.map((source) => [source, cache?.read(source)]));
  const missing = hostFiles.filter((source) => !cached.get(source));
  // Unpacking a large project takes as long as loading a parser, so even one changed file is read meanwhile.
  const count = workersWorthStarting(missing) || Number(missing.length > 0 && workersWorthStarting(hostFiles) > 0);
  const reading = readInWorkers(missing, options, count, keep);
  for (const [source, packed] of cached) if (packed) accept(source, packed);
  await reading;

  const extraction: Extraction = { facts: [], comments: [], packed: [] };
  for (const source of hostFiles) {
    const { facts, counts, packed } = results.get(source) ?? keep(source, await readHostFile(source, options));
    extraction.facts.push(facts);
    extraction.packed.push(packed);
    extraction.comments.push({ path: source.path, ...counts });
  }
  return extraction;
}
