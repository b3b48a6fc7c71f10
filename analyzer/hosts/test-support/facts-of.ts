import type { FileFacts } from '../../facts/facts.ts';
import type { SourceText } from '../../model/source.ts';
import { type AnalysisContext, DEFAULT_LIMITS } from '../../options.ts';
import { isHostLanguage, languageOfPath } from '../../sources/languages.ts';
import { extractFacts } from '../extract-facts.ts';

/** The facts of small inline sources, by path. Shader files are among `sources`, and have no facts. */
export async function factsOf(
  files: Record<string, string>,
  settings: Partial<AnalysisContext> = {},
): Promise<{ facts: FileFacts[]; sources: SourceText[]; context: AnalysisContext }> {
  const context = { root: '/project', limits: DEFAULT_LIMITS, ...settings };
  const sources = Object.entries(files).map(([path, text]): SourceText => {
    const language = languageOfPath(path);
    if (!language) throw new Error(`${path} is in no known language.`);
    return { path, language, text };
  });
  const hostFiles = sources.filter(({ language }) => isHostLanguage(language));
  return { facts: (await extractFacts(hostFiles, context)).facts, sources, context };
}
