/** The pixel that a site's onboarding page follows. */
import type { PixelWalkthrough, SiteInput } from '../docs-gen/site/input.ts';
import { RenderscopeError } from '../platform/errors.ts';
import type { Project } from './project.ts';

const FOLDER = 'pixel';

/** Nothing where the cases did not run. A pixel that cannot be followed costs only its section, and `problems` says why. */
export async function siteWalkthrough(
  project: Project,
  { tests, lang }: Pick<SiteInput, 'tests' | 'lang'>,
): Promise<{ walkthrough?: PixelWalkthrough; problems: string[] }> {
  const wanted = project.config.walkthrough;
  if (!wanted || tests?.kind !== 'ran') return { problems: [] };
  const [{ explainCase }, { historyExcerpt }] = await Promise.all([
    import('./explain-case.ts'),
    import('../report/explain/history-page.ts'),
  ]);
  try {
    return {
      walkthrough: await historyExcerpt(await explainCase(project, wanted.case, wanted.pixel), FOLDER, lang),
      problems: [],
    };
  } catch (error) {
    if (!(error instanceof RenderscopeError)) throw error;
    return { problems: [`The walkthrough was left out: ${error.message.replace(/\s*\n\s*/g, ' ')}`] };
  }
}
