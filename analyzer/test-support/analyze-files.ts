import { tempProject } from '../../cli/test-support/run-cli.ts';
import { analyzeProject } from '../analyze.ts';
import type { Model } from '../model/model.ts';
import { type AnalysisSettings, DEFAULT_LIMITS } from '../options.ts';

/** The whole analysis of a project made of `files`, with no cache. */
export async function analyzeFiles(
  files: Record<string, string | Uint8Array>,
  settings: AnalysisSettings = {},
): Promise<Model> {
  const root = tempProject(files);
  const context = { name: 'project', ...settings, root, limits: { ...DEFAULT_LIMITS, ...settings.limits } };
  return (await analyzeProject({ paths: [root] }, context)).model;
}
