/** The shaders of a project that has host code: some are built in its strings, and its structs fill their blocks. */
import type { FileFacts } from '../facts/facts.ts';
import { deriveHostLayouts } from '../host-layouts/host-layouts.ts';
import { pairLayouts } from '../host-layouts/pair-layouts.ts';
import type { Pairing } from '../model/layout.ts';
import type { ShaderText } from '../model/shader.ts';
import type { Problem, SourceText } from '../model/source.ts';
import type { AnalysisContext } from '../options.ts';
import { findShaderStrings } from '../shader-strings/find-shader-strings.ts';
import { analyzeShaders, type ShaderAnalysis } from '../shaders/analyze-shaders.ts';
import { isHostLanguage } from '../sources/languages.ts';
import { includeReader } from '../sources/read-sources.ts';

export interface HostShaderInput {
  /** Absolute paths of the analysed files and folders. */
  paths: string[];
  sources: SourceText[];
  /** The shaders that captures recorded. */
  captured: ShaderText[];
  context: AnalysisContext;
}

export interface PairedShaders extends ShaderAnalysis {
  pairings: Pairing[];
}

export function analyzeHostShaders(facts: FileFacts[], input: HostShaderInput): PairedShaders {
  const { paths, sources, captured, context } = input;
  const strings = findShaderStrings(facts, sources, context);
  const unread: Problem[] = [];
  const { shaders, layouts, problems } = analyzeShaders(
    {
      files: sources.filter(({ language }) => !isHostLanguage(language)),
      texts: [...strings.texts, ...captured],
      readInclude: includeReader(paths, sources, context, unread),
    },
    context,
  );
  const hostLayouts = deriveHostLayouts(facts, context);
  const paired = pairLayouts({ facts, hostLayouts, shaders, shaderLayouts: layouts }, context);
  return {
    shaders,
    layouts: [...layouts, ...paired.hostLayouts],
    pairings: paired.pairings,
    problems: [...unread, ...strings.problems, ...problems],
  };
}
