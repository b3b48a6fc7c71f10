/** The shaders of a project that has host code: some are built in its strings, and its structs fill their blocks. */
import type { FileFacts } from './facts/facts.ts';
import { deriveHostLayouts } from './host-layouts/host-layouts.ts';
import { pairLayouts } from './host-layouts/pair-layouts.ts';
import type { Pairing } from './model/layout.ts';
import type { SourceText } from './model/source.ts';
import type { AnalysisContext } from './options.ts';
import { findShaderStrings } from './shader-strings/find-shader-strings.ts';
import { analyzeShaders, type ShaderAnalysis, type ShaderInput } from './shaders/analyze-shaders.ts';

export interface PairedShaders extends ShaderAnalysis {
  pairings: Pairing[];
}

export function analyzeHostShaders(
  facts: FileFacts[],
  sources: SourceText[],
  input: ShaderInput,
  context: AnalysisContext,
): PairedShaders {
  const strings = findShaderStrings(facts, sources, context);
  const { shaders, layouts, problems } = analyzeShaders(
    { ...input, texts: [...strings.texts, ...input.texts] },
    context,
  );
  const hostLayouts = deriveHostLayouts(facts, context);
  const paired = pairLayouts({ facts, hostLayouts, shaders, shaderLayouts: layouts }, context);
  return {
    shaders,
    layouts: [...layouts, ...paired.hostLayouts],
    pairings: paired.pairings,
    problems: [...strings.problems, ...problems],
  };
}
