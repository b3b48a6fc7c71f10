import type { AnalysisLimits, AnalysisSettings } from '../analyzer/options.ts';
import type { SiteSettings } from '../docs-gen/settings.ts';
import type { HarnessLimits, HarnessSettings } from '../testcases/settings.ts';

export const CONFIG_FORMAT_VERSION = 1;

/** What `renderscope.config.{ts,js,mjs,json}` holds. Paths are relative to that file. */
export interface Config extends Omit<AnalysisSettings, 'limits'>, Omit<HarnessSettings, 'limits'>, SiteSettings {
  /** Default 1. */
  formatVersion?: number;
  /** Files, folders or globs to analyse. Default: the config's folder. */
  sources?: string[];
  /** Files written by `renderscope capture`, to analyse beside the sources. */
  captures?: string[];
  limits?: Partial<AnalysisLimits & HarnessLimits>;
}

/** Gives a config its type. It changes nothing. */
export function defineConfig(config: Config): Config {
  return config;
}
