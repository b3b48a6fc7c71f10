/** Which of a parser's faults are the author's. Much shader text is only a piece, and need not parse by itself. */
import type { ShaderText } from '../model/shader.ts';
import type { Problem } from '../model/source.ts';
import type { ReflectedShader } from './reflect/reflect-shader.ts';
import { spell, tokenize } from './syntax/tokens.ts';
import type { SyntaxFault } from './syntax/tree.ts';

/** Marks of a tool that runs before the compiler, or of a dialect that is not read in full. */
const DIALECT_MARKS = {
  wgsl: /\{%|<%|\bimport\s+\w+::/,
  hlsl: /\{%|<%|@\w|\btemplate\s*<|\basm\s*\{|\bfxgroup\b|'\\?.'/,
  glsl: /\{%|<%|@\w|\bshader_type\b|\bspirv_\w+ ?\(|\b\w?coop(mat|vec)\w* ?</,
};
/** What a host fills in or leaves behind: `%d`, `%1`, `{0}`, `{}`, `%%NAME%%`, and JavaScript's missing value. */
const FORMAT_MARKS = /(?<![\w)\]] ?)%([\d.]*[a-z]|\d)|%%|[^)\s]\s?\{\w*\}|\bundefined\b/;

/** A limit that was passed, or the first error: later ones are often its echoes. */
export function syntaxProblems(shader: ReflectedShader, isIncluded: boolean): Problem[] {
  const limit = shader.faults.find((fault) => fault.cause === 'limit');
  const fault = limit ?? (isIncluded || shader.lacksText ? undefined : firstError(shader));
  if (!fault) return [];
  return [
    { kind: limit ? 'limit' : 'shader-syntax', ...shader.source.lines.place(fault.line), message: fault.message },
  ];
}

function firstError({ text, faults, source, symbols, model }: ReflectedShader): SyntaxFault | undefined {
  const [first] = faults;
  if (!first || text.origin === 'capture') return first;
  const hasEntryPoint = model.entryPoints.length > 0 || hasBrokenEntryPoint(text.language, symbols.tree.tokens);
  const varies = (line: number): boolean => {
    const { conditions = [], repeating } = source.lines.origin(line);
    return conditions.length > 0 || repeating === true;
  };
  if (symbols.tree.tokens.some(({ line, first }) => first && varies(line))) return undefined;
  if (faults.some((fault) => fault.cause === 'macro') || isTemplate(text)) return undefined;
  // A test may break a shader on purpose.
  if (text.origin === 'string' && /\.(test|spec)\.\w+$/.test(text.file)) return undefined;
  // A string may be joined to others in ways that were not followed.
  if (text.origin === 'string') return hasEntryPoint && faults.every((fault) => !fault.cause) ? first : undefined;
  const isSnippet = !hasEntryPoint && symbols.all('function').length === 0 && symbols.tree.statements.length > 0;
  if (
    isSnippet &&
    (symbols.all('struct').length + symbols.all('interface').length === 0 || faults.every((fault) => fault.cause))
  )
    return undefined;
  return first;
}

/** The fault may lie in the very head of the entry point. */
function hasBrokenEntryPoint(language: string, tokens: { text: string }[]): boolean {
  const mark = language === 'wgsl' ? /^@(vertex|fragment|compute)$/ : language === 'glsl' ? /^voidmain$/ : /^:SV_/i;
  return tokens.some((token, index) => mark.test(token.text + tokens[index + 1]?.text));
}

function isTemplate({ code, language, origin }: ShaderText): boolean {
  const uncommented = spell(tokenize(code, language));
  return DIALECT_MARKS[language].test(uncommented) || (origin === 'string' && FORMAT_MARKS.test(uncommented));
}
