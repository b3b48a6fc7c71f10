import { existsSync, readFileSync, realpathSync, statSync } from 'node:fs';
import { posix, resolve } from 'node:path';
import { glob } from 'tinyglobby';
import { RenderscopeError } from '../../platform/errors.ts';
import { isInside, portablePath } from '../../platform/paths.ts';
import { decodeText } from '../../platform/text.ts';

export interface Guide {
  /** From the project's root. */
  path: string;
  title: string;
  text: string;
  /** The config names it. A guide that was merely found was not written for this site, and its links are not judged. */
  listed: boolean;
  /** Of the files that it links to, those that exist; and the bytes of its pictures, by their paths from the root. */
  existing: Set<string>;
  images: Map<string, Uint8Array>;
}

const DEFAULT_PATTERNS = ['readme.md', '{doc,docs,guides}/*.md'];
const MARKDOWN = /\.(md|markdown)$/i;
const IMAGE = /\.(png|jpe?g|gif|webp|avif|svg)$/i;

/**
 * The guides that `patterns` name, in the order of the patterns and then of their paths. With no patterns, the
 * project's README and the pages in its docs folder.
 */
export async function readGuides(root: string, patterns?: string[]): Promise<Guide[]> {
  const guides: Guide[] = [];
  for (const path of await findGuides(root, patterns)) {
    try {
      guides.push(await readGuide(root, path, patterns !== undefined));
    } catch (error) {
      if (patterns) throw error;
    }
  }
  return guides;
}

async function findGuides(root: string, patterns: string[] | undefined): Promise<Set<string>> {
  const exclusions = patterns?.filter((pattern) => pattern.startsWith('!')) ?? [];
  const paths = new Set<string>();
  for (const pattern of (patterns ?? DEFAULT_PATTERNS).filter((candidate) => !exclusions.includes(candidate))) {
    const literal = resolve(root, pattern);
    const matches =
      patterns && isFile(literal)
        ? [literal]
        : await glob([pattern, ...exclusions], {
            cwd: root,
            absolute: true,
            ignore: ['**/node_modules/**'],
            followSymbolicLinks: false,
            caseSensitiveMatch: patterns !== undefined,
          });
    const found = matches.filter((match) => MARKDOWN.test(match));
    if (patterns && found.length === 0) {
      throw new RenderscopeError(
        `"${pattern}", in the config's guides, matches no Markdown file.`,
        'Paths are relative to the config file.',
      );
    }
    for (const path of found.map((match) => portablePath(root, match)).sort()) paths.add(path);
  }
  return paths;
}

async function readGuide(root: string, path: string, listed: boolean): Promise<Guide> {
  const { headingsOf, parseGuide, referencesOf } = await import('./markdown.ts');
  const { text } = decodeText(readFileSync(resolve(root, path)), path);
  const tokens = parseGuide(text);
  const heading = headingsOf(tokens).find(({ token }) => token.tag === 'h1')?.text;
  const name = posix.basename(path).replace(MARKDOWN, '');
  // A README is headed with the project's name, which the navigation shows already.
  const title = (!listed && /^readme\.md$/i.test(path) ? 'README' : heading) || name;
  const guide: Guide = { path, title, text, listed, existing: new Set(), images: new Map() };
  for (const { to, image } of referencesOf(tokens, path)) {
    if (to.kind !== 'file' || !existsSync(resolve(root, to.path))) continue;
    const real = realpathSync(resolve(root, to.path));
    guide.existing.add(to.path);
    // A guide may not bring a file from outside the project into the site.
    if (image && IMAGE.test(to.path) && IMAGE.test(real) && isInside(realpathSync(root), real) && isFile(real)) {
      guide.images.set(to.path, readFileSync(real));
    }
  }
  return guide;
}

function isFile(path: string): boolean {
  return existsSync(path) && statSync(path).isFile();
}
