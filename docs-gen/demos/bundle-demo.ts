/** Makes a project's own page run from disk, where module scripts and `fetch` of files are refused. */
import { existsSync, readFileSync } from 'node:fs';
import { dirname, extname, join, resolve } from 'node:path';
import type { DefaultTreeAdapterTypes } from 'parse5';
import { isInside } from '../../platform/paths.ts';
import { decodeText } from '../../platform/text.ts';
import type { SiteSettings } from '../settings.ts';
import type { SiteFile } from '../site/input.ts';
import { shortHash } from '../site/names.ts';
import { bundle, whyNotBundled } from './bundler.ts';

type Element = DefaultTreeAdapterTypes.Element;
type DemoSetting = NonNullable<SiteSettings['demos']>[number];

export interface Demo {
  id: string;
  title: string;
  /** By their paths in the demo's own folder, `index.html` among them. */
  files: SiteFile[];
  /** Why it could not be bundled, on one line. */
  problem?: string;
}

/** The script, beside the demo's `index.html`, that sets `window.renderscope` before the demo's own scripts run. */
export const DEMO_CONTEXT = 'renderscope-context.js';

/** A demo that cannot be bundled costs only its own page. */
export async function bundleDemo(root: string, { id, title, page }: DemoSetting): Promise<Demo> {
  try {
    if (!existsSync(resolve(root, page))) return { id, title, files: [], problem: `${page} does not exist.` };
    return { id, title, files: await bundlePage(root, resolve(root, page)) };
  } catch (error) {
    return { id, title, files: [], problem: whyNotBundled(error, root) };
  }
}

async function bundlePage(root: string, page: string): Promise<SiteFile[]> {
  const { parse, parseFragment, serialize } = await import('parse5');
  const document = parse(decodeText(readFileSync(page), page).text);
  const files = new Map<string, SiteFile['content']>();
  const elements = [...elementsOf(document)];
  for (const element of elements) {
    const asset = await assetOf(element, root, dirname(page));
    if (!asset) continue;
    const name = `${shortHash(asset.content)}${asset.extension}`;
    files.set(name, asset.content);
    const deferred = attribute(element, 'type') === 'module';
    element.attrs = element.attrs.filter(
      (attr) => ![asset.attribute, 'crossorigin', 'integrity', deferred && 'type'].includes(attr.name),
    );
    element.attrs.push({ name: asset.attribute, value: name }, ...(deferred ? [{ name: 'defer', value: '' }] : []));
    if (element.tagName === 'script') element.childNodes = [];
  }
  const head = elements.find(({ tagName }) => tagName === 'head')!;
  head.childNodes.unshift(...parseFragment(`<meta charset="utf-8"><script src="${DEMO_CONTEXT}"></script>`).childNodes);
  return [
    { path: 'index.html', content: serialize(document) },
    ...Array.from(files, ([path, content]) => ({ path, content })),
  ];
}

function* elementsOf(parent: DefaultTreeAdapterTypes.ParentNode): Generator<Element> {
  for (const child of parent.childNodes) {
    if (!('tagName' in child)) continue;
    yield child;
    yield* elementsOf(child);
  }
}

function attribute(element: Element, name: string): string | undefined {
  return element.attrs.find((attr) => attr.name === name)?.value;
}

/** What an element loads from the project, as the demo will hold it. */
async function assetOf(
  element: Element,
  root: string,
  folder: string,
): Promise<{ attribute: string; extension: string; content: SiteFile['content'] } | undefined> {
  const rel = attribute(element, 'rel') ?? '';
  const name = element.tagName === 'link' && /stylesheet|icon/.test(rel) ? 'href' : 'src';
  const written = attribute(element, name);
  const isModule = element.tagName === 'script' && attribute(element, 'type') === 'module';
  if (written === undefined && isModule) {
    const contents = element.childNodes.map((node) => ('value' in node ? node.value : '')).join('');
    return {
      attribute: name,
      extension: '.js',
      content: await bundle(root, { stdin: { contents, resolveDir: folder } }),
    };
  }
  if (!written || /^([a-z][a-z0-9+.-]*:|\/\/)/i.test(written)) return undefined;

  const path = join(written.startsWith('/') ? root : folder, decodeURIComponent(written.replace(/[?#].*/, '')));
  if (!isInside(root, path)) throw new Error(`${written} is outside the project.`);
  if (!isModule && !/stylesheet/.test(rel))
    return { attribute: name, extension: extname(path).replace(/[^.\w]/g, ''), content: readFileSync(path) };
  return {
    attribute: name,
    extension: isModule ? '.js' : '.css',
    content: await bundle(root, { entryPoints: [path] }),
  };
}
