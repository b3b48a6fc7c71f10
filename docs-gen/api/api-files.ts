import { scopeAt } from '../output/templates.ts';
import type { SiteFile } from '../site/input.ts';
import type { Site } from '../site/site.ts';
import { API_FOLDER } from './api-links.ts';
import { SOURCE_MARK, TOP_MARK } from './typedoc-job.ts';

const SOURCE_LINK = new RegExp(` href="${SOURCE_MARK}([^":]*):(\\d+)"`, 'g');

/** TypeDoc's files as the site holds them: in the site's colours, and linked to its diagrams and its source. */
export function* apiFiles(site: Site): Generator<SiteFile> {
  const { input, api, to, t } = site;
  for (const file of input.api?.kind === 'made' ? input.api.files : []) {
    const path = `${API_FOLDER}/${file.path}`;
    if (typeof file.content !== 'string') {
      yield { path, content: file.content };
      continue;
    }
    const { url, part } = scopeAt(site, path);
    const subject = api.subjectOf(file.path);
    const diagram =
      subject &&
      ('members' in subject
        ? { text: t('api.diagram'), href: `${to.type(subject).href}#diagram` }
        : { ...to.function(subject), text: t('api.flowchart') });
    const content = file.content
      .replace('</head>', () => `${part('api-head', {})}</head>`)
      .replace(TOP_MARK, () => part('api-bar', { diagram }))
      .replace(SOURCE_LINK, (_, encoded: string, line: string) => {
        const { href } = to.place({ file: sourcePath(encoded), line: Number(line) });
        return href ? ` href="${url(href)}"` : '';
      });
    yield { path, content };
  }
}

/** A comment can hold a link that looks like a mark, with anything in it. */
function sourcePath(encoded: string): string {
  try {
    return decodeURIComponent(encoded.replaceAll('&#39;', "'"));
  } catch {
    return '';
  }
}
