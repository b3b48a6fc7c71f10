import { posix } from 'node:path';
import { scopeAt } from '../output/templates.ts';
import type { SiteFile } from '../site/input.ts';
import type { Link } from '../site/links.ts';
import type { Site } from '../site/site.ts';
import { API_FOLDER } from './api-links.ts';
import { SOURCE_MARK, TOP_MARK } from './typedoc-job.ts';

/** TypeDoc's files as the site holds them: in the site's colours, and linked to its diagrams and its source. */
export function* apiFiles(site: Site): Generator<SiteFile> {
  const files = site.input.api?.kind === 'made' ? site.input.api.files : [];
  const paths = new Set(files.map(({ path }) => path));
  for (const { path, content } of files) {
    yield {
      path: `${API_FOLDER}/${path}`,
      content: typeof content === 'string' ? joinedPage(site, path, content, paths) : content,
    };
  }
}

function joinedPage(site: Site, path: string, html: string, paths: Set<string>): string {
  const { url, part } = scopeAt(site, `${API_FOLDER}/${path}`);
  const addressFor = (written: string): string | undefined => {
    if (written.startsWith(SOURCE_MARK)) {
      const [file, line] = written.slice(SOURCE_MARK.length).split(':');
      const { href } = site.to.place({ file: decoded(file), line: Number(line) });
      return href && url(href);
    }
    // A comment may link to a file of the project, which the site does not hold.
    const known =
      /^(https?:|mailto:|#)/.test(written) ||
      paths.has(posix.join(posix.dirname(path), decoded(written.split('#')[0])));
    return known ? written : undefined;
  };
  return (
    html
      .replace(/<a href="([^"]*)"/g, (_, written: string) => {
        const address = addressFor(written);
        return address === undefined ? '<a' : `<a href="${address}"`;
      })
      // A page on disk may not use another file's icons. TypeDoc's script puts the same ones into each page.
      .replace(/(<use href=")[./]*assets\/icons\.svg/g, '$1')
      // Pictures in comments are on the network or in the project.
      .replace(/<img [^>]*?alt="([^"]*)"[^>]*>/g, '$1')
      .replace('</head>', () => `${part('api-head', {})}</head>`)
      .replace(TOP_MARK, () => part('api-bar', { diagram: diagramLink(site, path) }))
  );
}

function diagramLink({ api, to, t }: Site, path: string): Link | undefined {
  const subject = api.subjectOf(path);
  if (!subject) return undefined;
  return 'members' in subject
    ? { text: t('api.diagram'), href: `${to.type(subject).href}#diagram` }
    : { text: t('api.flowchart'), href: to.function(subject).href };
}

function decoded(attribute: string): string {
  try {
    return decodeURIComponent(attribute.replaceAll('&#39;', "'"));
  } catch {
    return '';
  }
}
