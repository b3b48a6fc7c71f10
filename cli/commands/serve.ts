import { type Command, InvalidArgumentError } from 'commander';
import { print, printJson, progress } from '../output.ts';
import { DEFAULT_SITE_FOLDER, type SiteOptions, withSiteOptions } from './build.ts';

export function register(program: Command): void {
  withSiteOptions(program.command('serve'))
    .description('build the site, serve it to this machine alone, and rebuild it when a file changes')
    .option('--port <number>', 'the port; 0 takes any that is free (default: 4600, or any if that is taken)', parsePort)
    .action(async (dir: string | undefined, options: SiteOptions & { port?: number }, command: Command) => {
      const { serveSite } = await import('../serve/serve-site.ts');
      const { config } = command.optsWithGlobals<{ config?: string }>();
      const url = await serveSite({
        ...options,
        dir,
        config,
        out: options.out ?? DEFAULT_SITE_FOLDER,
        onProgress: progress,
      });
      if (url === undefined) return;
      if (options.json) printJson({ formatVersion: 1, url });
      else print(`The site is at ${url} (Ctrl-C stops it)`);
    });
}

function parsePort(text: string): number {
  if (!/^\d+$/.test(text) || Number(text) > 65535) throw new InvalidArgumentError('Give a number from 0 to 65535.');
  return Number(text);
}
