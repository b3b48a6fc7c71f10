/** Turns a guide into a page. Its links are led to the site's own pages; one that would lead nowhere becomes text. */
import { posix } from 'node:path';
import markdownIt, { type RendererRule, type Token } from 'markdown-it';
import type { Scope } from '../output/templates.ts';
import type { SiteFile } from '../site/input.ts';
import { linesOf } from '../site/links.ts';
import { shortHash } from '../site/names.ts';
import type { Page } from '../site/page.ts';
import type { Site } from '../site/site.ts';
import {
  type Destination,
  destinationOf,
  EMBED_FENCE,
  embedsOf,
  headingsOf,
  parseGuide,
  plainText,
} from './markdown.ts';
import { LINKABLE, lookUp } from './named-things.ts';
import type { Guide } from './read-guides.ts';
import { linkOf, renderEmbed } from './render-embed.ts';

export function guidePage(site: Site, guide: Guide): Page {
  return {
    path: site.to.guide(guide).href,
    kind: site.t('kind.guide'),
    title: guide.title,
    template: 'guide',
    data: { render: (scope: Scope) => renderGuide(scope, guide) },
  };
}

/** The guides' pictures, named by content. */
export function guideImages(guides: Guide[]): SiteFile[] {
  const files = guides.flatMap(({ images }) =>
    Array.from(images, ([path, content]) => ({ path: imagePath(path, content), content })),
  );
  return [...new Map(files.map((file) => [file.path, file])).values()];
}

function imagePath(path: string, content: Uint8Array): string {
  return `guides/images/${shortHash(content)}${posix.extname(path).toLowerCase()}`;
}

function renderGuide(scope: Scope, guide: Guide): string {
  const tokens = parseGuide(guide.text);
  const { renderer, options, utils } = markdownIt();
  const escape = utils.escapeHtml;
  Object.assign(renderer.rules, blockRules(scope, tokens, escape), inlineRules(scope, guide, escape));
  return renderer.render(tokens, options, {});
}

type Escape = (text: string) => string;

function blockRules(scope: Scope, tokens: Token[], escape: Escape): Record<string, RendererRule> {
  const headings = headingsOf(tokens);
  const title = headings.find(({ token }) => token.tag === 'h1');
  for (const { token, text, anchor } of headings) {
    const at = tokens.indexOf(token);
    token.attrSet('id', anchor);
    if (token === title?.token) {
      // The page shows the title. Its anchor stays, for links to it.
      token.tag = tokens[at + 2].tag = 'span';
      tokens[at + 1].children = [];
    } else if (token.tag === 'h1' || token.tag === 'h2') {
      token.tag = tokens[at + 2].tag = 'h2';
      scope.heading(anchor, text);
    }
  }
  const listing = (code: string, language = ''): string =>
    scope.part('code', { language, lines: linesOf(code), plain: true });
  const withoutComments = (html: string): string => html.replace(/<!--[^]*?-->/g, '');
  return {
    fence(all, index) {
      const token = all[index];
      if (token.info.trim() !== EMBED_FENCE) return listing(token.content, token.info.trim().split(/\s/)[0]);
      return embedsOf(token)
        .map((embed) => renderEmbed(scope, embed))
        .join('');
    },
    code_block: (all, index) => listing(all[index].content),
    html_block(all, index) {
      const html = withoutComments(all[index].content).trim();
      return html && listing(html);
    },
    html_inline: (all, index) => escape(withoutComments(all[index].content)),
    table_open: () => '<div class="table scroll"><table>',
    table_close: () => '</table></div>',
  };
}

function inlineRules({ site, url }: Scope, guide: Guide, escape: Escape): Record<string, RendererRule> {
  let open: 'a' | 'span' | undefined;
  const addressOf = (to: Destination): string | undefined => {
    if (to.kind === 'web') return /^(https?|mailto):/i.test(to.url) ? to.url : undefined;
    const href = to.kind === 'symbol' ? symbolHref(site, to.name) : fileHref(site, to.path, to.anchor);
    return href && url(href);
  };
  return {
    link_open(tokens, index) {
      const address = addressOf(destinationOf(tokens[index], guide.path));
      // A link around a picture that cannot be shown, and that has no description, would have no name.
      const blank = tokens[index + 1]?.type === 'image' && plainText(tokens[index + 1]) === '';
      open = address && !blank ? 'a' : 'span';
      return open === 'a' ? `<a href="${escape(address!)}">` : '<span>';
    },
    link_close() {
      const tag = open;
      open = undefined;
      return `</${tag}>`;
    },
    image(tokens, index) {
      const to = destinationOf(tokens[index], guide.path);
      const content = to.kind === 'file' ? guide.images.get(to.path) : undefined;
      const description = escape(plainText(tokens[index]));
      // The site loads nothing from the network, so a picture from there leaves only its description.
      return to.kind === 'file' && content
        ? `<img src="${url(imagePath(to.path, content))}" alt="${description}">`
        : description;
    },
    code_inline(tokens, index) {
      const { content } = tokens[index];
      const href = open === undefined && isDistinctName(site, content) && symbolHref(site, content);
      return href
        ? `<a href="${escape(url(href))}"><code>${escape(content)}</code></a>`
        : `<code>${escape(content)}</code>`;
    },
  };
}

/** A plain lower-case word in backticks is more often a value or a command than the one function of that name. */
function isDistinctName({ model }: Site, name: string): boolean {
  const things = /[A-Z._(]/.test(name) ? lookUp(model, name, LINKABLE) : [];
  // One shader function or struct is met again in each shader that includes it.
  return things.length === 1 || things[0]?.is === 'shader-function' || things[0]?.is === 'layout';
}

function symbolHref(site: Site, name: string): string | undefined {
  const [thing] = lookUp(site.model, name, LINKABLE);
  return thing && linkOf(site, thing)?.href;
}

function fileHref({ input, to }: Site, path: string, anchor: string): string | undefined {
  const guide = input.guides?.find((candidate) => candidate.path === path);
  if (!guide) return to.place({ file: path, line: Number(/^L(\d+)/.exec(anchor)?.[1] ?? 0) }).href;
  const known = anchor !== '' && headingsOf(parseGuide(guide.text)).some((heading) => heading.anchor === anchor);
  return to.guide(guide).href + (known ? `#${anchor}` : '');
}

/** A guide's prose under each of its headings, for search. */
export function guideSections(guide: Guide): { title: string; anchor: string; text: string }[] {
  const tokens = parseGuide(guide.text);
  const headings = new Map(headingsOf(tokens).map((heading) => [heading.token, heading]));
  const sections = [{ title: guide.title, anchor: '', text: '' }];
  for (const [index, token] of tokens.entries()) {
    const heading = headings.get(token);
    if (heading && heading.text !== guide.title)
      sections.push({ title: heading.text, anchor: heading.anchor, text: '' });
    else if (token.type === 'inline' && !headings.has(tokens[index - 1]))
      sections.at(-1)!.text += `${plainText(token)} `;
  }
  return sections;
}
