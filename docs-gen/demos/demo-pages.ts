import type { SiteFile } from '../site/input.ts';
import type { Page } from '../site/page.ts';
import type { Site } from '../site/site.ts';
import { type Demo, DEMO_CONTEXT } from './bundle-demo.ts';

function folderOf({ to }: Site, demo: Demo): string {
  return to.demo(demo).href.replace(/\.html$/, '');
}

/** The page of the site that frames a demo. */
export function demoPage(site: Site, demo: Demo): Page {
  const { title, problem } = demo;
  return {
    path: site.to.demo(demo).href,
    title,
    wide: true,
    template: 'demo',
    data: { title, problem, src: `${folderOf(site, demo)}/index.html` },
  };
}

export function demoFiles(site: Site, demo: Demo): SiteFile[] {
  const { input, lang, to } = site;
  const stills = (input.tests?.kind === 'ran' ? input.tests.cases : []).flatMap((result) => {
    const { picture } = to.testCase(result);
    return picture ? [{ id: result.id, title: result.sheet.title, src: `../../${picture}` }] : [];
  });
  const context = { path: DEMO_CONTEXT, content: `window.renderscope=${JSON.stringify({ lang, stills })};\n` };
  const files = demo.problem === undefined ? [...demo.files, context] : [];
  return files.map(({ path, content }) => ({ path: `${folderOf(site, demo)}/${path}`, content }));
}
