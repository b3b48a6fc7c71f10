import { createRequire } from 'node:module';
import { pathToFileURL } from 'node:url';
import { Worker } from 'node:worker_threads';
import { ownModule } from './own-files.ts';

const RESOURCE_LIMITS = {
  // Trees die young: with room for a file's worth of them, the collector has little to copy.
  maxYoungGenerationSizeMb: 96,
  // The main thread's, so that a file is too deep on both or on neither.
  stackSizeMb: 1.2,
};

/** Runs one of our modules, given as `new URL('./name.ts', import.meta.url)`, in a thread of its own. */
export function startThread(module: URL, workerData: unknown): Worker {
  const script = ownModule(module);
  const options = { workerData, execArgv: [], resourceLimits: RESOURCE_LIMITS };
  if (!script.endsWith('.ts')) return new Worker(script, options);
  // In a checkout. On Node 20, `--import tsx` does not reach into a thread.
  const loader = createRequire(import.meta.url)
    .resolve('tsx/esm/api')
    .replace(/\.cjs$/, '.mjs');
  const load = (path: string): string => `import(${JSON.stringify(pathToFileURL(path).href)})`;
  const start = `${load(loader)}.then((tsx) => tsx.register()).then(() => ${load(script)})`;
  return new Worker(start, { ...options, eval: true });
}
