import type { Browser } from 'puppeteer';
import { sweepAfterExit } from './leftovers.ts';

const PROFILE_FLAG = '--user-data-dir=';

/**
 * Ends a browser that we launched, and removes its temporary profile, if this process goes before the returned function
 * is called. Left to itself, a browser with a busy page takes many seconds to end, and writes its profile last.
 */
export function sweepBrowserAfterExit(browser: Browser): () => void {
  const { pid, spawnargs = [] } = browser.process() ?? {};
  if (pid === undefined) return () => {};
  const profile = spawnargs.find((argument) => argument.startsWith(PROFILE_FLAG))?.slice(PROFILE_FLAG.length);
  const withdrawals = [
    // Except on Windows, Puppeteer makes the browser the leader of a process group, which a negative number names.
    sweepAfterExit({ kind: 'process', pid: process.platform === 'win32' ? pid : -pid }),
    ...(profile ? [sweepAfterExit({ kind: 'folder', path: profile })] : []),
  ];
  return () => withdrawals.forEach((withdraw) => withdraw());
}
