/**
 * Vitest schedules the cases, through its interface for custom pools. Its own forks would load a test runner and a
 * module transformer for each case, and could not stop one that blocks its thread.
 */
import { EventEmitter } from 'node:events';
import { basename, join } from 'node:path';
import { Writable } from 'node:stream';
import type { PoolWorker, TestSpecification, WorkerRequest } from 'vitest/node';
import { messageOf, UnavailableError } from '../../platform/errors.ts';
import { withTemporaryFolder } from '../cleanup/temporary.ts';

const POOL = 'renderscope';

type Task = () => Promise<void>;

/** Runs the task that a specification's file name numbers, and answers Vitest as one of its own workers would. */
class TaskWorker extends EventEmitter implements PoolWorker {
  readonly name = POOL;

  constructor(private readonly run: (index: number) => Promise<void>) {
    super();
  }

  send(request: WorkerRequest): void {
    const answer = (type: string): void =>
      queueMicrotask(() => this.emit('message', { __vitest_worker_response__: true, type }));
    if (request.type === 'start') answer('started');
    if (request.type === 'stop') answer('stopped');
    if (request.type === 'run')
      void this.run(Number(basename(request.context.files[0].filepath))).then(() => answer('testfileFinished'));
  }

  deserialize(data: unknown): unknown {
    return data;
  }

  async start(): Promise<void> {}

  async stop(): Promise<void> {}
}

/** Call it early: Vitest can load while the case files do. */
export async function loadVitest(): Promise<typeof import('vitest/node')> {
  try {
    return await import('vitest/node');
  } catch (error) {
    throw new UnavailableError(
      `Vitest does not load: ${messageOf(error).split('\n')[0]}`,
      'Run "npm install --include=optional".',
    );
  }
}

/** Runs the tasks in order, `workers` at a time. If one throws, no more are started and its error is thrown. */
export async function runOnVitest(tasks: Task[], workers: number): Promise<void> {
  const { createVitest, BaseSequencer } = await loadVitest();
  const errors: unknown[] = [];
  const run = async (index: number): Promise<void> => {
    if (errors.length === 0) await tasks[index]().catch((error: unknown) => errors.push(error));
  };
  class InOrder extends BaseSequencer {
    override async sort(specifications: TestSpecification[]): Promise<TestSpecification[]> {
      return specifications;
    }
  }

  const environment = { ...process.env };
  const silence = new Writable({ write: (_chunk, _encoding, done) => done() });
  // An empty root keeps Vite from reading the user's config, or writing to their project.
  await withTemporaryFolder(async (root) => {
    const vitest = await createVitest(
      'test',
      {
        root,
        config: false,
        watch: false,
        cache: false,
        reporters: [{}],
        maxWorkers: workers,
        passWithNoTests: true,
        pool: { name: POOL, createPoolWorker: () => new TaskWorker(run) },
        sequence: { sequencer: InOrder },
      },
      { envDir: false, css: { postcss: {} } },
      { stdout: silence, stderr: silence },
    );
    try {
      restoreEnvironment(environment);
      const project = vitest.getRootProject();
      const specifications = tasks.map((_, index) => project.createSpecification(join(root, String(index))));
      errors.push(...(await vitest.runTestSpecifications(specifications)).unhandledErrors);
    } finally {
      await vitest.close();
    }
  });
  if (errors.length > 0) throw errors[0];
}

/** Vite sets `NODE_ENV` and others, and a case must see what the user's shell had. */
function restoreEnvironment(saved: NodeJS.ProcessEnv): void {
  for (const name of Object.keys(process.env)) if (!Object.hasOwn(saved, name)) delete process.env[name];
  Object.assign(process.env, saved);
}
