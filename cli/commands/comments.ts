import { type Command, InvalidArgumentError } from 'commander';
import { EXIT, RenderscopeError } from '../../platform/errors.ts';
import { print, printJson, progress, shownPath } from '../output.ts';

export function register(program: Command): void {
  program
    .command('comments')
    .description('print comment ratios, documentation coverage, and what most needs a comment')
    .argument('[paths...]', "source files or folders (default: the config's sources)")
    .option('--min <percent>', 'exit with 1 if the total ratio is under this', parsePercent)
    .option('--json', 'print JSON')
    .action(async (paths: string[], { min, json }: { min?: number; json?: boolean }, command: Command) => {
      const [{ analysisContext, openProject }, { analyzeComments }, { commentReportText, percentText }] =
        await Promise.all([
          import('../project.ts'),
          import('../../analyzer/comments/analyze-comments.ts'),
          import('../../analyzer/comments/report-text.ts'),
        ]);
      const project = await openProject(paths, command.optsWithGlobals<{ config?: string }>().config);
      const context = await analysisContext(project);
      const { report, problems } = await analyzeComments(project.paths, {
        ...context,
        minCommentPercent: min ?? context.minCommentPercent,
      });
      for (const { kind, file, message } of problems)
        if (kind !== 'encoding') progress(`${file} is not counted. ${message}`);
      if (report.files.length === 0) {
        throw new RenderscopeError(
          `No source file could be read in ${project.paths.map(shownPath).join(', ')}.`,
          'Name a folder with TypeScript, JavaScript, C#, C++, WGSL, HLSL or GLSL that .gitignore and "exclude" do not leave out.',
        );
      }
      const tooFew = min !== undefined && report.total.ratio < report.minimum;
      if (json) printJson({ formatVersion: 1, ...report, problems });
      else print(commentReportText(report));
      if (!tooFew) return;
      (json ? progress : print)(
        `The comment ratio, ${percentText(report.total.ratio)}, is under the minimum of ${min}%.`,
      );
      process.exitCode = EXIT.failed;
    });
}

function parsePercent(text: string): number {
  const percent = /^\d*\.?\d+%?$/.test(text) ? parseFloat(text) : NaN;
  if (!(percent <= 100)) throw new InvalidArgumentError('Give a number from 0 to 100.');
  return percent;
}
