import type { Command } from 'commander';
import { EXIT } from '../../platform/errors.ts';
import { print, printJson } from '../output.ts';

export function register(program: Command): void {
  program
    .command('check')
    .description('give findings and stale guides as a verdict: exit 1 on any error')
    .argument('[paths...]', "source files or folders (default: the config's sources)")
    .option('--sarif <file>', 'also write the findings as SARIF 2.1.0')
    .option('--json', 'print JSON')
    .action(async (paths: string[], options: { sarif?: string; json?: boolean }, command: Command) => {
      const { analyzePaths } = await import('../analyze-project.ts');
      const { project, model } = await analyzePaths(paths, command);
      const findings = [...model.findings];
      // A guide may name anything in the project, so a part of the project cannot judge it.
      if (project.whole) {
        const [{ staleGuideFindings }, { compareFindings }] = await Promise.all([
          import('../check-guides.ts'),
          import('../../analyzer/rules/apply-rules.ts'),
        ]);
        findings.push(...(await staleGuideFindings(project, model)));
        findings.sort(compareFindings);
      }
      if (options.sarif !== undefined) {
        const [{ sarifLog }, { writeResultFile }] = await Promise.all([
          import('../sarif.ts'),
          import('../../platform/write-file.ts'),
        ]);
        await writeResultFile(
          options.sarif,
          `${JSON.stringify(sarifLog(findings, project.root, process.cwd()), null, 2)}\n`,
        );
      }
      const passed = findings.every(({ severity }) => severity !== 'error');
      if (options.json) printJson({ formatVersion: model.formatVersion, passed, findings });
      else print((await import('../findings-text.ts')).findingsText(findings, project.root, true));
      if (!passed) process.exitCode = EXIT.failed;
    });
}
