import { readdirSync, readFileSync, statSync } from 'node:fs';
import { join, posix } from 'node:path';
import { type DefaultTreeAdapterTypes, parse } from 'parse5';
import { portablePath } from '../../platform/paths.ts';
import type { SiteFile } from '../site/input.ts';

type Node = DefaultTreeAdapterTypes.Node;
type Element = DefaultTreeAdapterTypes.Element;

/** A site's files by their paths, as text. */
export type Files = Map<string, string>;

export function filesOf(files: Iterable<SiteFile>): Files {
  return new Map(Array.from(files, ({ path, content }) => [path, Buffer.from(content).toString()]));
}

export function readSite(folder: string): Files {
  const paths = readdirSync(folder, { recursive: true, encoding: 'utf8' }).map((path) => join(folder, path));
  const files = paths.sort().filter((path) => statSync(path).isFile());
  return new Map(
    files.map((path) => [portablePath(folder, path), readFileSync(path, path.endsWith('.html') ? 'utf8' : 'latin1')]),
  );
}

export function elementsOf(node: Node): Element[] {
  const inner = 'childNodes' in node ? node.childNodes.flatMap(elementsOf) : [];
  return 'tagName' in node ? [node, ...inner] : inner;
}

function attribute({ attrs }: Element, name: string): string | undefined {
  return attrs.find((attr) => attr.name === name)?.value;
}

function textIn(node: Node): string {
  return 'value' in node ? node.value : 'childNodes' in node ? ` ${node.childNodes.map(textIn).join('')} ` : '';
}

/** What a reader sees of the element with an id, with its white space made single. */
export function textOf(html: string | undefined, id = 'main'): string {
  const element = elementsOf(parse(html ?? '')).find((candidate) => attribute(candidate, 'id') === id);
  return element ? textIn(element).replace(/\s+/g, ' ').trim() : '';
}

/** Links and anchors that lead nowhere, addresses that need a network or a root, and ids that a page has twice. */
export function brokenLinks(files: Files, exists = (path: string) => files.has(path)): string[] {
  const faults: string[] = [];
  const pages = new Map<string, { ids: Set<string>; addresses: string[] }>();
  for (const [path, html] of files) {
    if (!path.endsWith('.html')) continue;
    const page = { ids: new Set<string>(), addresses: [] as string[] };
    pages.set(path, page);
    for (const element of elementsOf(parse(html))) {
      const id = attribute(element, 'id');
      if (id !== undefined && page.ids.has(id)) faults.push(`${path}: two elements are #${id}`);
      if (id !== undefined) page.ids.add(id);
      const address = attribute(element, 'href') ?? attribute(element, 'src') ?? attribute(element, 'data-origin');
      const outward = element.tagName === 'a' && /^(https?|mailto):/.test(address ?? '');
      // TypeDoc's script draws the icons that its `use` elements name.
      if (address !== undefined && !outward && !address.startsWith('data:') && element.tagName !== 'use')
        page.addresses.push(address);
    }
  }
  for (const [path, { addresses }] of pages) {
    for (const address of new Set(addresses)) {
      const [file, anchor = ''] = address.split('#').map(decodeURIComponent);
      const target = file === '' ? path : posix.join(posix.dirname(path), file);
      // The report's script reads `#case=…` itself.
      const anchored = anchor === '' || anchor.startsWith('case=') || pages.get(target)?.ids.has(anchor);
      if (file.startsWith('/') || !exists(target) || !anchored) faults.push(`${path}: ${address}`);
    }
  }
  return faults;
}
