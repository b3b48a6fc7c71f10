/** Loaded with `--import` before a user's script: gives it a GPU, records it, and saves the trace however it ends. */
import { writeFileSync } from 'node:fs';
import { createRequire, Module, register } from 'node:module';
import { pathToFileURL } from 'node:url';
import { serialize } from 'node:v8';
import { RenderscopeError } from '../../../platform/errors.ts';
import { findGpu } from '../../../platform/gpu.ts';
import { ownModule } from '../../../platform/own-files.ts';
import { describeThrow } from '../describe-throw.ts';
import { provideNavigatorGpu } from '../navigator-gpu.ts';
import { Recorder } from '../recorder.ts';
import { prototypeOf } from '../snapshot.ts';
import { wrapMethod } from '../wrap-method.ts';
import { FrameFinder } from './frame-finder.ts';
import { JOB_VARIABLE, type ScriptEnd, type ScriptJob, type ScriptResult } from './protocol.ts';

/** The share of one core above which a script is still at work. */
const BUSY_SHARE = 0.02;

class ScriptRecording {
  private readonly finder = new FrameFinder();
  private readonly recorder: Recorder;
  private end: ScriptEnd = 'exit';
  private frames = 1;
  private calls = 0;
  private hasSubmitted = false;

  constructor(private readonly job: ScriptJob) {
    this.recorder = new Recorder({
      captureBytes: job.captureBytes,
      mayDestroy: true,
      observe: (...call) => this.observe(...call),
    });
    process.on('uncaughtExceptionMonitor', (error) => {
      const isHandled = process.listenerCount('uncaughtException') > 0;
      if (!isHandled) this.recorder.report({ kind: 'throw', message: describeThrow(error) });
    });
    process.once('beforeExit', () => this.recorder.hasOpenScopes && void this.recorder.drain());
    process.on('exit', () => save(job, { trace: this.recorder.finish(), errors: this.recorder.errors, end: this.end }));
    setTimeout(() => this.stop('timeout'), job.timeout).unref();
    this.watchForIdleness();
  }

  private observe(method: string, self: object, result: unknown, args: unknown[]): void {
    this.calls++;
    this.hasSubmitted ||= method === 'submit';
    if (!this.finder.startsFrame(method, self, result, args)) return;
    if (++this.frames > this.job.frames) this.stop('frames');
    this.recorder.endFrame();
  }

  /** Loading assets takes CPU time, and so does waiting for the GPU, which Dawn polls. */
  private watchForIdleness(): void {
    const [calls, usage] = [this.calls, process.cpuUsage()];
    setTimeout(() => {
      const { user, system } = process.cpuUsage(usage);
      const isBusy = (user + system) / 1000 > this.job.idleTimeout * BUSY_SHARE;
      if (this.hasSubmitted && this.calls === calls && !isBusy) this.stop('idle');
      this.watchForIdleness();
    }, this.job.idleTimeout).unref();
  }

  private stop(end: ScriptEnd): never {
    this.end = end;
    process.exit(0);
  }
}

function save({ resultFile }: ScriptJob, result: ScriptResult): void {
  writeFileSync(resultFile, serialize(result));
}

/** Dawn aborts if an instance from `create()` is collected, which a longer life under capture would make likelier. */
function holdInstances(): void {
  const instances = new Set<object>();
  wrapMethod(
    prototypeOf('GPU'),
    'requestAdapter',
    (original) =>
      function (...args) {
        instances.add(this);
        return original.apply(this, args);
      },
  );
}

/** `require('webgpu')` must give our copy too, and module hooks do not see it. */
function redirectRequire(): void {
  const path = createRequire(import.meta.url).resolve('webgpu');
  wrapMethod(
    Module.prototype,
    'require',
    (original) =>
      function (specifier) {
        return original.call(this, specifier === 'webgpu' ? path : specifier);
      },
  );
}

async function start(job: ScriptJob): Promise<void> {
  try {
    provideNavigatorGpu((await findGpu()).gpu);
  } catch (error) {
    if (!(error instanceof RenderscopeError)) throw error;
    save(job, { unavailable: { problem: error.problem, remedy: error.remedy, exitCode: error.exitCode } });
    process.exit(error.exitCode);
  }
  register(pathToFileURL(ownModule(new URL('./module-hooks.ts', import.meta.url))));
  redirectRequire();
  holdInstances();
  new ScriptRecording(job);
}

// The script's own workers and children inherit `--import`, and must not record over it.
const job = process.env[JOB_VARIABLE];
delete process.env[JOB_VARIABLE];
if (job) await start(JSON.parse(job) as ScriptJob);
