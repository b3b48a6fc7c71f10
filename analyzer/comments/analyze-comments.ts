import { extractFacts } from '../hosts/extract-facts.ts';
import type { CommentReport } from '../model/comments.ts';
import type { Problem } from '../model/source.ts';
import type { AnalysisContext } from '../options.ts';
import { isHostLanguage } from '../sources/languages.ts';
import { readSources } from '../sources/read-sources.ts';
import { reportComments } from './report-comments.ts';

/** The comment report alone: no shader is parsed, no string evaluated and no layout worked out. */
export async function analyzeComments(
  paths: string[],
  context: AnalysisContext,
): Promise<{ report: CommentReport; problems: Problem[] }> {
  const { sources, problems } = await readSources(paths, context);
  const hostFiles = sources.filter(({ language }) => isHostLanguage(language));
  const shaderFiles = sources.filter(({ language }) => !isHostLanguage(language));
  const { facts, comments } = await extractFacts(hostFiles, context);
  const host =
    facts.length === 0
      ? { types: [], functions: [] }
      : (await import('../derive/host-model.ts')).deriveHostModel(facts, hostFiles, context);
  return { report: reportComments({ hostComments: comments, shaderFiles, host }, context), problems };
}
