/** The page that a click on a pixel of the report opens. */
import { REPORT_FOLDER } from '../../docs-gen/site/input.ts';
import type { Route } from './routes.ts';

export const EXPLAIN_ROUTE: Route = {
  method: 'GET',
  path: '/__renderscope/explain',
  async answer({ response, url: { searchParams } }, { openProject }) {
    const [{ explainCase, parsePixel }, { historyPage }, project] = await Promise.all([
      import('../explain-case.ts'),
      import('../../report/explain/history-page.ts'),
      openProject(),
    ]);
    const explanation = await explainCase(
      project,
      searchParams.get('case') ?? '',
      parsePixel(searchParams.get('pixel') ?? ''),
    );
    const page = await historyPage(explanation, {
      lang: project.config.lang,
      reportUrl: `/${REPORT_FOLDER}/index.html`,
    });
    response.writeHead(200, { 'content-type': 'text/html; charset=utf-8' }).end(page);
  },
};
