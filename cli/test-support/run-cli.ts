import { type ChildProcess, spawn } from 'node:child_process';
import { mkdirSync, mkdtempSync, realpathSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { ownExecArgv } from '../../platform/own-files.ts';

export const REPOSITORY = fileURLToPath(new URL('../..', import.meta.url));

/** A folder outside the repository, holding `files`. It goes when the run of the tests ends. */
export function tempProject(files: Record<string, string | Uint8Array> = {}): string {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), 'renderscope-test-')));
  for (const [path, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), content);
  }
  return folder;
}

interface CliOptions {
  cwd?: string;
  env?: Record<string, string>;
}

/** The environment, without what the test runner has added. */
export function shellEnvironment(): NodeJS.ProcessEnv {
  return Object.fromEntries(Object.entries(process.env).filter(([name]) => !/^(VITEST|NODE_ENV$|TEST$)/.test(name)));
}

/** Starts the command line from source. */
export function startCli(args: string[], { cwd = REPOSITORY, env }: CliOptions = {}): ChildProcess {
  const main = join(REPOSITORY, 'cli/main.ts');
  return spawn(process.execPath, [...ownExecArgv(), main, ...args], {
    cwd,
    env: { ...shellEnvironment(), ...env },
  });
}

export function finished(child: ChildProcess): Promise<{ code: number | null; stdout: string; stderr: string }> {
  const output = { stdout: '', stderr: '' };
  child.stdout?.setEncoding('utf8').on('data', (text) => (output.stdout += text));
  child.stderr?.setEncoding('utf8').on('data', (text) => (output.stderr += text));
  return new Promise((resolve, reject) =>
    child.on('error', reject).on('close', (code) => resolve({ code, ...output })),
  );
}

export function runCli(args: string[], options?: CliOptions): ReturnType<typeof finished> {
  return finished(startCli(args, options));
}
