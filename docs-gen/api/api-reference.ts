/** Gets TypeDoc's pages for a TypeScript project, from the cache or from a process of their own. */
import { fork } from 'node:child_process';
import { createHash } from 'node:crypto';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { deserialize, serialize } from 'node:v8';
import { onExit } from 'signal-exit';
import type { SourceText } from '../../analyzer/model/source.ts';
import { ContentCache } from '../../platform/content-cache.ts';
import { messageOf } from '../../platform/errors.ts';
import { ownExecArgv, ownModule } from '../../platform/own-files.ts';
import type { SiteLanguage } from '../settings.ts';
import { entryPointsOf } from './entry-points.ts';
import type { TypeDocJob, TypeDocOutput } from './typedoc-job.ts';

export type ApiReference = { kind: 'none' } | { kind: 'failed'; reason: string } | ({ kind: 'made' } & TypeDocOutput);

export interface ApiRequest {
  root: string;
  name: string;
  lang: SiteLanguage;
  /** The project's TypeScript files. TypeDoc reads no others. */
  sources: SourceText[];
  entryPoints?: string[];
  /** Stops TypeDoc, where the build has failed without it. */
  signal?: AbortSignal;
}

const TIME_LIMIT_MINUTES = 10;
const WORKER = ownModule(new URL('./typedoc-process.ts', import.meta.url));

/** Never rejects: TypeDoc's failure costs only its own section. */
export async function apiReference({
  root,
  name,
  lang,
  sources,
  entryPoints: named,
  signal,
}: ApiRequest): Promise<ApiReference> {
  try {
    const entryPoints = entryPointsOf(root, sources, named);
    if (entryPoints.length === 0) return { kind: 'none' };
    const job = { name, lang, sources, entryPoints };
    const cache = new ContentCache('typedoc');
    const key = keyOf(job);
    const cached = cache.read(key);
    const output = cached ? (deserialize(cached) as TypeDocOutput) : await runTypeDoc({ ...job, root }, signal);
    if (!cached) cache.write(key, serialize(output));
    return { kind: 'made', ...output };
  } catch (error) {
    return { kind: 'failed', reason: messageOf(error).split('\n')[0].replaceAll(root, '.') };
  }
}

function keyOf(job: Omit<TypeDocJob, 'root' | 'outDir'>): string {
  const require = createRequire(import.meta.url);
  const versions = ['typedoc', 'typescript', '@webgpu/types'].map(
    (name) => require(`${name}/package.json`).version as string,
  );
  return createHash('sha256')
    .update(readFileSync(WORKER))
    .update(JSON.stringify([process.versions.v8, versions, job]))
    .digest('hex');
}

async function runTypeDoc(job: Omit<TypeDocJob, 'outDir'>, signal?: AbortSignal): Promise<TypeDocOutput> {
  const outDir = mkdtempSync(join(tmpdir(), 'renderscope-typedoc-'));
  const child = fork(WORKER, {
    execArgv: ownExecArgv(),
    serialization: 'advanced',
    stdio: ['ignore', 'ignore', 'ignore', 'ipc'],
    signal,
  });
  const cleanUp = (): void => {
    child.kill('SIGKILL');
    rmSync(outDir, { recursive: true, force: true, maxRetries: 5 });
  };
  const forget = onExit(cleanUp);
  let timer: NodeJS.Timeout | undefined;
  try {
    return await new Promise((resolve, reject) => {
      timer = setTimeout(
        () => reject(new Error(`It took over ${TIME_LIMIT_MINUTES} minutes. Name fewer files in apiEntryPoints.`)),
        TIME_LIMIT_MINUTES * 60_000,
      );
      child.on('message', (reply: TypeDocOutput | { error: string }) =>
        'error' in reply ? reject(new Error(reply.error)) : resolve(reply),
      );
      child.on('error', reject);
      child.on('close', (code, killer) =>
        reject(new Error(`Its process ended early (${killer ?? `exit code ${code}`}).`)),
      );
      child.send({ ...job, outDir } satisfies TypeDocJob);
    });
  } finally {
    clearTimeout(timer);
    forget();
    cleanUp();
  }
}
