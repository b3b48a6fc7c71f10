/** Renders pages from the `.eta` files in `pages/` and `parts/`. `<%= %>` escapes; `<%~ %>` is for rendered parts. */
import { readFileSync } from 'node:fs';
import { Eta } from 'eta';
import { type Page, pathOf, SECTIONS } from '../site/page.ts';
import { byteSize, languageName, numeral, percent, readableDoc, summaryOf } from '../site/prose.ts';
import type { Site } from '../site/site.ts';

/** What every template can name, beside its data in `it`. */
export interface Scope extends Pick<Site, 't' | 'to'> {
  site: Site;
  /** An address from the site's root, as this page must write it. */
  url(href: string): string;
  /** Renders a file in `parts/`. */
  part(name: string, data: unknown): string;
  /** Renders a heading, and lists it in the page's table of contents. */
  heading(id: string, text: string): string;
  show: typeof SHOW;
}

const SHOW = {
  numeral,
  percent,
  byteSize,
  summaryOf,
  readableDoc,
  languageName,
  escaped: (text: string): string => eta.config.escapeFunction(text),
};

const eta = new Eta({
  functionHeader: 'const { site, t, to, url, part, heading, show } = options;',
  autoTrim: [false, 'nl'],
});

type Template = (data: unknown, scope: Scope) => string;

/** Gives the templates of a folder by name, each compiled when it is first wanted. */
function templatesIn(folder: string): (name: string) => Template {
  const compiled = new Map<string, Template>();
  return (name) => {
    if (!compiled.has(name)) {
      // Indentation is for the reader of the template. It would be a third of a large site.
      const text = readFileSync(new URL(`../${folder}/${name}.eta`, import.meta.url), 'utf8').replace(/^[ \t]+/gm, '');
      compiled.set(name, eta.compile(text.trim()).bind(eta) as Template);
    }
    return compiled.get(name)!;
  };
}

const [pageTemplate, partTemplate] = [templatesIn('pages'), templatesIn('parts')];

/** The scope of a page at `path`, and the headings that have been rendered in it. */
export function scopeAt(site: Site, path: string): Scope & { contents: { id: string; text: string }[] } {
  const root = '../'.repeat(path.split('/').length - 1);
  const scope: ReturnType<typeof scopeAt> = {
    site,
    t: site.t,
    to: site.to,
    show: SHOW,
    contents: [],
    url: (href) => root + href,
    part: (name, data) => partTemplate(name)(data, scope),
    heading(id, text) {
      scope.contents.push({ id, text });
      return scope.part('heading', { id, text });
    },
  };
  return scope;
}

export function renderPage(site: Site, page: Page): string {
  const scope = scopeAt(site, page.path);
  const body = pageTemplate(page.template)(page.data, scope);
  const parent = page.section && pathOf(page.section) !== page.path ? [sectionLink(site, page.section)] : [];
  const trail = [...parent, ...(page.trail ?? [])];
  return `${scope.part('frame', { page, body, trail, contents: scope.contents, groups: navigation(site, page) })}\n`;
}

function sectionLink({ t }: Site, section: NonNullable<Page['section']>): { text: string; href: string } {
  return { text: t(`section.${section}`), href: pathOf(section) };
}

function navigation(site: Site, page: Page): { title: string; links: object[] }[] {
  const { t, to, input } = site;
  const sections = (group: keyof typeof SECTIONS): { text: string; href: string }[] =>
    SECTIONS[group].map((section) => sectionLink(site, section));
  const groups = [
    { title: t('group.start'), links: [...sections('start'), ...(input.demos ?? []).map((demo) => to.demo(demo))] },
    { title: t('group.guides'), links: (input.guides ?? []).map((guide) => to.guide(guide)) },
    { title: t('group.design'), links: sections('design') },
    { title: t('group.health'), links: sections('health') },
    { title: t('group.reference'), links: sections('reference') },
  ];
  const within = page.section && pathOf(page.section);
  const currency = (href: string): string | undefined =>
    href === page.path ? 'page' : href === within ? 'true' : undefined;
  return groups
    .filter(({ links }) => links.length > 0)
    .map(({ title, links }) => ({
      title,
      links: links.map(({ text, href }) => ({ text, href, current: currency(href) })),
    }));
}
