/** Bundles a project's own scripts and styles, with the files that they load, for pages that are opened from disk. */
import { existsSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { dirname, extname, resolve } from 'node:path';
import type { BuildOptions, Message, Plugin } from 'esbuild';
import { messageOf } from '../../platform/errors.ts';
import { ownModule } from '../../platform/own-files.ts';

const TEXT = ['.wgsl', '.glsl', '.vert', '.frag', '.hlsl', '.obj', '.txt'];
const BINARY = ['.png', '.jpg', '.jpeg', '.gif', '.webp', '.avif', '.svg', '.ktx2', '.glb', '.bin', '.woff2', '.woff'];

/** What `bundle` threw, on one line and with no path of this machine. */
export function whyNotBundled(error: unknown, root: string): string {
  const [first] = (error as { errors?: Message[] }).errors ?? [];
  if (first) return first.location ? `${first.location.file}:${first.location.line}: ${first.text}` : first.text;
  const message = messageOf(error);
  if (/esbuild/.test(message)) return 'esbuild, the bundler, is not installed. Install with optional dependencies.';
  return message.split('\n')[0].replaceAll(root, '.');
}

/** A script comes as one expression, a promise that settles when it has run. */
export async function bundle(root: string, entry: Pick<BuildOptions, 'stdin' | 'entryPoints'>): Promise<string> {
  const { build } = await import('esbuild');
  const { outputFiles } = await build({
    ...entry,
    absWorkingDir: root,
    bundle: true,
    // As a module, so that `await` may stand at the top level; the wrapper below makes it a classic script.
    format: 'esm',
    target: 'es2022',
    minify: true,
    write: false,
    logLevel: 'silent',
    external: ['node:*'],
    alias: {
      'renderscope/engine': ownModule(new URL('../../engine/index.ts', import.meta.url)),
      renderscope: PACKAGE_ENTRY,
    },
    define: { 'import.meta.url': 'document.baseURI' },
    loader: Object.fromEntries([...TEXT.map((type) => [type, 'text']), ...BINARY.map((type) => [type, 'dataurl'])]),
    plugins: [TYPES_ONLY_ENTRY, ASSET_URLS],
  });
  const [{ text }] = outputFiles;
  const isStyle = Array.isArray(entry.entryPoints) && /\.css$/i.test(String(entry.entryPoints[0]));
  return isStyle ? text : `(async()=>{"use strict";${text.replace(/export ?\{[^}]*\};?\s*$/, '')}\n})();\n`;
}

const PACKAGE_ENTRY = ownModule(new URL('../../index.ts', import.meta.url));

/** The package's entry leads on to the whole analyzer, of which a page can use nothing. */
const TYPES_ONLY_ENTRY: Plugin = {
  name: 'types-only-entry',
  setup(build) {
    const standIn = ownModule(new URL('./config-in-page.ts', import.meta.url));
    build.onLoad({ filter: /index\.[jt]s$/ }, async ({ path }) =>
      path === PACKAGE_ENTRY ? { contents: await readFile(standIn), loader: 'ts' } : undefined,
    );
  },
};

const ASSET_URL = /new URL\(\s*(['"`])(\.{1,2}\/[^'"`$]+\.\w+)\1,\s*import\.meta\.url,?\s*\)/g;

/** Turns `new URL('./map.png', import.meta.url)` into a data URL, which may be fetched anywhere. */
const ASSET_URLS: Plugin = {
  name: 'asset-urls',
  setup(build) {
    build.onLoad({ filter: /\.[cm]?[jt]s$/ }, async ({ path }) => {
      const text = await readFile(path, 'utf8');
      const contents = text.replace(ASSET_URL, (whole, _, asset: string) =>
        [...TEXT, ...BINARY].includes(extname(asset)) && existsSync(resolve(dirname(path), asset))
          ? `new URL(require(${JSON.stringify(`${asset}?url`)}))`
          : whole,
      );
      return contents === text ? undefined : { contents, loader: path.endsWith('ts') ? 'ts' : 'js' };
    });
    build.onResolve({ filter: /^\..*\?url$/ }, ({ path, resolveDir }) => ({
      path: resolve(resolveDir, path.slice(0, -4)),
      suffix: '?url',
    }));
    build.onLoad({ filter: /./ }, async ({ path, suffix }) =>
      suffix === '?url' ? { contents: await readFile(path), loader: 'dataurl' } : undefined,
    );
  },
};
