import { resolve } from 'node:path';
import type { Command } from 'commander';
import { type Analysis, type AnalysisInput, analyzeProject } from '../analyzer/analyze.ts';
import { RenderscopeError } from '../platform/errors.ts';
import { portablePath } from '../platform/paths.ts';
import { shownPath } from './output.ts';
import { analysisContext, openProject, type Project } from './project.ts';

/** Analyses a project's sources with its capture files, and with any `captures` just recorded. */
export async function analyzeOpenProject(
  project: Project,
  options: Omit<AnalysisInput, 'paths'> = {},
): Promise<Analysis> {
  const { root, config, whole, paths } = project;
  const isCapture = (path: string): boolean => /\.json$/i.test(path);
  const files = [
    ...(whole ? (config.captures ?? []) : []).map((file) => resolve(root, file)),
    ...paths.filter(isCapture),
  ];
  const captures = [...(options.captures ?? [])];
  for (const file of new Set(files)) {
    const { readCapture } = await import('../analyzer/capture/capture-file.ts');
    captures.push({ name: portablePath(root, file), capture: await readCapture(file, config.limits?.captureBytes) });
  }
  const input = { ...options, paths: paths.filter((path) => !isCapture(path)), captures };
  return analyzeProject(input, await analysisContext(project));
}

/** Analyses the paths of a command line. Finding nothing at all is an error, so that a wrong path cannot pass a check. */
export async function analyzePaths(
  paths: string[],
  command: Command,
  options?: Omit<AnalysisInput, 'paths'>,
): Promise<Analysis & { project: Project }> {
  const project = await openProject(paths, command.optsWithGlobals<{ config?: string }>().config);
  const analysis = await analyzeOpenProject(project, options);
  const { files, problems, shaders, frames } = analysis.model;
  if ([files, problems, shaders, frames].every(({ length }) => length === 0)) {
    throw new RenderscopeError(
      `No source file was found in ${project.paths.map(shownPath).join(', ')}.`,
      'Name a folder with TypeScript, JavaScript, C#, C++, WGSL, HLSL or GLSL that .gitignore and "exclude" do not leave out.',
    );
  }
  return { ...analysis, project };
}
