import { type ChildProcess, spawn } from 'node:child_process';
import { onExit } from 'signal-exit';
import { EXIT } from '../../platform/errors.ts';
import { ownExecArgv, ownModule } from '../../platform/own-files.ts';

export interface BuildOutcome {
  exitCode: number;
  /** What a failed build said. */
  error?: string;
}

/** An editor's "save all" is one change. */
const SETTLE_MILLISECONDS = 100;
const KEPT_OUTPUT = 4000;

/**
 * Runs `build`, one at a time. Each has a process of its own, so that it loads the config and the cases afresh, and so
 * that the server answers meanwhile.
 */
export class Rebuilder {
  private running: Promise<unknown> = Promise.resolve();
  private waiting?: Promise<BuildOutcome>;
  private child?: ChildProcess;

  constructor(
    private readonly args: string[],
    private readonly onBuilt: (outcome: BuildOutcome) => void,
  ) {
    onExit(() => void this.child?.kill());
  }

  /** Requests that come while a build runs share the one build after it. */
  request(): Promise<BuildOutcome> {
    this.waiting ??= this.running.then(async () => {
      await new Promise((resolve) => setTimeout(resolve, SETTLE_MILLISECONDS));
      this.waiting = undefined;
      const outcome = await this.build();
      this.onBuilt(outcome);
      return outcome;
    });
    return (this.running = this.waiting);
  }

  private build(): Promise<BuildOutcome> {
    const main = ownModule(new URL('../main.ts', import.meta.url));
    const child = (this.child = spawn(process.execPath, [...ownExecArgv(), main, 'build', ...this.args], {
      stdio: ['ignore', 'ignore', 'pipe'],
    }));
    let output = '';
    child.stderr.setEncoding('utf8').on('data', (text: string) => {
      process.stderr.write(text);
      output = (output + text).slice(-KEPT_OUTPUT);
    });
    return new Promise((resolve) => {
      child.on('error', (error) => resolve({ exitCode: EXIT.badInput, error: error.message }));
      child.on('close', (code) => {
        const error = output.slice(Math.max(0, output.lastIndexOf('error: '))).trim();
        resolve(code === 0 ? { exitCode: code } : { exitCode: code ?? EXIT.badInput, error });
      });
    });
  }
}
