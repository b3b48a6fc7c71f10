/** Runs a script in a page, and in each of its frames and workers, before their own scripts. */
import type { CDPSession, Page } from 'puppeteer';

export async function injectScript(page: Page, expression: string): Promise<void> {
  await page.evaluateOnNewDocument(expression);
  page.on('workercreated', (worker) => {
    // A worker may end at any moment.
    if (isOwnWorker(worker.url(), page.url())) injectIntoWorker(worker.client, expression).catch(() => {});
  });
}

/**
 * A new worker stands still until Puppeteer has told its listeners, so what is sent at once comes first. It has no
 * globals yet, so the script waits for a breakpoint before the worker's first statement.
 */
async function injectIntoWorker(session: CDPSession, expression: string): Promise<void> {
  await Promise.all([
    new Promise((resolve) => session.once('Debugger.paused', resolve)),
    session.send('Debugger.enable'),
    session.send('Debugger.setInstrumentationBreakpoint', { instrumentation: 'beforeScriptExecution' }),
  ]);
  await session.send('Runtime.evaluate', { expression, disableBreaks: true });
  await session.send('Debugger.disable');
}

/** A worker of a frame from another origin is left alone, like that frame. A `data:` address has no origin. */
function isOwnWorker(address: string, pageAddress: string): boolean {
  return address.startsWith('data:') || URL.parse(address)?.origin === URL.parse(pageAddress)?.origin;
}
