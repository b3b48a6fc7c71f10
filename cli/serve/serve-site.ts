import { resolve } from 'node:path';
import type { SiteLanguage } from '../../docs-gen/settings.ts';
import { checkReplaceable } from '../../platform/replace-folder.ts';
import { openSiteProject } from '../build-site.ts';
import { LiveReload } from './live-reload.ts';
import { Rebuilder } from './rebuilder.ts';
import { ROUTES } from './routes.ts';
import { startServer } from './server.ts';
import { watchProject } from './watch-project.ts';

export interface ServeOptions {
  dir?: string;
  config?: string;
  out: string;
  lang?: SiteLanguage;
  cases: boolean;
  port?: number;
  onProgress(message: string): void;
}

/** Builds, then serves until the process ends. Gives the site's address, or nothing where the first build failed. */
export async function serveSite(options: ServeOptions): Promise<string | undefined> {
  const { dir, config, lang, port, onProgress } = options;
  const folder = resolve(options.out);
  const project = await openSiteProject(dir, config);
  checkReplaceable(folder);

  const reload = new LiveReload();
  const flags = [
    `--out=${folder}`,
    lang && `--lang=${lang}`,
    config && `--config=${config}`,
    !options.cases && '--no-cases',
  ];
  const args = [...flags, dir !== undefined && resolve(dir)].filter((argument) => typeof argument === 'string');
  const builder = new Rebuilder(args, ({ error }) => {
    reload.announce(error);
    if (error !== undefined) onProgress('The build failed. Any earlier site stays in place.');
  });
  const context = {
    folder,
    reload,
    openProject: () => openSiteProject(dir, config),
    rebuild: () => void builder.request(),
  };
  const server = await startServer(ROUTES, context, port);
  const watcher = await watchProject(project, folder, (path) => {
    onProgress(`${path} changed`);
    context.rebuild();
  });

  const { exitCode } = await builder.request();
  if (exitCode === 0) return server.url;
  await Promise.all([watcher.close(), server.close()]);
  process.exitCode = exitCode;
  return undefined;
}
