/** Records an unmodified page in a browser. */
import { existsSync, realpathSync, statSync } from 'node:fs';
import { join, resolve } from 'node:path';
import type { Browser } from 'puppeteer';
import { DEFAULT_CAPTURE_BYTES } from '../../analyzer/capture/format.ts';
import { launchBrowser } from '../../platform/browser.ts';
import { messageOf, RenderscopeError } from '../../platform/errors.ts';
import { summariseAdapter } from '../../platform/gpu.ts';
import { DEFAULT_IMAGE_PIXELS } from '../../platform/image.ts';
import { isInside, portablePath } from '../../platform/paths.ts';
import { sweepBrowserAfterExit } from '../cleanup/browser-leftovers.ts';
import { PageDriver } from './page/drive-page.ts';
import { PageEvents } from './page/page-events.ts';
import { serveFolder } from './page/serve-folder.ts';
import { checkPictureSize, noPicture } from './read-picture.ts';
import type { Recording, RecordOptions } from './recording.ts';
import { buildCapture } from './resolve/build-capture.ts';
import { emptyTrace } from './trace.ts';
import { TIMED_OUT, withDeadline } from './with-deadline.ts';

const DEFAULT_TIMEOUT_MS = 120_000;
const CLOSE_PATIENCE_MS = 5000;
const NO_ADAPTER = { vendor: '', architecture: '', device: '', description: '', isFallbackAdapter: false };

export interface UrlOptions extends RecordOptions {
  /** Of the viewport. The picture has the canvas's own size. */
  size: readonly [width: number, height: number];
  /** Pictures to wait for; the last is the image. Default 1. A page that stops drawing sooner is no error. */
  frames?: number;
  /** From `launchBrowser({ webgpu: true })`. By default one is started, and closed again. */
  browser?: Browser;
}

export interface PageOptions extends UrlOptions {
  /** The folder to serve. */
  root: string;
  /** A path from `root`, with or without a `?query` or `#fragment`. */
  page: string;
}

type Fetched = Awaited<ReturnType<PageDriver['fetchResult']>>;

/** A fault of the page is one of `errors`; a missing page or browser, or a size past a limit, throws. */
export async function recordPage(options: PageOptions): Promise<Recording> {
  const address = addressOf(options.root, options.page);
  const server = await serveFolder(options.root);
  try {
    return await recordUrl(`${server.origin}/${address}`, options);
  } finally {
    server.close();
  }
}

export async function recordUrl(url: string, options: UrlOptions): Promise<Recording> {
  checkPictureSize(options.size, options.limits);
  const { events, fetched } = await visit(url, options);
  const { result, parts = [] } = fetched ?? {};
  if (result?.size) checkPictureSize(result.size, options.limits);
  const pixels = result?.size && parts.pop();
  const image =
    result?.size && pixels
      ? { width: result.size[0], height: result.size[1], data: new Uint8Array(pixels) }
      : noPicture();

  const errors = [...events.errors, ...(result?.errors ?? [])];
  const notes = [...events.notes].sort();
  const obstacles = (result?.obstacles ?? []).map((text) => events.withoutOrigin(text));
  if (!pixels && (errors.length === 0 || obstacles.length > 0)) {
    const problem = result?.adapter ? 'The page drew on no WebGPU canvas.' : 'The page asked for no WebGPU device.';
    errors.push({
      kind: 'no-picture',
      message: [problem, ...obstacles, ...notes].join(' '),
    });
  }
  // A program may label a texture with its address.
  const labels = (result?.trace.labels ?? []).map(([id, label]): [number, string] => [id, events.withoutOrigin(label)]);
  const trace = result
    ? { ...result.trace, labels, data: parts, notes: [...result.trace.notes, ...notes] }
    : emptyTrace();
  const adapter = summariseAdapter((result?.adapter ?? NO_ADAPTER) as GPUAdapterInfo);
  return { ...(await buildCapture(trace, errors, options)), image, adapter };
}

async function visit(url: string, options: UrlOptions): Promise<{ events: PageEvents; fetched?: Fetched }> {
  const { size, frames = 1, timeout = DEFAULT_TIMEOUT_MS, limits } = options;
  const browser = options.browser ?? (await launchBrowser({ webgpu: true }));
  const withdraw = options.browser ? undefined : sweepBrowserAfterExit(browser);
  let close = (): Promise<void> => browser.close();
  try {
    const page = await browser.newPage();
    if (options.browser) close = () => page.close();
    const events = new PageEvents(page, new URL(url).origin);
    const driver = new PageDriver(page, events);
    const crashed = new Promise<never>((_, reject) => page.once('error', reject));
    const record = async (): Promise<Fetched> => {
      await driver.open(url, size, limits?.captureBytes ?? DEFAULT_CAPTURE_BYTES);
      await driver.run(frames);
      return driver.fetchResult(limits?.imagePixels ?? DEFAULT_IMAGE_PIXELS);
    };
    try {
      const fetched = await withDeadline(Promise.race([record(), crashed]), timeout);
      if (fetched !== TIMED_OUT) return { events, fetched };
      events.report(
        'timeout',
        `The page had drawn ${driver.frames} of ${frames} frames after ${timeout} ms. Raise the timeout.`,
      );
    } catch (error) {
      if (!events.errors.some(({ kind }) => kind === 'load')) {
        events.report('crash', `The page crashed or went to another address: ${messageOf(error).split('\n')[0]}`);
      }
    }
    return { events };
  } finally {
    const outcome = await withDeadline(
      close().catch(() => {}),
      CLOSE_PATIENCE_MS,
    );
    // A shader that never ends keeps the browser from closing.
    if (outcome === TIMED_OUT && !options.browser) browser.process()?.kill('SIGKILL');
    withdraw?.();
  }
}

/** The page's path and query in a URL. A `?` or `#` is part of the name where a file has that name. */
function addressOf(root: string, page: string): string {
  const cuts = [page.length, ...[...page.matchAll(/[?#]/g)].map(({ index }) => index).reverse()];
  const cut = cuts.find((at) => existsSync(resolve(root, page.slice(0, at)))) ?? page.length;
  let file = resolve(root, page.slice(0, cut));
  if (statSync(file, { throwIfNoEntry: false })?.isDirectory()) {
    file = join(file, 'index.html');
    if (!existsSync(file)) throw new RenderscopeError(`The folder ${page} has no index.html.`, 'Name the page itself.');
  }
  if (!existsSync(file))
    throw new RenderscopeError(`The page ${page} does not exist in ${root}.`, 'Paths are relative to the config file.');
  if (!isInside(resolve(root), file) || !isInside(realpathSync(root), realpathSync(file))) {
    throw new RenderscopeError(
      `The page ${page} lies outside ${root}, the only folder that is served.`,
      'Move the config file up, to a folder that holds the page.',
    );
  }
  return portablePath(root, file).split('/').map(encodeURIComponent).join('/') + page.slice(cut);
}
