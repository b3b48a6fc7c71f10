/** Steps a page through its frames, and fetches what it recorded. */
import { setTimeout as sleep } from 'node:timers/promises';
import type { Page } from 'puppeteer';
import { browserScript } from '../../../platform/own-files.ts';
import { injectScript } from './inject-script.ts';
import type { PageEvents } from './page-events.ts';
import { CONTROL_KEY, type PageControl, type PageResult, type PageStatus, START_KEY } from './protocol.ts';

/** Steps of the clock with no picture, after which the page is taken to be done: ten seconds of animation frames. */
const MAX_IDLE_STEPS = 600;
/**
 * Real time for work that cannot be watched, such as compiling an imported module, when the page waits for nothing
 * known. Before its first picture a page is given much longer.
 */
const GRACE_MS = { beforePicture: 10_000, afterPicture: 250 };
const POLL_MS = 50;
/** Enough for any chain of loads, and an end for a page that polls the network. */
const MAX_NETWORK_ROUNDS = 200;
const CHUNK_BYTES = 2 ** 23;

const CONTROL = `globalThis[Symbol.for(${JSON.stringify(CONTROL_KEY)})]`;
const START = `globalThis[Symbol.for(${JSON.stringify(START_KEY)})]`;

let script: Promise<string> | undefined;

export class PageDriver {
  /** Pictures drawn so far. */
  frames = 0;

  constructor(
    private readonly page: Page,
    private readonly events: PageEvents,
  ) {}

  async open(url: string, [width, height]: readonly [number, number], captureBytes: number): Promise<void> {
    const { page } = this;
    script ??= browserScript(new URL('./recorder.browser.ts', import.meta.url));
    await page.setViewport({ width, height, deviceScaleFactor: 1 });
    await page.emulateTimezone('UTC');
    await injectScript(page, `${await script};\n${START}(${captureBytes});`);
    // CSS animations run on the real clock, and may resize the canvas.
    await (await page.createCDPSession()).send('Animation.setPlaybackRate', { playbackRate: 0 });
    await page.goto(url, { waitUntil: 'load', timeout: 0 });
  }

  /** Until the page has drawn `wanted` pictures, or will draw no more. */
  async run(wanted: number): Promise<void> {
    let status = await this.settle(true);
    for (let idle = 0; ;) {
      idle = status.drew ? 0 : idle + 1;
      if (status.drew && ++this.frames === wanted) return;
      if (!status.drew && (!status.wantsTime || idle > MAX_IDLE_STEPS)) {
        status = await this.awaitUnwatchedWork(status);
        if (status.drew) continue;
        if (!status.wantsTime || idle > MAX_IDLE_STEPS) return;
      }
      await this.call('advance');
      status = await this.settle(false);
    }
  }

  async fetchResult(maxPixels: number): Promise<{ result: PageResult; parts: Uint8Array[] }> {
    const result = JSON.parse(await this.call('finish', maxPixels)) as PageResult;
    const bytes = Buffer.alloc(result.lengths.reduce((total, length) => total + length, 0));
    for (let start = 0; start < bytes.length; start += CHUNK_BYTES) {
      bytes.write(await this.call('readBytes', start, start + CHUNK_BYTES), start, 'base64');
    }
    let end = bytes.byteOffset;
    return {
      result,
      parts: result.lengths.map((length) => new Uint8Array(bytes.buffer, (end += length) - length, length)),
    };
  }

  private async settle(paint: boolean): Promise<PageStatus> {
    for (let round = 0; ; round++) {
      const { activity } = this.events;
      await this.events.networkIdle();
      const status = await this.call('settle', paint || round > 0);
      if (this.events.activity === activity || round === MAX_NETWORK_ROUNDS) return status;
    }
  }

  private async awaitUnwatchedWork(before: PageStatus): Promise<PageStatus> {
    let status = before;
    for (let waited = 0; !status.drew && status.wantsTime === before.wantsTime; waited += POLL_MS) {
      const isBroken = status.hasErrors || this.events.errors.length > 0;
      if (waited >= (this.frames > 0 || isBroken ? GRACE_MS.afterPicture : GRACE_MS.beforePicture)) break;
      await sleep(POLL_MS);
      status = await this.settle(false);
    }
    return status;
  }

  private call<Name extends keyof PageControl>(
    name: Name,
    ...args: Parameters<PageControl[Name]>
  ): Promise<Awaited<ReturnType<PageControl[Name]>>> {
    const outcome = this.page.evaluate(`${CONTROL}.${name}(...${JSON.stringify(args)})`);
    return outcome as Promise<Awaited<ReturnType<PageControl[Name]>>>;
  }
}
