// Lets `npm start` and `npm test` work in a fresh clone. It may import nothing that needs installing.
import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

const root = new URL('..', import.meta.url);
const read = (path) => JSON.parse(readFileSync(new URL(path, root), 'utf8'));

function isInstalled([folder, { version, optional, devOptional }]) {
  if (folder === '' || optional || devOptional) return true;
  return existsSync(new URL(`${folder}/package.json`, root)) && read(`${folder}/package.json`).version === version;
}

if (!Object.entries(read('package-lock.json').packages).every(isInstalled)) {
  console.error('Installing dependencies (once; about a minute)…');
  // Through a shell, because on Windows npm is a batch file. Its output is progress, so it goes to stderr.
  const { status } = spawnSync('npm ci --include=dev --no-audit --no-fund', {
    cwd: fileURLToPath(root),
    shell: true,
    stdio: ['ignore', 2, 2],
  });
  if (status !== 0) console.error('"npm ci" failed. Mend what it reports, and run the command again.');
  process.exitCode = status ?? 1;
}
