// Compiles to dist/, copies the files that the code reads at run time, and bundles the scripts that pages load.
// With --if-stale it does nothing where dist/ was built from these very sources, and does not stop to check types.
import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { chmodSync, cpSync, existsSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { fileURLToPath } from 'node:url';
import { globSync } from 'tinyglobby';

process.chdir(fileURLToPath(new URL('..', import.meta.url)));

const ifStale = process.argv.includes('--if-stale');
const STAMP = 'dist/.built-from';
const { include, exclude } = JSON.parse(readFileSync('tsconfig.json', 'utf8'));
const files = globSync(include, { ignore: exclude }).sort();

const hash = createHash('sha256');
for (const file of [...files, 'tsconfig.json', 'package.json', 'scripts/build.js'])
  hash.update(`${file}\0`).update(readFileSync(file));
const stamp = hash.digest('hex');
if (ifStale && existsSync(STAMP) && readFileSync(STAMP, 'utf8') === stamp) process.exit(0);

console.error('Compiling…');
rmSync('dist', { recursive: true, force: true });
const tsc = spawnSync(
  process.execPath,
  [createRequire(import.meta.url).resolve('typescript/bin/tsc'), ...(ifStale ? ['--noCheck'] : [])],
  {
    stdio: ['ignore', 2, 2],
  },
);
if (tsc.status !== 0) process.exit(tsc.status ?? 1);

for (const file of files.filter((name) => !name.endsWith('.ts'))) cpSync(file, `dist/${file}`);

const { bundleForBrowser } = await import('../dist/platform/own-files.js');
for (const file of files.filter((name) => name.endsWith('.browser.ts'))) {
  writeFileSync(`dist/${file.replace(/\.ts$/, '.js')}`, await bundleForBrowser(file));
}

// The engine for users' bundlers, with its shaders and maps inside, so that they need no loaders.
const { build } = await import('esbuild');
await build({
  entryPoints: ['engine/index.ts'],
  outfile: 'dist/engine/browser.js',
  bundle: true,
  format: 'esm',
  packages: 'external',
  loader: { '.wgsl': 'text', '.jpg': 'dataurl', '.png': 'dataurl' },
});

chmodSync('dist/cli/main.js', 0o755);
writeFileSync(STAMP, stamp);
