/** The public API of `renderscope`. Whatever is exported here must keep working in every later release. */
import type { Model } from './analyzer/model/model.ts';

export type { Layout, LayoutField } from './analyzer/model/layout.ts';
export type { Finding, Model } from './analyzer/model/model.ts';
export { type Config, defineConfig } from './cli/config.ts';
export {
  type Assertion,
  type Case,
  defineCase,
  type Observation,
  type PageCase,
  type RenderCase,
  type Tolerance,
} from './testcases/case.ts';

/**
 * The Model of some files and folders, as `renderscope analyze --json` prints it. The config is found as the command
 * finds it, unless `options.config` names its file.
 */
export async function analyze(paths: string[] = [], options: { config?: string } = {}): Promise<Model> {
  // Configs and cases import this module for its types alone, and should not wait for the analyzer to load.
  const [{ openProject }, { analyzeOpenProject }] = await Promise.all([
    import('./cli/project.ts'),
    import('./cli/analyze-project.ts'),
  ]);
  return (await analyzeOpenProject(await openProject(paths, options.config))).model;
}
