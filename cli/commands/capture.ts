import type { Command } from 'commander';
import type { Capture } from '../../analyzer/capture/format.ts';
import { EXIT, RenderscopeError } from '../../platform/errors.ts';
import { countUpTo, sizeUpTo } from '../arguments.ts';
import { print, printJson, progress, shownPath } from '../output.ts';

interface CaptureOptions {
  out: string;
  frames?: number;
  size?: [number, number];
  timeout?: number;
  deep?: boolean;
  json?: boolean;
  config?: string;
}

const DEFAULT_SIZE = [800, 600] as const;
/** A day, which also keeps it within what a timer can hold. */
const MAX_TIMEOUT_MS = 86_400_000;

export function register(program: Command): void {
  program
    .command('capture')
    .description('record a running WebGPU program')
    .argument('<script|page|url>', 'a Node script (.js, .mjs, .ts), a page (.html), or an http(s) URL')
    .argument('[args...]', "the script's own arguments, after --")
    .requiredOption('--out <file>', 'the capture file to write (JSON)')
    .option('--frames <n>', 'frames to record (default: 1 of a page, up to 60 of a script)', countUpTo())
    .option('--size <WxH>', `a page's viewport (default: ${DEFAULT_SIZE.join('x')})`, sizeUpTo())
    .option('--timeout <ms>', 'give up after this long (default: 120000)', countUpTo())
    .option('--deep', 'also read back what the GPU wrote and a draw then read')
    .option('--json', 'print JSON')
    .action((target: string, args: string[], _options: unknown, command: Command) =>
      run(target, args, command.optsWithGlobals<CaptureOptions>()),
    );
}

async function run(target: string, args: string[], options: CaptureOptions): Promise<void> {
  const [{ openProject }, { captureTarget }, { checkCaptureDestination, writeCapture }] = await Promise.all([
    import('../project.ts'),
    import('../../testcases/capture/capture-target.ts'),
    import('../../analyzer/capture/capture-file.ts'),
  ]);
  const { out, frames, deep, size = DEFAULT_SIZE } = options;
  await checkCaptureDestination(out);
  const { root, config } = await openProject([], options.config);
  const asked = options.timeout ?? config.timeout;
  const timeout = asked && Math.min(asked, MAX_TIMEOUT_MS);

  progress(`Recording ${target}`);
  const { capture, errors, stopped } = await captureTarget(target, {
    root,
    args,
    frames,
    size,
    deep,
    timeout,
    limits: config.limits,
  });
  const overLimit = errors.find(({ kind }) => kind === 'limit');
  if (overLimit) throw new RenderscopeError(`${target} was not recorded.`, overLimit.message);
  if (capture.frames.length === 0 && capture.shaders.length === 0) {
    const causes = errors.map(({ message }) => message).join(' ');
    if (errors.some(({ kind }) => kind !== 'no-picture'))
      throw new RenderscopeError(`${target} failed before it made a shader or a frame.`, causes);
    throw new RenderscopeError(
      `${target} made no WebGPU call that could be recorded.`,
      causes || 'It must get its device from navigator.gpu or from the webgpu package.',
    );
  }
  await writeCapture(out, capture);

  const notes = [...(stopped ? [stopped] : []), ...capture.notes];
  const counts = countsOf(capture);
  if (options.json) printJson({ formatVersion: 1, file: out, ...counts, notes, errors });
  else {
    const listed = Object.entries(counts).map(
      ([name, count]) => `${count} ${count === 1 ? name.replace(/(?<=ss|ch)es$|s$/, '') : name}`,
    );
    print(
      [
        `Wrote ${shownPath(out)}: ${listed.join(', ')}.`,
        ...notes.map((note) => `note: ${note}`),
        ...errors.map(({ message }) => `error: ${message}`),
      ].join('\n'),
    );
  }
  if (errors.length > 0) process.exitCode = EXIT.failed;
}

function countsOf({ frames, shaders }: Capture): Record<string, number> {
  const passes = frames.flatMap((frame) => frame.passes);
  const calls = passes.flatMap(({ draws }) => draws);
  const dispatches = calls.filter(({ kind }) => kind === 'dispatch').length;
  return {
    frames: frames.length,
    passes: passes.length,
    draws: calls.length - dispatches,
    dispatches,
    shaders: shaders.length,
  };
}
