import { type Command, Option } from 'commander';
import type { SiteLanguage } from '../../docs-gen/settings.ts';
import { print, printJson, progress, shownPath } from '../output.ts';

export interface SiteOptions {
  out?: string;
  lang?: SiteLanguage;
  cases: boolean;
  json?: boolean;
}

/** The argument and options that `build` and `serve` share. */
export function withSiteOptions(command: Command): Command {
  return command
    .argument('[dir]', "the renderer's folder (default: the config's sources, else this folder)")
    .option('--out <dir>', 'where to write the site (default: out/site)')
    .addOption(new Option('--lang <lang>', "the language of the site's own text").choices(['en', 'zh-CN']))
    .option('--no-cases', 'do not run the cases')
    .option('--json', 'print JSON');
}

export const DEFAULT_SITE_FOLDER = 'out/site';

export function register(program: Command): void {
  withSiteOptions(program.command('build'))
    .description('analyse a renderer, run its cases if it has any, and write its site')
    .option('--svg', 'also export the main diagrams as SVG files (needs a browser)')
    .action(async (dir: string | undefined, options: SiteOptions & { svg?: boolean }, command: Command) => {
      const { buildSite, openSiteProject } = await import('../build-site.ts');
      const configArgument = command.optsWithGlobals<{ config?: string }>().config;
      const project = await openSiteProject(dir, configArgument);
      const outDir = options.out ?? DEFAULT_SITE_FOLDER;
      const result = await buildSite(project, { ...options, outDir, configArgument, onProgress: progress });
      if (options.json) printJson(result);
      else print(`The site is at ${shownPath(result.index)}`);
    });
}
