/** The site as a pure function of its input. */
import { apiFiles } from './api/api-files.ts';
import { demoFiles, demoPage } from './demos/demo-pages.ts';
import { guideImages, guidePage } from './guides/render-guide.ts';
import { readingOrder } from './insight/reading-order.ts';
import { dataFiles } from './output/data-files.ts';
import { renderPage } from './output/templates.ts';
import { assessmentPages, testsPage } from './pages/assessment.ts';
import { modelPages } from './pages/models.ts';
import { modulePages } from './pages/modules.ts';
import { onboardingPage, resourcesPage } from './pages/onboarding.ts';
import { overviewPage } from './pages/overview.ts';
import { referencePages } from './pages/reference.ts';
import { registerPages } from './pages/registers.ts';
import { shaderPages } from './pages/shaders.ts';
import { sourcePages } from './pages/source.ts';
import { variantsPage } from './pages/variants.ts';
import type { SiteFile, SiteInput } from './site/input.ts';
import type { Page } from './site/page.ts';
import { openSite, type Site } from './site/site.ts';

/** Every file but the fixed assets and the test report, one at a time, so that a large site is never all in memory. */
export function* siteFiles(input: SiteInput): Generator<SiteFile> {
  const site = openSite(input);
  for (const page of pagesOf(site)) yield { path: page.path, content: renderPage(site, page) };
  yield* dataFiles(site);
  yield* apiFiles(site);
  yield* guideImages(input.guides ?? []);
  for (const demo of input.demos ?? []) yield* demoFiles(site, demo);
  yield* input.exported ?? [];
  yield* input.walkthrough?.files ?? [];
}

function* pagesOf(site: Site): Generator<Page> {
  const { guides = [], demos = [] } = site.input;
  const readings = readingOrder(site);
  yield overviewPage(site, readings);
  yield onboardingPage(site, readings);
  yield resourcesPage(site);
  for (const guide of guides) yield guidePage(site, guide);
  for (const demo of demos) yield demoPage(site, demo);
  yield* modelPages(site);
  yield* modulePages(site);
  yield* shaderPages(site);
  yield* registerPages(site);
  yield variantsPage(site);
  yield* assessmentPages(site);
  yield testsPage(site);
  yield* referencePages(site);
  yield* sourcePages(site);
}
