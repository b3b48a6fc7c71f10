import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { createRequire } from 'node:module';
import type { AddressInfo } from 'node:net';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { pathToFileURL } from 'node:url';
import type { Browser, Page } from 'puppeteer';
import sirv from 'sirv';
import { afterAll, afterEach, beforeAll, expect, it, onTestFinished } from 'vitest';
import { tempProject } from '../cli/test-support/run-cli.ts';
import { launchBrowser } from '../platform/browser.ts';
import type { SuiteRun } from '../testcases/results.ts';
import { judge } from '../testcases/test-support/judge.ts';
import { filesIn, scene } from '../testcases/test-support/scenes.ts';
import { writeEvidence } from '../testcases/verdict/evidence.ts';
import { MARKUP, sampleCase, sampleResults } from './test-support/sample-results.ts';
import { writeReport } from './write-report.ts';

const AXE = readFileSync(createRequire(import.meta.url).resolve('axe-core/axe.min.js'), 'utf8');

let browser: Browser;
let run: SuiteRun;
let folder: string;
const faults: string[] = [];

beforeAll(async () => {
  const root = tempProject();
  const changed = {
    id: 'fog #1',
    title: MARKUP,
    steps: [MARKUP, 'b'],
    render: scene({ density: 0.4, edit: ['0.75);', `0.5); // ${MARKUP}`] }),
  };
  run = { ...sampleResults([], { stale: [MARKUP] }), folder: tempProject() };
  for (const fields of [{ id: 'same' }, changed]) {
    await judge(root, { id: fields.id }, true);
    const { result, evidence } = await judge(root, fields);
    run.cases.push({ ...result, durationMs: 1500, files: await writeEvidence(run.folder, result.id, evidence) });
  }
  run.cases.push(
    sampleCase(MARKUP, {
      status: 'error',
      failures: [{ kind: 'throw', message: `${MARKUP}\u0000\ud800` }],
      output: MARKUP,
    }),
    sampleCase('later', { status: 'skipped' }),
  );
  folder = join(tempProject(), '报告 #1 100%');
  await writeReport(run, folder);
  browser = await launchBrowser();
});
afterAll(() => browser.close());
afterEach(() => expect(faults.splice(0)).toEqual([]));

async function open(url = pathToFileURL(join(folder, 'index.html')).href, width = 1280): Promise<Page> {
  const page = await browser.newPage();
  onTestFinished(() => page.close());
  page.on('pageerror', (error) => faults.push(String(error)));
  page.on('console', (message) => message.type() === 'error' && faults.push(message.text()));
  page.on(
    'request',
    (request) => /^(file:|data:|http:\/\/127\.0\.0\.1:)/.test(request.url()) || faults.push(request.url()),
  );
  await page.setViewport({ width, height: 900 });
  await page.goto(url);
  return page;
}

const shown = (page: Page, selector: string): Promise<string[]> =>
  page.$$eval(selector, (elements) =>
    elements.filter((element) => element.checkVisibility()).map((element) => element.textContent),
  );

/** Clicks the middle of pixel 16,48 in the failed case's actual picture. */
async function clickPixel(page: Page): Promise<void> {
  const canvas = (await page.$$('.case.failed .panes .canvas'))[1];
  const { width } = (await canvas.boundingBox())!;
  await canvas.click({ offset: { x: (16.5 / 64) * width, y: (48.5 / 64) * width } });
}

it('shows the pictures, the causes, the diff and the frame graph from disk, with markup inert', async () => {
  const page = await open();
  expect(await shown(page, 'h2')).toEqual([MARKUP, MARKUP, 'same', 'later']);
  expect(
    await page.$$eval('.case.failed .panes img', (images) => images.map(({ naturalWidth }) => naturalWidth)),
  ).toEqual([64, 64, 64]);
  expect((await shown(page, '.causes li')).join()).toMatch(/fog\.density.*0\.1.*0\.4/);
  expect(await shown(page, '.diff .removed')).toEqual([expect.stringContaining('0.75')]);
  expect(await shown(page, '.accept code')).toEqual(['npx renderscope test "fog #1" --update']);
  expect(await shown(page, '[data-accepted]')).toEqual([]);

  await page.click('.case.failed .frame summary');
  await page.waitForSelector('.frame [data-state="drawn"] svg');
  expect(await page.evaluate(() => 'markupRan' in window)).toBe(false);
});

it('filters by verdict and by text, and reveals the case that a link names', async () => {
  const page = await open();
  await page.click('[data-filter="passed"]');
  expect([await shown(page, 'h2'), await shown(page, '.index .name')]).toEqual([['same'], ['same']]);
  await page.type('.index input', 'fog');
  expect(await shown(page, '.no-match')).toEqual(['No case matches.']);
  await page.goto(`${page.url()}#case=later`);
  await page.waitForSelector('[data-id="later"]', { visible: true });
});

