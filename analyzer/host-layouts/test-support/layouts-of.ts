import { factsOf } from '../../hosts/test-support/facts-of.ts';
import type { Layout, Pairing } from '../../model/layout.ts';
import type { Model } from '../../model/model.ts';
import type { AnalysisContext } from '../../options.ts';
import { layoutMismatch } from '../../rules/layout-mismatch.ts';
import type { Violation } from '../../rules/rule.ts';
import { findShaderStrings } from '../../shader-strings/find-shader-strings.ts';
import { analyzeShaders } from '../../shaders/analyze-shaders.ts';
import { isHostLanguage } from '../../sources/languages.ts';
import { deriveHostLayouts } from '../host-layouts.ts';
import { pairLayouts } from '../pair-layouts.ts';

/** The host layouts of small inline sources, their pairings with ids as names, and where offsets disagree. */
export async function layoutsOf(
  files: Record<string, string>,
  settings: Partial<AnalysisContext> = {},
): Promise<{ hosts: Layout[]; pairings: Pairing[]; mismatches: Violation[] }> {
  const { facts, sources, context } = await factsOf(files, settings);
  const { texts } = findShaderStrings(facts, sources, context);
  const shaderFiles = sources.filter(({ language }) => !isHostLanguage(language));
  const { shaders, layouts: shaderLayouts } = analyzeShaders(
    { files: shaderFiles, texts, readInclude: () => ({ refused: 'it was not found' }) },
    context,
  );
  const hostLayouts = deriveHostLayouts(facts, context);
  const { hostLayouts: hosts, pairings } = pairLayouts({ facts, hostLayouts, shaders, shaderLayouts }, context);
  const layouts = [...shaderLayouts, ...hosts];
  const nameOf = (id: string): string =>
    layouts.flatMap(({ id: own, file, name }) => (own === id ? `${file} ${name}` : []))[0];
  return {
    hosts,
    pairings: pairings.map((pairing) => ({ ...pairing, host: nameOf(pairing.host), shader: nameOf(pairing.shader) })),
    mismatches: [...layoutMismatch.check({ layouts, pairings, shaders } as Model, {})],
  };
}

/** `a 0, b 4; 8`: each field's offset, then the size, of the layout of this name. */
export async function offsetsOf(
  name: string,
  files: Record<string, string>,
  settings: Partial<AnalysisContext> = {},
): Promise<string> {
  const layout = (await layoutsOf(files, settings)).hosts.find((host) => host.name === name);
  return layout
    ? `${layout.fields.map((field) => `${field.name} ${field.offset}`).join(', ')}; ${layout.size}`
    : 'no layout';
}
