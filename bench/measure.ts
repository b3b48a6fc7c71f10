/** Times whole commands, and watches the memory of all the processes that they start. */
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

export interface Sample {
  milliseconds: number;
  /** Resident memory, summed over the process tree. Known on Linux only. */
  peakBytes?: number;
}

export interface RunOptions {
  cwd?: string;
  env?: Record<string, string>;
}

export const REPOSITORY = fileURLToPath(new URL('..', import.meta.url));

const MEMORY_POLL_MILLISECONDS = 25;

/** Runs a command to its end. One that fails stops the row: its time would mean nothing. */
export async function timeCommand(
  command: string,
  args: string[],
  { cwd, env }: RunOptions = {},
): Promise<Sample & { stdout: string }> {
  const started = performance.now();
  const child = spawn(command, args, { cwd, env: { ...process.env, ...env }, stdio: ['ignore', 'pipe', 'pipe'] });
  const tails = { stdout: '', stderr: '' };
  for (const name of ['stdout', 'stderr'] as const) {
    child[name].on(
      'data',
      (chunk: Buffer) => (tails[name] = (tails[name] + chunk.subarray(-4000).toString()).slice(-4000)),
    );
  }
  let peakBytes = 0;
  const poll = setInterval(
    () => (peakBytes = Math.max(peakBytes, residentBytes(String(child.pid)))),
    MEMORY_POLL_MILLISECONDS,
  );
  const [code] = await once(child, 'close').finally(() => clearInterval(poll));
  if (code !== 0) throw new Error(`${command} ${args.join(' ')} exited with ${code}:\n${tails.stderr}`);
  return { milliseconds: performance.now() - started, peakBytes: peakBytes || undefined, stdout: tails.stdout };
}

/** The built command line, as an installed package runs it. */
export function timeRenderscope(args: string[], options?: RunOptions): ReturnType<typeof timeCommand> {
  return timeCommand(process.execPath, [`${REPOSITORY}dist/cli/main.js`, ...args], options);
}

/** Runs the contenders in turn, so that a change in the machine's load falls on all of them. */
export async function inTurn(rounds: number, ...contenders: (() => Promise<Sample>)[]): Promise<Sample[][]> {
  const samples = contenders.map((): Sample[] => []);
  for (let round = 0; round < rounds; round++) {
    for (const [index, run] of contenders.entries()) samples[index].push(await run());
  }
  return samples;
}

function residentBytes(pid: string): number {
  try {
    const own = Number(/VmRSS:\s*(\d+)/.exec(readFileSync(`/proc/${pid}/status`, 'utf8'))?.[1] ?? 0) * 1024;
    const children = readdirSync(`/proc/${pid}/task`).flatMap(
      (task) => readFileSync(`/proc/${pid}/task/${task}/children`, 'utf8').match(/\d+/g) ?? [],
    );
    return children.reduce((sum, child) => sum + residentBytes(child), own);
  } catch {
    return 0;
  }
}
