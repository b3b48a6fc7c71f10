import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import type { Browser } from 'puppeteer';
import { tempProject } from '../../cli/test-support/run-cli.ts';
import { browserScript } from '../../platform/own-files.ts';
import type { Diagram } from '../diagram.ts';
import { mermaidBundlePath, VIEWER_STYLESHEET } from '../mermaid-bundle.ts';

/** A page on disk that shows one diagram at a time through the real viewer. */
export async function openDiagramPage(browser: Browser) {
  const folder = tempProject({
    'viewer.js': await browserScript(new URL('./diagram-page.browser.ts', import.meta.url)),
    'viewer.css': readFileSync(VIEWER_STYLESHEET),
    'index.html':
      '<!doctype html><html lang="en"><meta charset="utf-8"><link rel="stylesheet" href="viewer.css"><script src="viewer.js"></script><main></main>',
  });
  const page = await browser.newPage();
  await page.setViewport({ width: 1200, height: 900 });
  const errors: string[] = [];
  page.on('pageerror', (error) => errors.push(String(error)));
  page.on('console', (message) => message.type() === 'error' && errors.push(message.text()));
  await page.goto(pathToFileURL(join(folder, 'index.html')).href);
  const mermaidUrl = pathToFileURL(mermaidBundlePath()).href;

  const settled = () => page.waitForSelector('.rs-diagram:not([data-state=waiting])', { timeout: 120_000 });

  /** Draws the first view, and returns each line of text in the picture. */
  async function draw(diagram: Diagram): Promise<string[]> {
    await page.evaluate(`mountDiagram(document.querySelector('main').appendChild(document.createElement('div')), ${JSON.stringify(diagram)}, {
      mermaidUrl: ${JSON.stringify(mermaidUrl)},
      linkTo: (node) => node.file && '#' + node.file + ':' + node.line,
    }); document.querySelectorAll('main > :not(:last-child)').forEach((old) => old.remove())`);
    await settled();
    if (errors.length > 0) throw new Error(`${errors.splice(0).join('\n')}\n${diagram.views[0]?.mermaid}`);
    return page.$$eval('svg foreignObject > div', (labels) =>
      labels.flatMap((label) => label.innerText.split('\n')).filter(Boolean),
    );
  }

  /** Mermaid's complaint for each text that it cannot parse. */
  async function parseErrors(texts: string[]): Promise<string[]> {
    if (!(await page.evaluate('"mermaid" in globalThis'))) await page.addScriptTag({ url: mermaidUrl });
    const parseAll = `(async (texts) => {
      const faults = [];
      for (const text of texts) await mermaid.parse(text).catch((error) => faults.push(error.message + '\\n' + text));
      return faults;
    })`;
    return (await page.evaluate(`${parseAll}(${JSON.stringify(texts)})`)) as string[];
  }

  return { page, draw, settled, parseErrors };
}
