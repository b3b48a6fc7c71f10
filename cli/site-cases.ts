import { basename } from 'node:path';
import type { NamedCapture } from '../analyzer/capture/format.ts';
import type { TestOutcome } from '../docs-gen/site/input.ts';
import { RenderscopeError } from '../platform/errors.ts';
import type { BuildOptions } from './build-site.ts';
import type { Project } from './project.ts';

/** Runs a project's cases for its site, and writes their report into `folder`. Cases that cannot run cost only their pages. */
export async function runSiteCases(
  { root, config, whole }: Project,
  folder: string,
  { cases = true, lang, configArgument, onProgress }: BuildOptions,
): Promise<{ tests: TestOutcome; captures?: NamedCapture[] }> {
  if (!whole || !config.cases?.length) return { tests: { kind: 'none' } };
  if (!cases) return { tests: { kind: 'not-run', reason: '--no-cases was given.' } };
  const [{ runSuite }, { readCaptures, reproducible }, { writeReport }, { MERMAID_PATH }] = await Promise.all([
    import('../testcases/run-suite.ts'),
    import('../testcases/stored-results.ts'),
    import('../report/write-report.ts'),
    import('../docs-gen/output/assets.ts'),
  ]);
  onProgress?.('Running the cases');
  try {
    const found = await runSuite({ root, settings: config, outDir: folder, onProgress });
    const run = { ...found, name: config.name ?? basename(root), configArgument };
    await writeReport(run, folder, {
      lang,
      reproducible: true,
      mermaidUrl: `../${MERMAID_PATH}`,
      homeUrl: '../tests.html',
    });
    return { tests: { kind: 'ran', cases: reproducible(run).cases }, captures: await readCaptures(run) };
  } catch (error) {
    if (!(error instanceof RenderscopeError)) throw error;
    return { tests: { kind: 'not-run', reason: error.message.replace(/\s*\n\s*/g, ' ').replaceAll(root, '.') } };
  }
}
