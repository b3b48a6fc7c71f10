import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import type { Browser } from 'puppeteer';
import { afterAll, beforeAll, expect, it } from 'vitest';
import { launchBrowser } from '../../platform/browser.ts';
import { Replay } from '../../replay/replay.ts';
import { OVER, painted, sheet } from '../../replay/test-support/painted.ts';
import { record } from '../../replay/test-support/record.ts';
import { MARKUP } from '../test-support/sample-results.ts';
import { type Explanation, historyExcerpt, historyPage } from './history-page.ts';
import { historyText } from './history-text.ts';

const AXE = readFileSync(createRequire(import.meta.url).resolve('axe-core/axe.min.js'), 'utf8');

let browser: Browser;
let explanation: Explanation;

beforeAll(async () => {
  // The last triangle's right edge runs down the middle of pixel 2, so it covers two samples of four.
  const half = [
    [0.25, -1],
    [0.25, 1],
    [-1, 0],
  ].map((corner) => [...corner, 0.2, 1, 0, 0, 1, 0.4]);
  const draws = [
    { label: MARKUP, vertices: sheet(0.5, [1, 0, 0, 1]) },
    { vertices: sheet(0.1, [0, 1, 0, 1]), primitive: { cullMode: 'front' as const } },
    { vertices: sheet(2, [0, 1, 0, 1]) },
    { vertices: half, target: { blend: OVER } },
  ];
  const recording = await record(painted({ draws, samples: 4 }), [4, 4]);
  const history = new Replay(recording).explain([2, 1]);
  history.notes.push({ kind: 'caveat', message: MARKUP });
  for (const shader of history.shaders) shader.code = shader.code.replace('discard;', () => `discard; // ${MARKUP}`);
  explanation = { id: MARKUP, history, image: recording.image };
  browser = await launchBrowser();
});
afterAll(() => browser.close());

it.each([
  ['en', 'light', 1200, ['written', 'culled', 'clipped', 'written']],
  ['zh-CN', 'dark', 360, ['已写入', '被剔除', '被裁剪', '已写入']],
] as const)(
  'draws the history in %s, %s, %i wide, with markup inert and no serious axe-core finding',
  async (lang, theme, width, outcomes) => {
    const page = await browser.newPage();
    const faults: unknown[] = [];
    page.on('pageerror', (error) => faults.push(error)).on('dialog', (dialog) => faults.push(dialog.dismiss()));
    page.on('console', (message) => faults.push(message.text()));
    await page.setViewport({ width, height: 800 });
    await page.emulateMediaFeatures([{ name: 'prefers-color-scheme', value: theme }]);
    await page.setContent(await historyPage(explanation, { lang }));
    const texts = (selector: string): Promise<string[]> =>
      page.$$eval(selector, (all) => all.map((each) => each.textContent));

    expect(await texts('.px-events .px-outcome')).toEqual(outcomes);
    expect(await texts('.px-answer .px-color code')).toEqual(['204, 0, 51, 255', '204, 0, 51, 255']);
    expect([(await texts('[open] .px-sample')).length, (await texts('[open] .px-covered')).length]).toEqual([4, 2]);
    expect((await texts('#primitive-3 .px-listing tr')).join('\n')).toContain(
      'return vertex.color;return (0, 0, 1, 0.4)',
    );
    for (const selector of ['h1', '.px-note', '.px-events a', '.px-code'])
      expect((await texts(selector)).join()).toContain(MARKUP);
    expect(await texts('body script, body img')).toEqual([]);

    await page.$$eval('details', (folds) => folds.forEach((fold) => (fold.open = true)));
    await page.evaluate(AXE);
    const { violations } = (await page.evaluate('axe.run({ preload: false })')) as import('axe-core').AxeResults;
    const serious = violations.filter(({ impact }) => impact === 'serious' || impact === 'critical');
    expect(serious.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html}`))).toEqual([]);
    expect(await page.evaluate(() => document.documentElement.scrollWidth <= innerWidth)).toBe(true);
    expect(faults).toEqual([]);
  },
);

it('gives an excerpt whose every link is one of its files or its own anchors', async () => {
  const { html, files } = await historyExcerpt(explanation, 'pixel');
  const links = [...html.matchAll(/(?:href|src)="([^"]+)"/g)].map(([, link]) => link);
  expect(links.toSorted()).toEqual(['#primitive-3', ...files.map(({ path }) => path).toSorted()]);
  expect(html).toContain('id="primitive-3"');
});

it('ends the text with both colours, and says when they differ or one is unknown', () => {
  const ending = (changes: Partial<Explanation['history']>): string[] =>
    historyText('a', { ...explanation.history, ...changes })
      .split('\n')
      .slice(-3);
  expect(ending({ gpu: [0, 0, 51, 255], verdict: 'disagree', difference: 204 })).toEqual([
    'CPU (204, 0, 51, 255)',
    'GPU (0, 0, 51, 255)',
    'The CPU and the GPU disagree, by 204 of 255.',
  ]);
  expect(ending({ cpu: null, verdict: 'incomplete' })).toEqual([
    'CPU unknown',
    expect.anything(),
    expect.stringContaining('incomplete'),
  ]);
});
