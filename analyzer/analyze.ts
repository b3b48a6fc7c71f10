/** The whole analysis, in order: source files and captures in, one Model out. */
import { basename } from 'node:path';
import type { NamedCapture } from './capture/format.ts';
import { reportComments } from './comments/report-comments.ts';
import { analyzeInThread, isWorthAThread } from './host-shaders/in-thread.ts';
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

/** A stage is loaded only if it has work: loading them all takes longer than analysing a few shaders. */
export async function analyzeProject(input: AnalysisInput, context: AnalysisContext): Promise<Analysis> {
  const { sources, problems: unread, readInclude } = await readSources(input.paths, context);
  const hostFiles = sources.filter((source) => isHostLanguage(source.language));
  const shaderFiles = sources.filter((source) => !isHostLanguage(source.language));

  input.onProgress?.(`Parsing ${hostFiles.length} host and ${shaderFiles.length} shader files`);
  const extracting = hostFiles.length > 0 ? await import('./hosts/extract-facts.ts') : undefined;
  const [{ facts, comments, packed }, aliases, derivation, capturing, variants] = await Promise.all([
    extracting?.extractFacts(hostFiles, context) ?? { facts: [], comments: [], packed: [] },
    extracting && import('./sources/path-aliases.ts'),
    input.only ? undefined : import('./derive/host-model.ts'),
    input.captures?.length ? import('./capture/model-captures.ts') : undefined,
    context.variants && !input.only ? import('./variants/explore-variants.ts') : undefined,
  ]);
  aliases?.resolveAliases(facts, sources, context.root);
  const captured = capturing?.modelCaptures(input.captures ?? []);
  const shaderInput = { paths: input.paths, sources, captured: captured?.texts ?? [], context };
  const inThread = derivation && isWorthAThread(hostFiles) ? analyzeInThread({ ...shaderInput, packed }) : undefined;
  const host = derivation?.deriveHostModel(facts, hostFiles, context) ?? emptyHostModel();

  input.onProgress?.('Reading shaders and layouts');
  const { shaders, layouts, pairings, problems } =
    hostFiles.length === 0
      ? { ...analyzeShaders({ files: shaderFiles, texts: shaderInput.captured, readInclude }, context), pairings: [] }
      : ((await inThread) ?? (await import('./host-shaders/host-shaders.ts')).analyzeHostShaders(facts, shaderInput));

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
