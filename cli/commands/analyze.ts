import type { Command } from 'commander';
import type { Model } from '../../analyzer/model/model.ts';
import { counted, print, printJson } from '../output.ts';

export function register(program: Command): void {
  program
    .command('analyze')
    .description('summarise a renderer and list the findings')
    .argument('[paths...]', "source files, folders or capture files (default: the config's sources)")
    .option('--json', 'print the whole Model')
    .action(async (paths: string[], options: { json?: boolean }, command: Command) => {
      const { analyzePaths } = await import('../analyze-project.ts');
      const { project, model } = await analyzePaths(paths, command);
      if (options.json) return printJson(model);
      const { findingsText } = await import('../findings-text.ts');
      print(`${summary(model)}\n\n${findingsText(model.findings, project.root)}`);
    });
}

function summary({
  name,
  files,
  types,
  functions,
  modules,
  shaders,
  layouts,
  pairings,
  stateMachines,
  frames,
  comments,
}: Model): string {
  const languages = [...new Set(files.map(({ language }) => language))].sort().map((language) => {
    const written = files.filter((file) => file.language === language);
    return [
      language,
      `${counted(written.length, 'file')}, ${counted(
        written.reduce((sum, { lines }) => sum + lines, 0),
        'line',
      )}`,
    ];
  });
  const inStrings = shaders.filter(({ origin }) => origin === 'string').length;
  const shaderBlocks = layouts.filter(({ side }) => side === 'shader').length;
  const rows = [
    ...languages,
    [
      'code',
      [
        counted(modules.filter(({ level }) => level === 1).length, 'module'),
        counted(types.length, 'type'),
        counted(functions.length, 'function'),
        counted(stateMachines.length, 'state machine'),
      ].join(', '),
    ],
    [
      'shaders',
      `${shaders.length}: ${inStrings} built from strings, ${shaders.filter(({ complete }) => !complete).length} incomplete`,
    ],
    [
      'layouts',
      `${counted(shaderBlocks, 'shader block')}, ${counted(layouts.length - shaderBlocks, 'host struct')}, ${counted(pairings.length, 'pairing')}`,
    ],
    ...(frames.length > 0 ? [['frames', String(frames.length)]] : []),
    [
      'comments',
      `${(comments.total.ratio * 100).toFixed(1)}% of lines; ${comments.coverage.documented} of ${counted(comments.coverage.symbols, 'public symbol')} documented`,
    ],
  ];
  return [name, ...rows.map(([label, text]) => `  ${label.padEnd(11)} ${text}`)].join('\n');
}
