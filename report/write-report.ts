import { copyFile, cp, mkdir, readFile, writeFile } from 'node:fs/promises';
import { join, resolve } from 'node:path';
import { mermaidBundlePath, VIEWER_STYLESHEET } from '../diagrams/mermaid-bundle.ts';
import { browserScript } from '../platform/own-files.ts';
import { reproducible, RESULTS_FILE, storedResults, type SuiteRun } from '../testcases/results.ts';
import { htmlReport } from './html.ts';
import { junitReport } from './junit.ts';
import { markdownReport } from './markdown.ts';
import type { ReportLanguage } from './wording.ts';

const MERMAID_FILE = 'mermaid.min.js';
const STYLESHEETS = ['base', 'layout', 'case', 'viewer'].map((name) => new URL(`./page/${name}.css`, import.meta.url));

export interface ReportOptions {
  lang?: ReportLanguage;
  /** Leave out durations and console output, so that the same code gives the same bytes. */
  reproducible?: boolean;
  /** A Mermaid bundle to use in place of a copy, from the report's folder. */
  mermaidUrl?: string;
  /** A page to link back to, from the report's folder. */
  homeUrl?: string;
}

/** Writes `index.html`, `results.json`, `junit.xml` and `summary.md`, with all that they refer to. */
export async function writeReport(run: SuiteRun, folder: string, options: ReportOptions = {}): Promise<void> {
  const { lang = 'en', mermaidUrl = MERMAID_FILE, homeUrl } = options;
  const results = storedResults(options.reproducible ? reproducible(run) : run);
  const stylesheets = await Promise.all([...STYLESHEETS, VIEWER_STYLESHEET].map((url) => readFile(url, 'utf8')));
  const files = {
    [RESULTS_FILE]: `${JSON.stringify(results)}\n`,
    'junit.xml': junitReport(results),
    'summary.md': markdownReport(results),
    'index.html': htmlReport(results, { lang, mermaidUrl, homeUrl }),
    'report.css': stylesheets.join('\n'),
    'report.js': await browserScript(new URL('./page/report.browser.ts', import.meta.url)),
  };
  await mkdir(folder, { recursive: true });
  await copyCaseFiles(run, folder);
  for (const [name, text] of Object.entries(files)) await writeFile(join(folder, name), text);
  if (!options.mermaidUrl && results.cases.some(({ frames }) => frames.length > 0)) {
    await copyFile(mermaidBundlePath(), join(folder, MERMAID_FILE));
  }
}

/** Copies the pictures, captures and candidate baselines that the run's results name. */
export async function copyCaseFiles(run: SuiteRun, folder: string): Promise<void> {
  if (resolve(folder) === resolve(run.folder)) return;
  for (const path of run.cases.flatMap(({ files }) => Object.values(files) as (string | undefined)[])) {
    if (path) await cp(join(run.folder, path), join(folder, path), { recursive: true });
  }
}
