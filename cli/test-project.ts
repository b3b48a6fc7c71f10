import { basename, resolve } from 'node:path';
import { replaceFolder } from '../platform/replace-folder.ts';
import type { ReportLanguage } from '../report/wording.ts';
import { sweepAfterExit } from '../testcases/cleanup/leftovers.ts';
import type { SuiteRun } from '../testcases/results.ts';
import { type RunOptions, runSuite } from '../testcases/run-suite.ts';
import type { Project } from './project.ts';

export interface TestOptions extends RunOptions {
  lang?: ReportLanguage;
  /** The `--config` that the user gave, for the commands that the report shows. */
  configArgument?: string;
}

/** Runs a project's cases, and replaces `outDir` with their report. */
export async function testProject({ root, config }: Project, options: TestOptions): Promise<SuiteRun> {
  const withdraw = sweepAfterExit({ kind: 'swap', path: resolve(options.outDir) });
  const run = await replaceFolder(options.outDir, 'report', async (staging) => {
    const found = await runSuite({ ...options, root, settings: config, outDir: staging });
    const named = { ...found, name: config.name ?? basename(root), configArgument: options.configArgument };
    const { writeReport } = await import('../report/write-report.ts');
    await writeReport(named, staging, { lang: options.lang ?? config.lang });
    return named;
  }).finally(withdraw);
  return { ...run, folder: resolve(options.outDir) };
}
