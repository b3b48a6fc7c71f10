/** Has a second process clear up after this one, since a process that is killed cannot do so itself. */
import { spawn } from 'node:child_process';
import type { Socket } from 'node:net';
import { tmpdir } from 'node:os';
import { ownExecArgv, ownModule } from '../../platform/own-files.ts';

export type Leftover =
  /** A child to end. One that blocks its thread never notices that its parent has gone. */
  | { kind: 'process'; pid: number }
  /** A temporary folder to remove. */
  | { kind: 'folder'; path: string }
  /** A folder that is being replaced, and must be put back if this process dies half-way. */
  | { kind: 'swap'; path: string };

/** One line of JSON to the sweeper. With no leftover, it withdraws that number. */
export type Notice = [number: number, leftover?: Leftover];

let sweeper: Socket | undefined;
let count = 0;

/** `leftover` is dealt with as soon as this process has gone, unless the returned function is called first. */
export function sweepAfterExit(leftover: Leftover): () => void {
  const number = count++;
  notify([number, leftover]);
  return () => notify([number]);
}

function notify(notice: Notice): void {
  (sweeper ??= startSweeper())?.write(`${JSON.stringify(notice)}\n`);
}

function startSweeper(): Socket | undefined {
  const script = ownModule(new URL('./sweeper.ts', import.meta.url));
  // Detached, it outlives a signal to the whole process group. It needs none of the user's preloads or certificates.
  const child = spawn(process.execPath, [...ownExecArgv(), script, String(process.pid)], {
    cwd: tmpdir(),
    env: { ...process.env, NODE_OPTIONS: undefined, NODE_EXTRA_CA_CERTS: undefined },
    stdio: ['pipe', 'ignore', 'ignore'],
    detached: true,
    windowsHide: true,
  });
  // The run goes on without it: every exit that this process can see is cleared up here too.
  child.on('error', () => {}).unref();
  return (child.stdin as Socket | undefined)?.on('error', () => {}).unref();
}
