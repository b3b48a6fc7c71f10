import { writeFile } from 'node:fs/promises';
import { join, resolve } from 'node:path';
import { type Command, Option } from 'commander';
import { DEFAULT_REPLAY_LIMITS } from '../../replay/limits.ts';
import type { ReportLanguage } from '../../report/wording.ts';
import { countUpTo } from '../arguments.ts';
import { print, printJson, progress, shownPath } from '../output.ts';

interface Options {
  pixel: string;
  out?: string;
  lang?: ReportLanguage;
  maxSteps: number;
  maxVertices: number;
  json?: boolean;
}

export function register(program: Command): void {
  program
    .command('explain')
    .description('follow one pixel of a case through the pipeline, on the CPU')
    .argument('<case>', "the case's id")
    .requiredOption('--pixel <x,y>', 'the pixel, counted from 0,0 at the top left')
    .option('--out <dir>', "the illustrated page's folder (default: out/explain, beside the config)")
    .addOption(new Option('--lang <lang>', 'the language of the text and the page').choices(['en', 'zh-CN']))
    .option(
      '--max-steps <n>',
      'loop iterations and calls in one run of a shader',
      countUpTo(),
      DEFAULT_REPLAY_LIMITS.steps,
    )
    .option(
      '--max-vertices <n>',
      'vertices in one draw, over all instances',
      countUpTo(),
      DEFAULT_REPLAY_LIMITS.vertices,
    )
    .option('--json', 'print JSON')
    .action((id: string, options: Options, command: Command) =>
      explain(id, options, command.optsWithGlobals<{ config?: string }>().config),
    );
}

async function explain(id: string, options: Options, configFile?: string): Promise<void> {
  const [{ openProject }, { explainCase, parsePixel }, { checkReplaceable, replaceFolder }] = await Promise.all([
    import('../project.ts'),
    import('../explain-case.ts'),
    import('../../platform/replace-folder.ts'),
  ]);
  const pixel = parsePixel(options.pixel);
  const project = await openProject([], configFile);
  const { lang = project.config.lang, out = resolve(project.root, 'out/explain') } = options;
  checkReplaceable(out);
  const explanation = await explainCase(project, id, pixel, { steps: options.maxSteps, vertices: options.maxVertices });

  const [{ historyPage }, { historyText }] = await Promise.all([
    import('../../report/explain/history-page.ts'),
    import('../../report/explain/history-text.ts'),
  ]);
  const answer = { case: id, ...explanation.history };
  await replaceFolder(out, 'explanation', async (staging) => {
    await writeFile(join(staging, 'index.html'), await historyPage(explanation, { lang }));
    await writeFile(join(staging, 'history.json'), `${JSON.stringify(answer)}\n`);
  });
  if (options.json) printJson(answer);
  else print(historyText(id, explanation.history, lang));
  progress(`The illustrated page is ${shownPath(resolve(out, 'index.html'))}`);
}