it('slides and zooms by keyboard, and names the pixel that is clicked', async () => {
  const page = await open();
  const press = async (selector: string, key: 'Enter' | 'ArrowRight' | 'End'): Promise<void> => {
    await page.focus(`.case.failed ${selector}`);
    await page.keyboard.press(key);
  };
  await clickPixel(page);
  expect(await shown(page, '.case.failed .explain code')).toEqual(['npx renderscope explain "fog #1" --pixel 16,48']);

  await press('button[data-mode="slider"]', 'Enter');
  await press('.slider input', 'ArrowRight');
  expect(await page.$eval('.over', (image) => getComputedStyle(image).clipPath)).toContain('49%');
  await press('.zoom input', 'End');
  const [zoom, x] = await page.$eval('.slider .pane', (pane) => [
    pane.scrollWidth / pane.clientWidth,
    (pane.scrollLeft + pane.clientWidth / 2) / pane.scrollWidth,
  ]);
  expect([Math.round(zoom), Math.floor(x * 64)]).toEqual([32, 16]);
});

it('accepts a baseline and opens an explanation when it is served, under any path', async () => {
  const calls: string[] = [];
  const files = sirv(folder, { dev: true });
  const html = readFileSync(join(folder, 'index.html'), 'utf8').replace(
    '</head>',
    '<meta name="renderscope-serve" content="1"></head>',
  );
  const server = createServer(async (request, response) => {
    if (request.url?.startsWith('/a/b/')) {
      request.url = request.url.slice('/a/b'.length);
      return request.url === '/' ? response.end(html) : files(request, response);
    }
    if (request.url?.startsWith('/__renderscope/'))
      calls.push(`${request.method} ${request.url} ${await text(request)}`);
    response.end('{}');
  });
  await new Promise<void>((listening) => server.listen(0, '127.0.0.1', listening));
  onTestFinished(() => void server.close());

  const page = await open(`http://127.0.0.1:${(server.address() as AddressInfo).port}/a/b/`);
  await page.click('[data-accepted]');
  await page.waitForSelector('.accept [role="status"]::-p-text(Accepted)');
  await Promise.all([page.waitForNavigation(), clickPixel(page)]);
  expect(calls).toEqual([
    'POST /__renderscope/accept {"id":"fog #1","report":"/a/b/"}',
    'GET /__renderscope/explain?case=fog%20%231&pixel=16,48 ',
  ]);
});

it.each([
  ['en', 'light', 1280, '2 of 4 cases need attention'],
  ['zh-CN', 'dark', 360, '4 个用例中有 2 个需要处理'],
] as const)(
  'has no serious axe-core finding and no overflow in %s, %s, %i wide',
  async (lang, theme, width, headline) => {
    const target = tempProject();
    await writeReport(run, target, { lang });
    const page = await open(pathToFileURL(join(target, 'index.html')).href, width);
    await page.emulateMediaFeatures([{ name: 'prefers-color-scheme', value: theme }]);
    await page.$$eval('details:not(.frame)', (folds) => folds.forEach((fold) => (fold.open = true)));
    await page.evaluate(AXE);
    const { violations } = (await page.evaluate('axe.run({ preload: false })')) as import('axe-core').AxeResults;
    const serious = violations.filter(({ impact }) => impact === 'serious' || impact === 'critical');
    expect(serious.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html}`))).toEqual([]);
    expect(
      await page.evaluate(() => [document.documentElement.lang, document.documentElement.scrollWidth <= innerWidth]),
    ).toEqual([lang, true]);
    expect(await shown(page, 'h1')).toEqual([headline]);
  },
);

it('writes JUnit that an XML parser reads back', async () => {
  const page = await open('data:,');
  const parsed = await page.evaluate(
    (xml) => {
      const root = new DOMParser().parseFromString(xml, 'text/xml').documentElement;
      return {
        errors: root.querySelectorAll('parsererror, script').length,
        totals: ['tests', 'failures', 'errors', 'skipped', 'time'].map((name) => root.getAttribute(name)),
        cases: [...root.querySelectorAll('testcase')].map((test) => [
          test.getAttribute('name'),
          test.children[1]?.tagName ?? '',
        ]),
        failure: root.querySelector('failure')?.textContent,
      };
    },
    readFileSync(join(folder, 'junit.xml'), 'utf8'),
  );
  expect(parsed).toEqual({
    errors: 0,
    totals: ['4', '1', '1', '1', '3.000'],
    cases: [
      ['same', ''],
      ['fog #1', 'failure'],
      [MARKUP, 'error'],
      ['later', 'skipped'],
    ],
    failure: expect.stringContaining('fog.density'),
  });
});

it('gives the same bytes for runs that differ only in time and output, when asked to', async () => {
  const slower = { ...run, cases: run.cases.map((result) => ({ ...result, durationMs: 9000, output: 'at 12:00' })) };
  const [first, second] = [tempProject(), tempProject()];
  await writeReport(run, first, { reproducible: true, mermaidUrl: '../mermaid.js' });
  await writeReport(slower, second, { reproducible: true, mermaidUrl: '../mermaid.js' });
  expect(filesIn(second)).toEqual(filesIn(first));
  expect(readFileSync(join(first, 'results.json'), 'utf8')).not.toContain(run.folder);
});
