/** Turns a command's paths and `--config` into the project to work on. */
import { existsSync, statSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { type AnalysisContext, DEFAULT_LIMITS } from '../analyzer/options.ts';
import { RenderscopeError } from '../platform/errors.ts';
import { isInside } from '../platform/paths.ts';
import type { Config } from './config.ts';
import { configFileIn, loadConfig } from './load-config.ts';

export interface Project {
  /** Absolute. The config's paths and the Model's are relative to it. */
  root: string;
  configFile?: string;
  /** Empty where there is no config file. */
  config: Config;
  /** Absolute paths of the files and folders to analyse. */
  paths: string[];
  /** The paths are the config's own sources, not a part that the user picked. */
  whole: boolean;
}

/**
 * The config is `configFile`, else the one in a single named folder, else the current folder's if the paths lie in it.
 * With no paths, or with the config's own folder, the config's sources are meant.
 */
export async function openProject(named: string[] = [], configFile?: string): Promise<Project> {
  const cwd = process.cwd();
  const paths = named.map((path) => resolve(path));
  const missing = named.find((path) => !existsSync(path));
  if (missing !== undefined)
    throw new RenderscopeError(`${missing} does not exist.`, 'Name a source file or a folder.');

  const folder = paths.length === 1 && statSync(paths[0]).isDirectory() ? paths[0] : undefined;
  const local = paths.every((path) => isInside(cwd, path));
  const file = configFile
    ? resolve(configFile)
    : ((folder && configFileIn(folder)) ?? (local ? configFileIn(cwd) : undefined));
  if (file === undefined) {
    return { root: local ? cwd : commonFolder(paths), config: {}, paths: paths.length ? paths : [cwd], whole: true };
  }
  const root = dirname(file);
  const config = await loadConfig(file);
  const whole = paths.length === 0 || folder === root;
  return { root, configFile: file, config, paths: whole ? await sourcesOf(config, file) : paths, whole };
}

/** The settings that the analyzer's parts receive. Generators describe the whole project, so a part has none. */
export async function analysisContext({ root, config, whole }: Project): Promise<AnalysisContext> {
  const { cacheFolder } = await import('../platform/cache-folder.ts');
  return {
    ...config,
    variants: whole ? config.variants : undefined,
    root,
    limits: { ...DEFAULT_LIMITS, ...config.limits },
    cacheFolder: cacheFolder('analysis'),
  };
}

async function sourcesOf({ sources = ['.'] }: Config, file: string): Promise<string[]> {
  const paths: string[] = [];
  for (const source of sources) {
    const path = resolve(dirname(file), source);
    if (existsSync(path)) {
      paths.push(path);
      continue;
    }
    const [{ glob }, { languageOfPath }] = await Promise.all([
      import('tinyglobby'),
      import('../analyzer/sources/languages.ts'),
    ]);
    const matches = await glob(source, {
      cwd: dirname(file),
      absolute: true,
      ignore: ['**/node_modules/**'],
      followSymbolicLinks: false,
    });
    const readable = matches.filter((match) => languageOfPath(match));
    if (readable.length === 0)
      throw new RenderscopeError(
        `"${source}", in the sources of ${file}, matches no source file.`,
        'Paths are relative to the config file.',
      );
    paths.push(...readable.map((match) => resolve(match)));
  }
  return paths;
}

function commonFolder(paths: string[]): string {
  let folder = statSync(paths[0]).isDirectory() ? paths[0] : dirname(paths[0]);
  while (!paths.every((path) => isInside(folder, path)) && dirname(folder) !== folder) folder = dirname(folder);
  return folder;
}
