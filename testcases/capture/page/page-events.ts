/** Watches a page from outside, for its faults and its requests. */
import { setTimeout as sleep } from 'node:timers/promises';
import type { HTTPRequest, Page } from 'puppeteer';
import { describeThrow } from '../describe-throw.ts';
import type { ProgramError } from '../trace.ts';

const MAX_ERRORS = 20;
/** A request that is still open after this long is taken to be endless. */
const PATIENCE_MS = 15_000;
const POLL_MS = 10;
/** These stay open, or load at the browser's pleasure. */
const ENDLESS = new Set(['eventsource', 'websocket', 'media', 'ping', 'prefetch', 'other']);

export class PageEvents {
  readonly errors: ProgramError[] = [];
  /** Failed loads of what is not code. The page may well expect them. */
  readonly notes = new Set<string>();
  /** Goes up whenever a request starts or ends. */
  activity = 0;
  private readonly open = new Map<HTTPRequest, number>();
  /** The end of a request for one of these is not always told. The worker itself is waited for, in the page. */
  private readonly workerScripts = new Set<string>();
  private readonly refused = new WeakSet<HTTPRequest>();

  constructor(
    page: Page,
    private readonly origin: string,
  ) {
    page.on('pageerror', (error) => this.report('page-error', describeThrow(error)));
    page.on('dialog', (dialog) => void dialog.dismiss().catch(() => {}));
    page.on('workercreated', (worker) => this.workerScripts.add(worker.url()));
    page.on('request', (request) => {
      if (ENDLESS.has(request.resourceType()) || isOfForeignFrame(request, page)) return;
      this.open.set(request, Date.now());
      this.activity++;
    });
    page.on(
      'response',
      (response) => response.status() >= 400 && this.failed(response.request(), `status ${response.status()}`),
    );
    page.on('requestfinished', (request) => this.closed(request));
    page.on('requestfailed', (request) => {
      const reason = request.failure()?.errorText ?? 'no reason given';
      if (!reason.includes('ABORTED')) this.failed(request, reason);
      this.closed(request);
    });
  }

  /** The port differs from run to run. */
  withoutOrigin(text: string): string {
    return text.replaceAll(`${this.origin}/`, '');
  }

  report(kind: ProgramError['kind'], text: string): void {
    const message = this.withoutOrigin(text);
    const known = this.errors.some((error) => error.message === message);
    if (!known && this.errors.length < MAX_ERRORS) this.errors.push({ kind, message });
  }

  async networkIdle(): Promise<void> {
    const isAwaited = ([request, since]: [HTTPRequest, number]): boolean =>
      Date.now() - since < PATIENCE_MS && !this.workerScripts.has(request.url());
    while ([...this.open].some(isAwaited)) await sleep(POLL_MS, 0, { ref: false });
  }

  private closed(request: HTTPRequest): void {
    if (this.open.delete(request)) this.activity++;
  }

  private failed(request: HTTPRequest, reason: string): void {
    if (this.refused.has(request)) return;
    this.refused.add(request);
    const message = `${this.withoutOrigin(request.url())} did not load (${reason}).`;
    const isPage = request.isNavigationRequest() && request.frame()?.parentFrame() === null;
    if (isPage || request.resourceType() === 'script') this.report('load', message);
    else if (!request.url().endsWith('/favicon.ico')) this.notes.add(message);
  }
}

/** Such a frame runs on the real clock, and may poll for ever. */
function isOfForeignFrame(request: HTTPRequest, page: Page): boolean {
  const address = request.frame()?.url() ?? '';
  return address.startsWith('http') && URL.parse(address)?.origin !== URL.parse(page.url())?.origin;
}
