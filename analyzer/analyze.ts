/** The whole analysis, in order: source files and captures in, one Model out. */
import { basename } from 'node:path';
import { type NamedCapture, modelCaptures } from './capture/model-captures.ts';
import { reportComments } from './comments/report-comments.ts';
import { extractFacts } from './hosts/extract-facts.ts';
import { deriveHostModel } from './derive/host-model.ts';
import { deriveHostLayouts } from './host-layouts/host-layouts.ts';
import { pairLayouts } from './host-layouts/pair-layouts.ts';
import { type Model, MODEL_FORMAT_VERSION } from './model/model.ts';
import type { SourceText } from './model/source.ts';
import type { AnalysisContext } from './options.ts';
import { applyRules } from './rules/apply-rules.ts';
import { findShaderStrings } from './shader-strings/find-shader-strings.ts';
import { analyzeShaders } from './shaders/analyze-shaders.ts';
import { isHostLanguage } from './sources/languages.ts';
import { readSources } from './sources/read-sources.ts';
import { exploreVariants } from './variants/explore-variants.ts';

export interface Analysis {
  model: Model;
  /** The text of every file in `model.files`. */
  sources: SourceText[];
}

export interface AnalysisInput {
  /** Absolute paths of files and folders. */
  paths: string[];
  captures?: NamedCapture[];
  /** Leave out the models of host code and the variants, which layouts do not need. */
  only?: 'layouts';
  onProgress?(message: string): void;
}

export async function analyzeProject(input: AnalysisInput, context: AnalysisContext): Promise<Analysis> {
  const { sources, problems: unread, readInclude } = await readSources(input.paths, context);
  const hostFiles = sources.filter((source) => isHostLanguage(source.language));
  const shaderFiles = sources.filter((source) => !isHostLanguage(source.language));

  input.onProgress?.(`Parsing ${hostFiles.length} host and ${shaderFiles.length} shader files`);
  const { facts, comments } = await extractFacts(hostFiles, context);
  const host = input.only ? deriveHostModel([], [], context) : deriveHostModel(facts, hostFiles, context);

  input.onProgress?.('Reading shaders and layouts');
  const strings = findShaderStrings(facts, sources, context);
  const captured = modelCaptures(input.captures ?? []);
  const shaders = analyzeShaders(
    { files: shaderFiles, texts: [...strings.texts, ...captured.texts], readInclude },
    context,
  );
  const hostLayouts = deriveHostLayouts(facts, context);
  const paired = pairLayouts({ facts, hostLayouts, shaders: shaders.shaders, shaderLayouts: shaders.layouts }, context);

  const model: Omit<Model, 'findings'> = {
    formatVersion: MODEL_FORMAT_VERSION,
    name: context.name ?? basename(context.root),
    files: sources.map(({ path, language, text }) => ({ path, language, lines: countLines(text) })),
    ...host,
    shaders: shaders.shaders,
    layouts: [...shaders.layouts, ...paired.hostLayouts],
    pairings: paired.pairings,
    variants: input.only ? [] : await exploreVariants(context),
    frames: captured.frames(shaders.shaders),
    comments: reportComments({ hostComments: comments, shaderFiles, host }, context),
    problems: [...unread, ...facts.flatMap((file) => file.problems), ...strings.problems, ...shaders.problems],
  };
  return { model: { ...model, findings: applyRules(model, sources, context) }, sources };
}

function countLines(text: string): number {
  let lines = text === '' || text.endsWith('\n') ? 0 : 1;
  for (let at = text.indexOf('\n'); at >= 0; at = text.indexOf('\n', at + 1)) lines++;
  return lines;
}
