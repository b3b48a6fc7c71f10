import { once } from 'node:events';
import { cpSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import type { Browser } from 'puppeteer';
import sirv from 'sirv';
import { afterAll, afterEach, beforeAll, describe, expect, it } from 'vitest';
import { brokenLinks, type Files, readSite, textOf } from '../../docs-gen/test-support/crawl.ts';
import { POND } from '../../docs-gen/test-support/inputs.ts';
import { visit, type Visitor } from '../../docs-gen/test-support/visitor.ts';
import { launchBrowser } from '../../platform/browser.ts';
import { type BuildResult, buildSite, openSiteProject } from '../build-site.ts';
import { runCli, tempProject } from '../test-support/run-cli.ts';

/** One of each kind of page. */
const PAGES = [
  'index.html',
  'onboarding.html',
  'resources.html',
  'models.html',
  'modules/scene.html',
  'shaders/water-wgsl.html',
  'registers.html',
  'variants.html',
  'assessment.html',
  'types/pond.html',
  'source/src-scene-pond-ts.html',
  'guides/flow.html',
  'api/classes/Pond.html',
];

const work = tempProject();
const folder = join(work, 'a site #1');
let built: BuildResult;
let files: Files;
let browser: Browser;

beforeAll(async () => {
  const env = { RENDERSCOPE_CACHE: join(work, 'cache') };
  const { stdout, stderr, code } = await runCli(['build', POND, '--out', folder, '--json'], { cwd: work, env });
  expect(code, stderr).toBe(0);
  built = JSON.parse(stdout) as BuildResult;
  files = readSite(folder);
  browser = await launchBrowser();
});
afterAll(() => browser?.close());

describe('the folder', () => {
  it('is whole, and holds nothing of this machine or from outside the sources', () => {
    expect(built).toMatchObject({ formatVersion: 1, index: join(folder, 'index.html'), warnings: [] });
    expect(brokenLinks(files)).toEqual([]);
    expect(
      [...files].filter(([, text]) => text.includes(POND) || text.includes('A private sentence')).map(([path]) => path),
    ).toEqual([]);
  });

  it('has the same bytes from another place and another cache, and after a change that is undone', async () => {
    const [copy, outDir] = [tempProject(), join(work, 'again')];
    cpSync(POND, copy, { recursive: true });
    const shader = join(copy, 'src/shaders/water.wgsl');
    const text = readFileSync(shader, 'utf8');
    writeFileSync(shader, text.replaceAll('ripple', 'wavelet'));
    await buildSite(await openSiteProject(copy), { outDir });
    expect(readSite(outDir).get('shaders/water-wgsl.html')).toContain('wavelet');

    writeFileSync(shader, text);
    const rebuilt = await buildSite(await openSiteProject(copy), { outDir });
    expect(rebuilt.unchanged).toBeGreaterThan(rebuilt.files * 0.8);
    const again = readSite(outDir);
    expect([...again.keys()]).toEqual([...files.keys()]);
    expect([...again.keys()].filter((path) => again.get(path) !== files.get(path))).toEqual([]);
  });

  it('is not put in place of a folder that holds other files, and survives a build that fails', async () => {
    const project = await openSiteProject(POND);
    const mine = tempProject({ 'notes.txt': 'mine' });
    await expect(buildSite(project, { outDir: mine })).rejects.toThrow('will not be replaced');
    expect(readdirSync(mine)).toEqual(['notes.txt']);

    await expect(buildSite({ ...project, config: { guides: ['gone.md'] } }, { outDir: folder })).rejects.toThrow(
      'gone.md',
    );
    expect([...readSite(folder).keys()]).toEqual([...files.keys()]);
    expect(readdirSync(work).filter((name) => name.startsWith('.'))).toEqual([]);
  });

  it('is written with no GPU, and says why the cases did not run', async () => {
    const cwd = tempProject({
      'renderscope.config.json': '{ "cases": ["a.case.mjs"] }',
      'a.case.mjs': 'export default { id: "a", size: [4, 4], render() {} };',
    });
    const { code, stdout, stderr } = await runCli(['build'], { cwd, env: { RENDERSCOPE_GPU: 'none' } });
    expect([code, stdout]).toEqual([0, `The site is at ${join('out/site/index.html')}\n`]);
    expect(stderr).toMatch(/The cases did not run: .*GPU/);
    expect(textOf(readFileSync(join(cwd, 'out/site/tests.html'), 'utf8'))).toMatch(/The cases did not run: .*GPU/);
  });

  it('holds the diagrams as SVG when asked', async () => {
    const outDir = join(work, 'svg');
    await buildSite(await openSiteProject(tempProject({ 'a.cs': 'class Lamp {}' })), { outDir, svg: true });
    const site = readSite(outDir);
    expect(site.get('diagrams/class/class.svg')).toMatch(/^<svg[^]*Lamp/);
    expect(site.get('models.html')).toContain('href="diagrams/class/class.svg"');
  });
});

describe('in a browser, from disk', () => {
  let visitor: Visitor;
  beforeAll(async () => void (visitor = await visit(browser, `${pathToFileURL(folder).href}/`)));
  afterEach(() => expect(visitor.faults.splice(0)).toEqual([]));

  it('draws every diagram, runs no markup, and puts up no barrier', async () => {
    const { page, open, drawAll, barriers } = visitor;
    const [states, found]: string[][] = [[], []];
    for (const path of [
      ...PAGES,
      'modules.html',
      'states/pond-phase.html',
      'types/watermaterial.html',
      'api/classes/MaterialKey.html',
    ]) {
      await open(path);
      states.push(...(await drawAll()));
      if (PAGES.includes(path)) found.push(...(await barriers()));
      expect(await page.evaluate('window.ran'), path).toBeUndefined();
    }
    expect(states.length).toBeGreaterThan(20);
    expect(new Set(states)).toEqual(new Set(['drawn']));
    expect(found).toEqual([]);
  });

  it('leads from a diagram to the source line, on to the reference, to TypeDoc and back', async () => {
    const { page, open, drawAll, follow, path, text } = visitor;
    await open('types/material.html');
    await drawAll(false);
    await follow(() => page.click('svg a ::-p-text(MossMaterial)'));
    expect(path()).toBe('source/src-scene-materials-ts.html#L11');
    await page.waitForSelector(':target .hljs-keyword');
    expect(await text(':target')).toContain('export class MossMaterial');
    await follow(() => page.click(':target .mark'));
    await follow(() => page.click('.facts a[href*="api/"]'));
    expect(path()).toBe('api/classes/MossMaterial.html');
    await follow(() => page.click('.site-bar a:last-child'));
    expect(path()).toBe('types/mossmaterial.html#diagram');
  });

  it('is searched from the keyboard, and unfolds what was found', async () => {
    const { page, open, search, follow, path, barriers } = visitor;
    await open('guides/flow.html');
    expect((await search('MaterialKey'))[0]).toContain('<script>window.ran=1');
    expect(await barriers()).toEqual([]);
    await search('pipelineFor');
    await follow(() => page.keyboard.press('Enter'));
    expect(path()).toBe('types/pond.html#m-pipelineFor');
    await page.waitForSelector('#m-pipelineFor[open]');
  });

  it('gives keys to the page as soon as search closes, and leaves a slash to an open field', async () => {
    const { page, open, search } = visitor;
    await open('guides/flow.html');
    await search('pipelineFor');
    // All in one task, so that no frame moves the focus out of the closed dialog.
    const seen = await page.$eval('dialog', (dialog) => {
      const taken = (key: string) =>
        !document.activeElement!.dispatchEvent(new KeyboardEvent('keydown', { key, bubbles: true, cancelable: true }));
      const whileOpen = { slash: taken('/'), arrow: taken('ArrowDown') };
      dialog.close();
      return { whileOpen, onceClosed: { arrow: taken('ArrowDown'), slash: taken('/') }, reopened: dialog.open };
    });
    expect(seen).toEqual({
      whileOpen: { slash: false, arrow: true },
      onceClosed: { arrow: false, slash: true },
      reopened: true,
    });
  });

  it('highlights a comment that spans lines, and leaves the text as it was', async () => {
    const { page, open } = visitor;
    await open('source/src-shaders-water-wgsl.html');
    await page.waitForSelector('#L13 .hljs-comment');
    expect(await page.$eval('pre.code', (code) => code.textContent)).toBe(
      readFileSync(join(POND, 'src/shaders/water.wgsl'), 'utf8'),
    );
  });

  it('shows the option behind each line of a variant, a refusal, and the difference between two keys', async () => {
    const { page, open, text } = visitor;
    const lines = (selector: string) =>
      page.$$eval(selector, (all) =>
        all.map((line) => `${line.textContent.trim()} <- ${(line as HTMLElement).dataset.note}`),
      );
    await open('variants.html');
    await page.select('[aria-label="foam, Key A"]', 'true');
    await page.waitForSelector('.caused');
    expect(await lines('.caused')).toEqual(['height = max(height, 0.9); <- foam']);
    await page.click('[name=compare]');
    await page.select('[aria-label="waves, Key B"]', '2');
    expect([await lines('.removed'), await lines('.added')]).toEqual([
      ['height = max(height, 0.9); <- foam'],
      ['height += sin(2.0); <- waves = 2'],
    ]);
    await page.select('[aria-label="waves, Key A"]', '3');
    expect(await text('.explorer [role=status]')).toBe('The generator refuses key A: Foam allows two waves at most.');
  });

  it('runs a demo, with its style and with files that it imports or fetches', async () => {
    await visitor.open('demos/ripples.html');
    const frame = await (await visitor.page.$('iframe'))!.contentFrame();
    const output = await frame.waitForSelector('output:not(:empty)');
    expect(await output!.evaluate((shown) => [shown.textContent, getComputedStyle(shown).color])).toEqual([
      'struct Water { true en',
      'rgb(1, 2, 3)',
    ]);
  });

  it('keeps the dark theme from page to page, and fits a phone', async () => {
    const { page, open, follow, path, barriers } = visitor;
    await page.setViewport({ width: 375, height: 700 });
    await open('index.html');
    await page.keyboard.press('Tab');
    expect(await page.evaluate('document.activeElement.textContent')).toBe('Skip to content');
    await page.click('#menu-button');
    await page.click('#theme-button');
    await follow(() => page.click('#menu a[href="onboarding.html"]'));
    expect([path(), await page.evaluate('getComputedStyle(document.body).backgroundColor')]).toEqual([
      'onboarding.html',
      'rgb(20, 23, 28)',
    ]);
    const found: string[] = [];
    for (const address of PAGES) {
      await open(address);
      expect(await page.evaluate('document.documentElement.scrollWidth'), address).toBeLessThanOrEqual(375);
      if (/index|shaders|assessment|api/.test(address)) found.push(...(await barriers()));
    }
    expect(found).toEqual([]);
  });
});

it('works in Chinese, served under a sub-path', async () => {
  const root = tempProject();
  mkdirSync(join(root, 'docs'));
  const project = await openSiteProject(POND);
  await buildSite(
    { ...project, config: { ...project.config, apiEntryPoints: ['gone.ts'] } },
    { outDir: join(root, 'docs/v1'), lang: 'zh-CN' },
  );
  const server = createServer(sirv(root, { dev: true })).listen(0, '127.0.0.1');
  await once(server, 'listening');
  try {
    const { page, open, follow, text, search, drawAll, faults } = await visit(
      browser,
      `http://127.0.0.1:${(server.address() as AddressInfo).port}/docs/v1/`,
    );
    await open('index.html');
    await follow(() => page.click('#menu a[href="api.html"]'));
    expect([await text('h1'), await text('.empty')]).toEqual([
      'API 参考',
      expect.stringMatching(/^TypeDoc 运行失败.*gone\.ts/),
    ]);
    await search('涟漪');
    await follow(() => page.keyboard.press('Enter'));
    expect(await drawAll(false)).toEqual(['drawn']);
    expect([await text('h1'), await text('.figure')]).toEqual(['涟漪', expect.stringMatching(/复制[^]*涟漪/)]);
    expect(faults).toEqual([]);
  } finally {
    server.close().closeAllConnections();
  }
});
