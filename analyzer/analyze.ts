/** The whole analysis, in order: source files and captures in, one Model out. */
import { basename } from 'node:path';
import type { NamedCapture } from './capture/format.ts';
import { reportComments } from './comments/report-comments.ts';
import { type HostModel, type Model, MODEL_FORMAT_VERSION } from './model/model.ts';
import type { SourceText } from './model/source.ts';
import type { AnalysisContext } from './options.ts';
import { applyRules } from './rules/apply-rules.ts';
import { analyzeShaders } from './shaders/analyze-shaders.ts';
import { isHostLanguage } from './sources/languages.ts';
import { readSources } from './sources/read-sources.ts';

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
  // A stage is loaded only if it has work: loading them all takes longer than analysing a few shaders.
  const hasHosts = hostFiles.length > 0;
  const [{ facts, comments }, derivation, hostShaders, capturing, variants] = await Promise.all([
    hasHosts
      ? (await import('./hosts/extract-facts.ts')).extractFacts(hostFiles, context)
      : { facts: [], comments: [] },
    input.only ? undefined : import('./derive/host-model.ts'),
    hasHosts ? import('./host-shaders.ts') : undefined,
    input.captures?.length ? import('./capture/model-captures.ts') : undefined,
    context.variants && !input.only ? import('./variants/explore-variants.ts') : undefined,
  ]);
  const host = derivation?.deriveHostModel(facts, hostFiles, context) ?? emptyHostModel();

  input.onProgress?.('Reading shaders and layouts');
  const captured = capturing?.modelCaptures(input.captures ?? []);
  const shaderInput = { files: shaderFiles, texts: captured?.texts ?? [], readInclude };
  const { shaders, layouts, pairings, problems } = hostShaders
    ? hostShaders.analyzeHostShaders(facts, sources, shaderInput, context)
    : { ...analyzeShaders(shaderInput, context), pairings: [] };

  const model: Omit<Model, 'findings'> = {
    formatVersion: MODEL_FORMAT_VERSION,
    name: context.name ?? basename(context.root),
    files: sources.map(({ path, language, text }) => ({ path, language, lines: countLines(text) })),
    ...host,
    shaders,
    layouts,
    pairings,
    variants: (await variants?.exploreVariants(context)) ?? [],
    frames: captured?.frames(shaders) ?? [],
    comments: reportComments({ hostComments: comments, shaderFiles, host }, context),
    problems: [...unread, ...facts.flatMap((file) => file.problems), ...problems],
  };
  return { model: { ...model, findings: applyRules(model, sources, context) }, sources };
}

function emptyHostModel(): HostModel {
  return {
    types: [],
    functions: [],
    relations: [],
    modules: [],
    importCycles: [],
    entryPoints: [],
    entityModel: { entities: [], relationships: [] },
    dataFlow: { nodes: [], flows: [] },
    stateMachines: [],
  };
}

function countLines(text: string): number {
  let lines = text === '' || text.endsWith('\n') ? 0 : 1;
  for (let at = text.indexOf('\n'); at >= 0; at = text.indexOf('\n', at + 1)) lines++;
  return lines;
}
