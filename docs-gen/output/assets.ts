/** The files that are the same in every site. */
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { mermaidBundlePath, VIEWER_STYLESHEET } from '../../diagrams/mermaid-bundle.ts';
import { browserScript } from '../../platform/own-files.ts';
import type { SiteFile } from '../site/input.ts';

export const MERMAID_PATH = 'assets/mermaid.min.js';

const STYLESHEETS = [
  'theme',
  'base',
  'frame',
  'parts',
  'tables',
  'code',
  'registers',
  'stories',
  'overview',
  'pages',
  'search',
];

/** Package, then file. Scripts that they do not cover, Chinese among them, are set in the reader's own fonts. */
const FONTS = {
  sans: ['@fontsource-variable/ibm-plex-sans', 'ibm-plex-sans-latin-wght-normal'],
  serif: ['@fontsource-variable/newsreader', 'newsreader-latin-wght-normal'],
  mono: ['@fontsource/ibm-plex-mono', 'ibm-plex-mono-latin-400-normal'],
  'mono-bold': ['@fontsource/ibm-plex-mono', 'ibm-plex-mono-latin-600-normal'],
};

export async function assetFiles(): Promise<SiteFile[]> {
  const { resolve } = createRequire(import.meta.url);
  const style = (name: string): string => readFileSync(new URL(`../styles/${name}`, import.meta.url), 'utf8');
  const [site, theme] = await Promise.all([
    browserScript(new URL('../client/site.browser.ts', import.meta.url)),
    browserScript(new URL('../client/theme.browser.ts', import.meta.url)),
  ]);
  const licences = new Set(Object.values(FONTS).map(([name]) => readFileSync(resolve(`${name}/LICENSE`), 'utf8')));
  return [
    { path: 'assets/site.js', content: site },
    { path: 'assets/theme.js', content: theme },
    {
      path: 'assets/site.css',
      content: [readFileSync(VIEWER_STYLESHEET, 'utf8'), ...STYLESHEETS.map((name) => style(`${name}.css`))].join('\n'),
    },
    { path: 'assets/typedoc.css', content: `${style('theme.css')}\n${style('typedoc.css')}` },
    { path: 'assets/icon.svg', content: style('icon.svg') },
    { path: MERMAID_PATH, content: readFileSync(mermaidBundlePath()) },
    ...Object.entries(FONTS).map(([role, [name, file]]) => ({
      path: `assets/${role}.woff2`,
      content: readFileSync(resolve(`${name}/files/${file}.woff2`)),
    })),
    { path: 'assets/font-licences.txt', content: [...licences].join('\n\n') },
    // GitHub Pages would otherwise leave out files whose names begin with an underscore.
    { path: '.nojekyll', content: '' },
  ];
}
