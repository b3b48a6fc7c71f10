import type { FileLineCounts } from '../comments/count-lines.ts';
import type { FileFacts } from '../facts/facts.ts';
import type { SourceText } from '../model/source.ts';
import type { AnalysisContext } from '../options.ts';
import { readHostFile } from './read-file.ts';

export async function extractFacts(
  hostFiles: SourceText[],
  context: AnalysisContext,
): Promise<{ facts: FileFacts[]; comments: FileLineCounts[] }> {
  const options = { defines: context.defines ?? {}, nestingDepth: context.limits.nestingDepth };
  const results = [];
  for (const source of hostFiles) results.push(await readHostFile(source, options));
  return {
    facts: results.map(({ facts }) => facts),
    comments: results.map(({ facts, counts }) => ({ path: facts.path, ...counts })),
  };
}
