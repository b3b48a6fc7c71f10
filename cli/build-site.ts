/** The main job: cases, analysis, TypeDoc, guides and demos, joined into one folder. */
import { statSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import type { ApiReference } from '../docs-gen/api/api-reference.ts';
import { bundleDemo } from '../docs-gen/demos/bundle-demo.ts';
import { bundleGenerators } from '../docs-gen/demos/bundle-generators.ts';
import { readGuides } from '../docs-gen/guides/read-guides.ts';
import type { SiteLanguage } from '../docs-gen/settings.ts';
import { REPORT_FOLDER, type SiteInput } from '../docs-gen/site/input.ts';
import { checkReplaceable, replaceFolder } from '../platform/replace-folder.ts';
import { analyzeOpenProject } from './analyze-project.ts';
import { analysisContext, openProject, type Project } from './project.ts';
import { runSiteCases } from './site-cases.ts';
import { siteWalkthrough } from './site-walkthrough.ts';

export interface BuildOptions {
  outDir: string;
  lang?: SiteLanguage;
  svg?: boolean;
  /** False leaves the cases out. */
  cases?: boolean;
  /** The `--config` that the user gave, for the commands that the report shows. */
  configArgument?: string;
  onProgress?(message: string): void;
}

/** What `build --json` prints. */
export interface BuildResult {
  formatVersion: 1;
  /** The absolute path of `index.html`. */
  index: string;
  files: number;
  /** How many of the files the previous site already had. */
  unchanged: number;
  findings: number;
  cases: { id: string; status: string }[];
  /** What is missing from the site, and why. */
  warnings: string[];
}

/**
 * A folder with no config is its own project, so that its site is the same from wherever it is built. One that is
 * called `src` or the like takes its parent's name.
 */
export async function openSiteProject(dir?: string, configFile?: string): Promise<Project> {
  const project = await openProject(dir === undefined ? [] : [dir], configFile);
  const ownRoot = dir !== undefined && project.configFile === undefined && statSync(dir).isDirectory();
  if (!ownRoot) return project;
  const root = resolve(dir);
  const name = basename(/^(src|sources?|lib)$/i.test(basename(root)) ? dirname(root) : root);
  return { ...project, root, config: { name: name || basename(root) } };
}

export async function buildSite(project: Project, options: BuildOptions): Promise<BuildResult> {
  const outDir = resolve(options.outDir);
  checkReplaceable(outDir);
  const stop = new AbortController();
  try {
    return await replaceFolder(outDir, 'site', async (staging) => {
      const input = await gatherInput(project, options, staging, stop.signal);
      const { walkthrough, problems } = await siteWalkthrough(project, input);
      const warnings = [...(await warningsOf(input)), ...problems];
      for (const warning of warnings) options.onProgress?.(warning);
      options.onProgress?.('Writing the site');
      const { writeSite } = await import('../docs-gen/write-site.ts');
      const { files, reused } = await writeSite({ ...input, walkthrough }, staging, outDir);
      const cases = input.tests?.kind === 'ran' ? input.tests.cases.map(({ id, status }) => ({ id, status })) : [];
      const index = join(outDir, 'index.html');
      return {
        formatVersion: 1,
        index,
        files,
        unchanged: reused,
        findings: input.model.findings.length,
        cases,
        warnings,
      };
    });
  } finally {
    stop.abort();
  }
}

async function gatherInput(
  project: Project,
  options: BuildOptions,
  staging: string,
  signal: AbortSignal,
): Promise<SiteInput> {
  const { root, config, configFile, whole } = project;
  const { onProgress, lang = config.lang ?? 'en' } = options;
  // Guides, demos and cases are about the whole project, so the site of a part has none.
  const guides = whole ? await readGuides(root, config.guides) : [];
  const api = await startTypeDoc(project, lang, signal);
  const demos = Promise.all((whole ? (config.demos ?? []) : []).map((demo) => bundleDemo(root, demo)));

  const generators = whole && config.liveVariants && configFile ? bundleGenerators(root, configFile) : undefined;

  const { tests, captures } = await runSiteCases(project, join(staging, REPORT_FOLDER), { ...options, lang });
  const { model, sources } = await analyzeOpenProject(project, { captures, onProgress });
  const input: SiteInput = {
    model,
    sources,
    lang,
    description: config.description,
    guides,
    tests,
    demos: await demos,
    generators: await generators,
  };
  if (options.svg) {
    const { exportedDiagrams } = await import('../docs-gen/output/exported-diagrams.ts');
    onProgress?.('Exporting diagrams');
    input.exported = await exportedDiagrams(
      model,
      (done, total) => done % 10 === 0 && onProgress?.(`Exported ${done} of ${total}`),
    );
  }
  if (api) onProgress?.('Joining the TypeDoc reference');
  return { ...input, api: await api?.reference };
}

/** TypeDoc is the slowest part for a TypeScript project, so it starts first and runs beside the rest. */
async function startTypeDoc(
  project: Project,
  lang: SiteLanguage,
  signal: AbortSignal,
): Promise<{ reference: Promise<ApiReference> } | undefined> {
  const { root, config, paths, whole } = project;
  const [{ findFiles }, { readSources }, context] = await Promise.all([
    import('../analyzer/sources/find-files.ts'),
    import('../analyzer/sources/read-sources.ts'),
    analysisContext(project),
  ]);
  const files = findFiles(
    paths.filter((path) => !/\.json$/i.test(path)),
    context,
  ).files.filter(({ path }) => /\.[cm]?tsx?$/i.test(path));
  if (files.length === 0) return undefined;
  const { sources } = await readSources(
    files.map(({ absolute }) => absolute),
    context,
  );
  const { apiReference } = await import('../docs-gen/api/api-reference.ts');
  const entryPoints = whole ? config.apiEntryPoints : undefined;
  return { reference: apiReference({ root, name: config.name ?? basename(root), lang, sources, entryPoints, signal }) };
}

async function warningsOf({ model, guides = [], demos = [], generators, tests, api }: SiteInput): Promise<string[]> {
  const cases = tests?.kind === 'ran' ? tests.cases : [];
  const bad = cases.filter(({ status }) => status === 'failed' || status === 'error');
  const caseIds = tests?.kind === 'not-run' ? undefined : cases.map(({ id }) => id);
  const stale =
    guides.length > 0 ? (await import('../docs-gen/guides/check-guides.ts')).checkGuides(model, guides, caseIds) : [];
  return [
    ...(tests?.kind === 'not-run' ? [`The cases did not run: ${tests.reason}`] : []),
    ...(bad.length > 0
      ? [`${bad.length} of ${cases.length} cases did not pass: ${bad.map(({ id }) => id).join(', ')}`]
      : []),
    ...(api?.kind === 'failed' ? [`TypeDoc failed: ${api.reason}`] : []),
    ...demos.flatMap(({ id, problem }) => (problem ? [`The demo "${id}" was not bundled: ${problem}`] : [])),
    ...(generators && 'problem' in generators ? [`The generators were not bundled: ${generators.problem}`] : []),
    ...stale.map(({ file, line, message }) => `${file}:${line}: ${message}`),
  ];
}
