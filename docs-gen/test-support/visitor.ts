import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import type { AxeResults } from 'axe-core';
import type { Browser, Page } from 'puppeteer';

const AXE = readFileSync(createRequire(import.meta.url).resolve('axe-core/axe.min.js'), 'utf8');

export interface Visitor {
  page: Page;
  /** Console errors, failed requests, and any request that leaves the site. */
  faults: string[];
  open(path: string): Promise<unknown>;
  /** Where the tab is, from the site's root. */
  path(): string;
  text(selector: string): Promise<string>;
  follow(action: () => Promise<unknown>): Promise<unknown>;
  /** Scrolls to each diagram, unfolding it where `unfold`, and gives the states in which they end. */
  drawAll(unfold?: boolean): Promise<string[]>;
  /** Opens search from the keyboard, and gives the text of each match. */
  search(query: string): Promise<string[]>;
  /** What axe-core finds serious or critical. */
  barriers(): Promise<string[]>;
}

/** A tab on the site at `base`. */
export async function visit(browser: Browser, base: string): Promise<Visitor> {
  const page = await browser.newPage();
  page.setDefaultTimeout(60_000);
  await page.setViewport({ width: 1440, height: 900 });
  const faults: string[] = [];
  const note = (fault: unknown) => faults.push(`${page.url()}: ${String(fault)}`);
  page.on('pageerror', note);
  page.on('console', (message) => message.type() === 'error' && note(message.text()));
  page.on(
    'request',
    (request) => request.url().startsWith(base) || /^(data|blob):/.test(request.url()) || note(request.url()),
  );

  return {
    page,
    faults,
    open: (path: string) => page.goto(base + path),
    path: () => decodeURIComponent(page.url().slice(base.length)),
    text: (selector: string) => page.$eval(selector, (element) => (element as HTMLElement).innerText),
    follow: (action: () => Promise<unknown>) => Promise.all([page.waitForNavigation(), action()]),

    async drawAll(unfold = true): Promise<string[]> {
      if (unfold) await page.$$eval('details:has([data-figure])', (all) => all.forEach((item) => (item.open = true)));
      const states: string[] = [];
      for (const figure of await page.$$('[data-figure]')) {
        if (!(await figure.evaluate((element) => element.checkVisibility()))) continue;
        await figure.evaluate((element) => element.scrollIntoView());
        await page.waitForFunction(
          (element) => /drawn|empty|failed/.test(element.getAttribute('data-state') ?? ''),
          {},
          figure,
        );
        states.push(
          await figure.evaluate((element) =>
            element.querySelector('svg g.node') ? element.getAttribute('data-state')! : 'blank',
          ),
        );
      }
      return states;
    },

    async search(query: string): Promise<string[]> {
      await page.keyboard.press('Escape');
      await page.keyboard.press('/');
      await page.keyboard.sendCharacter(query);
      const typed = await page.evaluate(() => document.querySelector<HTMLInputElement>('dialog[open] input')?.value);
      if (typed !== query) throw new Error(`Search did not take "${query}". Its field holds: ${typed}`);
      await page.waitForFunction(() => !document.querySelector('dialog [role=status]')!.textContent.endsWith('…'));
      return page.$$eval('[role=option]', (options) => options.map((option) => option.textContent));
    },

    async barriers(): Promise<string[]> {
      await page.evaluate(AXE);
      const { violations } = (await page.evaluate(
        'axe.run({ resultTypes: ["violations"], iframes: false, preload: false })',
      )) as AxeResults;
      return violations
        .filter(({ impact }) => impact === 'serious' || impact === 'critical')
        .map(
          ({ id, nodes }) =>
            `${page.url().slice(base.length)}: ${id}: ${nodes[0].html.slice(0, 120)} ${nodes[0].failureSummary}`,
        );
    },
  };
}
