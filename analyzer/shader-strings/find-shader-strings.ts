/** Finds the shaders that host code keeps or builds in strings. */
import { LimitExceeded } from '../evaluator/machine.ts';
import { literalsOf } from '../evaluator/text.ts';
import type { FileFacts } from '../facts/facts.ts';
import type { ShaderText } from '../model/shader.ts';
import type { Place, Problem, SourceText } from '../model/source.ts';
import type { AnalysisContext } from '../options.ts';
import { guessShaderLanguage } from '../shaders/guess-language.ts';
import { stageNamedIn } from '../shaders/stage-names.ts';
import { isHostLanguage } from '../sources/languages.ts';
import { type Assembly, chooseAssemblies } from './choose-assemblies.ts';
import type { EntryHint } from './entry-hints.ts';
import { exploreRoots } from './explore-roots.ts';
import { type RenderedText, renderText } from './render-text.ts';
import { stringizedShaders } from './stringized.ts';

/** `sources` has the host files' text, and the shader files that they may import. */
export function findShaderStrings(
  facts: FileFacts[],
  sources: SourceText[],
  { limits }: AnalysisContext,
): { texts: ShaderText[]; problems: Problem[] } {
  const { watches, problems, evaluator } = exploreRoots(facts, sources, limits);
  // A string that is one shader file, imported or copied by a build step, is analysed as that file.
  const files = new Set(sources.filter(({ language }) => !isHostLanguage(language)).map(({ text }) => squeeze(text)));
  const texts: ShaderText[] = [];
  for (const assembly of chooseAssemblies(watches.flatMap(({ sightings }) => sightings))) {
    try {
      const rendered = renderText(assembly.text, (site) => evaluator.written(site), limits.expansionChars);
      const text = files.has(squeeze(rendered.code)) ? undefined : shaderTextOf(assembly, rendered);
      if (text) texts.push(text);
    } catch (error) {
      if (!(error instanceof LimitExceeded || error instanceof RangeError)) throw error;
      const message =
        error instanceof LimitExceeded ? error.message : 'The conditions of a shader built here are nested too deeply.';
      problems.push({ kind: 'limit', ...placeOf(assembly), message });
    }
  }
  texts.push(...stringizedShaders(sources));
  return {
    texts: texts.sort((a, b) => Number(a.file > b.file) - Number(a.file < b.file) || a.line - b.line),
    problems,
  };
}

function squeeze(code: string): string {
  return code.replace(/\s+/g, '');
}

function shaderTextOf(assembly: Assembly, rendered: RenderedText): ShaderText | undefined {
  const language = guessShaderLanguage(rendered.code);
  if (!language) return undefined;
  const name = nameOf(assembly);
  const text: ShaderText = { name, language, origin: 'string', ...placeOf(assembly), ...rendered };
  const entryHints = language === 'wgsl' ? [] : hintsOf(assembly, rendered.code);
  if (entryHints.length > 0) text.entryHints = entryHints;
  const { selfType } = assembly.home.watch.root;
  if (selfType) text.hostType = selfType.name;
  return text;
}

function nameOf({ home: { holder, watch } }: Assembly): string {
  const { facts, owner, file } = watch.root.unit;
  const own = facts.kind === 'module' || facts.kind === 'constructor' || facts.name === 'default' ? '' : facts.name;
  const name = [owner?.name ?? ('owner' in facts && facts.owner), own, holder].filter(Boolean).join('.');
  return name === '' || name === 'default' ? file.path.slice(file.path.lastIndexOf('/') + 1) : name;
}

/** The first of its strings that is written in the unit which puts it together, or else that unit. */
function placeOf({ text, home }: Assembly): Place {
  const { file, facts } = home.watch.root.unit;
  const own = literalsOf(text.pieces).find(
    (part) => part.origin && part.file === file.path && part.line >= facts.line && part.line <= facts.endLine,
  );
  return { file: file.path, line: own?.line ?? home.line ?? facts.line };
}

function hintsOf(assembly: Assembly, code: string): EntryHint[] {
  const hints = new Map(assembly.hints.map((hint) => [`${hint.name} ${hint.stage}`, hint]));
  if (hints.size > 0 || !/\bvoid\s+main\s*\(/.test(code)) return [...hints.values()];
  const stage = stageNamedIn(nameOf(assembly).split('.').at(-1) ?? '');
  return stage ? [{ name: 'main', stage }] : [];
}
