import { resolve } from 'node:path';
import { type Command, Option } from 'commander';
import type { ReportLanguage } from '../../report/wording.ts';

export function register(program: Command): void {
  program
    .command('merge')
    .description('join the reports of "test --shard" runs into one')
    .argument('<report...>', 'the folder that each shard wrote')
    .option('--out <dir>', "the joined report's folder", 'out/report')
    .addOption(new Option('--lang <lang>', "the report's language").choices(['en', 'zh-CN']))
    .option('--json', 'print JSON')
    .action(async (folders: string[], options: { out: string; lang?: ReportLanguage; json?: boolean }) => {
      const [{ replaceFolder }, { copyCaseFiles, writeReport }, { mergeResults }, { readResults }, { printResults }] =
        await Promise.all([
          import('../../platform/replace-folder.ts'),
          import('../../report/write-report.ts'),
          import('../../testcases/merge-results.ts'),
          import('../../testcases/stored-results.ts'),
          import('../print-results.ts'),
        ]);
      const shards = await Promise.all(folders.map(readResults));
      const merged = mergeResults(shards);
      await replaceFolder(options.out, 'report', async (staging) => {
        for (const shard of shards) await copyCaseFiles(shard, staging);
        await writeReport({ ...merged, folder: staging }, staging, { lang: options.lang });
      });
      printResults({ ...merged, folder: resolve(options.out) }, options.json);
    });
}
