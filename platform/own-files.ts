/** Finds the package's own modules, which are `.ts` in a checkout and `.js` once built. */
import { readFileSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { createRequire } from 'node:module';
import { fileURLToPath, pathToFileURL } from 'node:url';

const FROM_SOURCE = import.meta.url.endsWith('.ts');

/** The path of one of our modules, given as `new URL('./name.ts', import.meta.url)`. */
export function ownModule(url: URL): string {
  const path = fileURLToPath(url);
  return FROM_SOURCE ? path : path.replace(/\.ts$/, '.js');
}

/** The arguments that a child Node process needs in order to load `ownModule`. */
export function ownExecArgv(): string[] {
  return FROM_SOURCE ? ['--import', pathToFileURL(createRequire(import.meta.url).resolve('tsx')).href] : [];
}

/**
 * One classic script that holds a `*.browser.ts` entry and all that it imports. The build bundles these ahead, so an
 * installed package needs no bundler for them.
 */
export async function browserScript(entry: URL): Promise<string> {
  return FROM_SOURCE ? bundleForBrowser(fileURLToPath(entry)) : readFile(ownModule(entry), 'utf8');
}

/** Bundles a script as a classic one, because pages opened from disk may not load modules. */
export async function bundleForBrowser(entry: string): Promise<string> {
  const { build } = await import('esbuild');
  const { outputFiles } = await build({
    entryPoints: [entry],
    bundle: true,
    format: 'iife',
    target: 'es2022',
    minify: true,
    write: false,
    logLevel: 'silent',
  });
  return outputFiles[0].text;
}

export function packageVersion(): string {
  const manifest = new URL(FROM_SOURCE ? '../package.json' : '../../package.json', import.meta.url);
  return (JSON.parse(readFileSync(manifest, 'utf8')) as { version: string }).version;
}
