import type { Command } from 'commander';
import { print, printJson, progress } from '../output.ts';

export function register(program: Command): void {
  program
    .command('init')
    .description('write a starter config, and a case with its first baseline')
    .argument('[dir]', 'the folder of the project', '.')
    .option('--json', 'print JSON')
    .action(async (dir: string, options: { json?: boolean }) => {
      const { initProject } = await import('../init-project.ts');
      const { written, kept, unavailable } = await initProject(dir, progress);
      if (options.json) return printJson({ formatVersion: 1, written, kept, unavailable });
      const next = unavailable
        ? `The case has no baseline yet. ${unavailable}\nThen run "npx renderscope test --update".`
        : 'Next: "npx renderscope test" runs the case, and "npx renderscope build" writes the manual.';
      print(
        [
          ...written.map((path) => `Wrote ${path}`),
          ...kept.map((path) => `Kept  ${path}, which exists`),
          '',
          next,
        ].join('\n'),
      );
    });
}
