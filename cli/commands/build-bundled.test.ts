/** The site of this repository's own config, as `npm start` builds it. */
import { spawn } from 'node:child_process';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { afterAll, beforeAll, expect, it } from 'vitest';
import { brokenLinks, type Files, readSite } from '../../docs-gen/test-support/crawl.ts';
import { visit, type Visitor } from '../../docs-gen/test-support/visitor.ts';
import { launchBrowser } from '../../platform/browser.ts';
import type { BuildResult } from '../build-site.ts';
import { finished, REPOSITORY, shellEnvironment, tempProject } from '../test-support/run-cli.ts';

const folder = join(tempProject(), 'site');
let built: BuildResult;
let files: Files;
let visitor: Visitor;

beforeAll(async () => {
  // The compiled command meets a config that imports the sources, which no run from source does.
  const { stdout, stderr, code } = await finished(
    spawn('npm', ['start', '--silent', '--', '--out', folder, '--json'], { cwd: REPOSITORY, env: shellEnvironment() }),
  );
  expect(code, stderr).toBe(0);
  built = JSON.parse(stdout) as BuildResult;
  files = readSite(folder);
  visitor = await visit(await launchBrowser(), `${pathToFileURL(folder).href}/`);
});
afterAll(() => visitor?.page.browser().close());

it('has its cases, its guides, its demo and TypeDoc, with nothing stale and no broken link', () => {
  expect(built.warnings).toEqual([]);
  expect(new Set(built.cases.map(({ status }) => status))).toEqual(new Set(['passed']));
  expect([...files.keys()]).toEqual(expect.arrayContaining(['api/index.html', 'report/index.html']));
  expect(brokenLinks(files)).toEqual([]);
});

it('draws the diagrams of its main pages and its guides, with no error', async () => {
  const guides = [...files.keys()].filter((path) => /^guides\/[^/]*\.html$/.test(path));
  const states: string[] = [];
  for (const path of ['onboarding.html', 'models.html', 'modules.html', ...guides]) {
    await visitor.open(path);
    states.push(...(await visitor.drawAll(false)));
  }
  expect(new Set(states)).toEqual(new Set(['drawn']));
  expect(visitor.faults).toEqual([]);
});

it("shows the cases' pictures, and puts up no barrier", async () => {
  await visitor.open('index.html');
  expect(
    await visitor.page.$$eval('.stills img', (all) => all.filter(({ naturalWidth }) => naturalWidth > 0).length),
  ).toBe(6);
  const found = await visitor.barriers();
  await visitor.open('tests.html');
  expect([...found, ...(await visitor.barriers())]).toEqual([]);
});

it('emits a key that the analysis did not try', async () => {
  const { page, open, text, faults } = visitor;
  await open('variants.html');
  const chosen = await page.$$eval('select[name=A]', (selects) => {
    for (const select of selects.slice(1, 4)) select.selectedIndex = 2;
    selects[1].dispatchEvent(new Event('change', { bubbles: true }));
    return selects.map(({ selectedIndex }) => selectedIndex);
  });
  await page.waitForSelector('.caused');
  expect(await page.$$eval('select[name=A]', (selects) => selects.map(({ selectedIndex }) => selectedIndex))).toEqual(
    chosen,
  );
  expect(await text('.explorer [role=status]')).toMatch(/^\d+ lines; [1-9]/);
  expect(faults).toEqual([]);
});
