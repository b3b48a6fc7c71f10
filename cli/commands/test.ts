import { resolve } from 'node:path';
import { type Command, InvalidArgumentError, Option } from 'commander';
import type { ReportLanguage } from '../../report/wording.ts';
import type { Shard } from '../../testcases/results.ts';
import { countUpTo } from '../arguments.ts';
import { progress } from '../output.ts';

interface Options {
  update?: boolean;
  prune?: boolean;
  shard?: Shard;
  workers?: number;
  out?: string;
  lang?: ReportLanguage;
  json?: boolean;
}

export function register(program: Command): void {
  program
    .command('test')
    .description('run the cases against their baselines, and write a report')
    .argument('[filter...]', 'a case id, part of one, a glob of ids, or a case file')
    .option('-u, --update', 'write the baselines of cases that ran without error')
    .option('--prune', 'remove baselines that no case owns')
    .option('--shard <i/n>', 'run the i-th of n shares of the cases', parseShard)
    .option('--workers <n>', 'how many cases run at once (default: the cores, up to 8)', countUpTo(9999))
    .option('--out <dir>', "the report's folder (default: out/report, beside the config)")
    .addOption(new Option('--lang <lang>', "the report's language").choices(['en', 'zh-CN']))
    .option('--json', 'print JSON')
    .action(async (filters: string[], options: Options, command: Command) => {
      const [{ openProject }, { testProject }, { printResults }] = await Promise.all([
        import('../project.ts'),
        import('../test-project.ts'),
        import('../print-results.ts'),
      ]);
      const configArgument = command.optsWithGlobals<{ config?: string }>().config;
      const project = await openProject([], configArgument);
      const outDir = options.out ?? resolve(project.root, 'out/report');
      printResults(
        await testProject(project, { ...options, filters, outDir, configArgument, onProgress: progress }),
        options.json,
      );
    });
}

function parseShard(text: string): Shard {
  const [index, count] = /^(\d+)\/(\d+)$/.exec(text)?.slice(1).map(Number) ?? [];
  if (!(index >= 1 && index <= count && Number.isSafeInteger(count)))
    throw new InvalidArgumentError('Write i/n, with i from 1 to n, as in 2/3.');
  return { index, count };
}
