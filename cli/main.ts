#!/usr/bin/env node
import { Command, CommanderError } from 'commander';
import { asExpectedError, EXIT } from '../platform/errors.ts';
import { packageVersion } from '../platform/own-files.ts';

/** Each module declares one command. Its heavy imports wait until the command runs, which keeps `--help` quick. */
const COMMANDS: Record<string, () => Promise<{ register(program: Command): void }>> = {
  build: () => import('./commands/build.ts'),
  analyze: () => import('./commands/analyze.ts'),
  layout: () => import('./commands/layout.ts'),
  comments: () => import('./commands/comments.ts'),
  diagram: () => import('./commands/diagram.ts'),
  check: () => import('./commands/check.ts'),
  capture: () => import('./commands/capture.ts'),
  test: () => import('./commands/test.ts'),
  merge: () => import('./commands/merge.ts'),
  explain: () => import('./commands/explain.ts'),
  render: () => import('./commands/render.ts'),
  serve: () => import('./commands/serve.ts'),
  init: () => import('./commands/init.ts'),
  doctor: () => import('./commands/doctor.ts'),
};

const ANALYSING = ['build', 'analyze', 'layout', 'comments', 'diagram', 'check', 'serve'];

async function run(args: string[]): Promise<void> {
  const program = new Command('renderscope')
    .description('Point it at a renderer and get the manual nobody wrote, plus tests that keep it true.')
    .version(packageVersion())
    .option('--config <file>', 'use this config file instead of renderscope.config.{ts,js,mjs,json}')
    .configureHelp({ showGlobalOptions: true })
    .addHelpText(
      'after',
      '\nExit codes: 0 fine, 1 a case or check failed, 2 bad arguments or input, 3 no GPU or browser.',
    )
    .showHelpAfterError('(add --help for usage)')
    .hook('preAction', async (_, command) => {
      if (ANALYSING.includes(command.name())) (await import('../platform/tune-compiler.ts')).tuneCompilerForAnalysis();
    })
    .exitOverride();
  const wanted = Object.hasOwn(COMMANDS, args[0] ?? '') ? [COMMANDS[args[0]]] : Object.values(COMMANDS);
  for (const command of await Promise.all(wanted.map((load) => load()))) command.register(program);
  await program.parseAsync(args, { from: 'user' });
}

function exitCodeOf(error: unknown): number {
  if (error instanceof CommanderError) return error.exitCode === 0 ? EXIT.ok : EXIT.badInput;
  const expected = asExpectedError(error);
  if (expected) console.error(`error: ${expected.message}`);
  else console.error('renderscope met an error that it did not expect. This is a bug; please report it.\n', error);
  return expected?.exitCode ?? EXIT.badInput;
}

// A reader such as `head` may close the pipe early.
process.stdout.on('error', (error: NodeJS.ErrnoException) =>
  process.exit(error.code === 'EPIPE' ? undefined : exitCodeOf(error)),
);

try {
  await run(process.argv.slice(2));
} catch (error) {
  process.exitCode = exitCodeOf(error);
}
