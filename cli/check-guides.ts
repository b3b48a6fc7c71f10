import type { Finding, Model } from '../analyzer/model/model.ts';
import { checkGuides } from '../docs-gen/guides/check-guides.ts';
import { embedsOf, parseGuide } from '../docs-gen/guides/markdown.ts';
import { readGuides } from '../docs-gen/guides/read-guides.ts';
import type { Project } from './project.ts';

/** What a project's guides name that no longer exists. Case files are loaded only if a guide names a case. */
export async function staleGuideFindings({ root, config }: Project, model: Model): Promise<Finding[]> {
  const guides = await readGuides(root, config.guides);
  const embeds = guides.flatMap(({ text }) => parseGuide(text).flatMap(embedsOf));
  const caseIds: string[] = [];
  if (config.cases?.length && embeds.some(({ kind }) => kind === 'case' || kind === 'frame')) {
    const { listCases } = await import('../testcases/loading/list-cases.ts');
    caseIds.push(...(await listCases({ root, settings: config })).map(({ id }) => id));
  }
  return checkGuides(model, guides, caseIds);
}
