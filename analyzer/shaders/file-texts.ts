/** The shaders of one file. Most hold one; a page holds several, and GLSL may hold a `main` for each stage. */
import { posix } from 'node:path';
import { LineIndex } from '../comments/line-index.ts';
import type { ShaderStage, ShaderText } from '../model/shader.ts';
import type { ShaderLanguage, SourceText } from '../model/source.ts';
import { type EmbeddedShader, embeddedShaders } from '../sources/embedded-shaders.ts';

export interface FileText {
  text: ShaderText;
  /** The macro that the loader defines to choose this stage. */
  define?: string;
}

const STAGE_NAMES: [RegExp, ShaderStage][] = [
  [/(^|_)(vert(ex)?|vs)(shader)?(_|$)/i, 'vertex'],
  [/(^|_)(frag(ment)?|pixel|[fp]s)(shader)?(_|$)/i, 'fragment'],
  [/(^|_)(geom(etry)?|gs)(shader)?(_|$)/i, 'geometry'],
  [/(^|_)(tesc|tess_?control|hull)(shader)?(_|$)/i, 'hull'],
  [/(^|_)(tese|tess_?eval(uation)?|domain)(shader)?(_|$)/i, 'domain'],
  [/(^|_)(comp(ute)?|cs)(shader)?(_|$)/i, 'compute'],
];
const SECTION_HEAD = /^[ \t]*#[ \t]*(?:type|shader|stage)[ \t]+(\w+).*$/gm;
const MACRO_TEST = /^[ \t]*#[ \t]*(?:el)?if(?:def[ \t]+|[ \t]+(?:defined[ \t(]*)?)(\w+)[ \t)]*$/gm;

export function fileTexts({ path, language, text: code }: SourceText, defined: string[]): FileText[] {
  const name = posix.basename(path);
  const whole: ShaderText = {
    name,
    language: language as ShaderLanguage,
    origin: 'file',
    file: path,
    line: 1,
    code,
    holes: [],
  };
  const embedded = embeddedShaders(path, code);
  if (!embedded) return byStages(whole, defined);
  const index = new LineIndex(code);
  return embedded.flatMap((shader) => byStages(cutOut(shader, whole, index), defined));
}

function cutOut({ label, parts, ...said }: EmbeddedShader, whole: ShaderText, index: LineIndex): ShaderText {
  const pieces = parts.map(({ start, end }) => ({
    first: index.lineOf(start),
    rows: whole.code.slice(start, end).split('\n'),
  }));
  const lines = pieces.flatMap(({ first, rows }) => rows.map((_, at) => ({ file: whole.file, line: first + at })));
  return {
    ...whole,
    ...said,
    name: `${whole.name} (${label})`,
    line: pieces[pieces.length - 1].first,
    code: pieces.flatMap(({ rows }) => rows).join('\n'),
    ...(pieces.length > 1 && { lines }),
  };
}

function byStages(whole: ShaderText, defined: string[]): FileText[] {
  if (whole.language !== 'glsl') return [{ text: whole }];
  return [bySections(whole), byMacros(whole, defined)].find(({ length }) => length > 0) ?? [{ text: whole }];
}

/** `#type vertex` or `#shader vertex` heads a stage's text. */
function bySections(whole: ShaderText): FileText[] {
  const heads = [...whole.code.matchAll(SECTION_HEAD)];
  const stages = heads.flatMap(([, word]) => stageNamed(word) ?? []);
  if (stages.length < heads.length) return [];
  return heads.map((head, at) => {
    const start = head.index + head[0].length + 1;
    const line = whole.line - 1 + whole.code.slice(0, start).split('\n').length;
    return { text: { ...asStage(whole, stages[at]), line, code: whole.code.slice(start, heads[at + 1]?.index) } };
  });
}

/** `#ifdef VERTEX` surrounds a stage's text. Who defines one of these macros has chosen. */
function byMacros(whole: ShaderText, defined: string[]): FileText[] {
  if ((whole.code.match(/\bvoid\s+main\b/g)?.length ?? 0) < 2) return [];
  const macros = new Map<ShaderStage, string>();
  for (const [, macro] of whole.code.matchAll(MACRO_TEST)) {
    const stage = stageNamed(macro);
    // The shorter of `VERTEX` and `USE_VERTEX_COLOR` names the stage.
    if (stage && macro.length < (macros.get(stage)?.length ?? Infinity)) macros.set(stage, macro);
  }
  if (macros.size < 2 || [...macros.values()].some((macro) => defined.includes(macro))) return [];
  return [...macros].map(([stage, define]) => ({ text: asStage(whole, stage), define }));
}

function stageNamed(word: string): ShaderStage | undefined {
  return STAGE_NAMES.find(([pattern]) => pattern.test(word))?.[1];
}

function asStage(whole: ShaderText, stage: ShaderStage): ShaderText {
  return { ...whole, name: `${whole.name} (${stage})`, entryHints: [{ name: 'main', stage }] };
}
