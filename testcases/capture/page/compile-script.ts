/** Gives a page the scripts that a browser cannot read as they are, as its bundler would. */
import { readFile } from 'node:fs/promises';
import { extname, resolve } from 'node:path';
import type { BuildFailure, Loader, Plugin } from 'esbuild';
import { messageOf } from '../../../platform/errors.ts';
import { isInside, portablePath } from '../../../platform/paths.ts';
import { decodeText } from '../../../platform/text.ts';
import { TEXT_IMPORT } from '../../loading/text-specifier.ts';

const TYPESCRIPT = /\.m?tsx?$/i;
const CODE = /\.[cm]?[jt]sx?$/i;
const ASSET = /\.(png|jpe?g|gif|webp|avif|svg|hdr|ktx2?|glb|gltf|obj|bin|mp4|webm|woff2?|ttf)$/i;

interface Site {
  root: string;
  origin: string;
}

/** Undefined for a script that needs no compiling. One that does not compile throws in the page, and so is reported. */
export async function compileScript(file: string, query: string, site: Site): Promise<string | undefined> {
  if (TEXT_IMPORT.test(file + query)) return `export default ${JSON.stringify(await readText(file))};`;
  if (!TYPESCRIPT.test(file)) return undefined;
  try {
    const { build } = await import('esbuild');
    const { outputFiles } = await build({
      entryPoints: [file],
      absWorkingDir: site.root,
      bundle: true,
      format: 'esm',
      target: 'es2023',
      write: false,
      logLevel: 'silent',
      plugins: [importsOfBundlers(site)],
    });
    return outputFiles[0].text;
  } catch (error) {
    const [first] = (error as Partial<BuildFailure>).errors ?? [];
    const place = first?.location ? ` (${first.location.file}:${first.location.line})` : '';
    const message = `${portablePath(site.root, file)} does not compile: ${first?.text ?? messageOf(error)}${place}`;
    return `throw new Error(${JSON.stringify(message)});`;
  }
}

function importsOfBundlers({ root, origin }: Site): Plugin {
  const urlOf = (path: string): string => `/${portablePath(root, path).split('/').map(encodeURIComponent).join('/')}`;
  return {
    name: 'imports-of-bundlers',
    setup(build) {
      build.onResolve({ filter: /^https?:\/\// }, () => ({ external: true }));
      build.onResolve({ filter: /^\// }, ({ path, kind }) =>
        kind === 'entry-point' || isInside(root, resolve(path))
          ? undefined
          : build.resolve(`.${path}`, { kind, resolveDir: root }),
      );
      build.onLoad({ filter: /./ }, async ({ path, suffix }) => {
        if (TEXT_IMPORT.test(path + suffix)) return { contents: await readText(path), loader: 'text' };
        if (suffix === '?worker') return { contents: workerScript(urlOf(path)) };
        if (suffix === '?url' || ASSET.test(path)) return { contents: urlOf(path), loader: 'text' };
        if (/\.css$/i.test(path)) return { contents: styleScript(await readText(path)) };
        if (!CODE.test(path)) return undefined;
        const text = await readText(path);
        if (!text.includes('import.meta.url')) return undefined;
        // In a bundle it would be the entry's address, and a module finds its files from its own.
        const define = { 'import.meta.url': JSON.stringify(origin + urlOf(path)) };
        const loader = extname(path)
          .toLowerCase()
          .replace(/^\.[cm]?/, '') as Loader;
        return { contents: (await build.esbuild.transform(text, { loader, define })).code };
      });
    },
  };
}

function workerScript(url: string): string {
  return `export default function (options) { return new Worker(${JSON.stringify(url)}, { ...options, type: 'module' }); }`;
}

function styleScript(css: string): string {
  return `document.head.appendChild(document.createElement('style')).textContent = ${JSON.stringify(css)};`;
}

async function readText(path: string): Promise<string> {
  return decodeText(await readFile(path), path).text;
}
