/** Cheap tests of what a string is. They decide what is worth evaluating; guessShaderLanguage has the last word. */
import { literalsOf } from '../evaluator/text.ts';
import type { Text, Value } from '../evaluator/values.ts';

const SHADER_WORD =
  /\b([biud]?vec[234][fiuh]?|(float|half)[234](x[234])?|mat[234]\w{0,3}|gl_[A-Z]\w+|SV_\w+|[ct]buffer|uniform|varying|[sS]ampler(2D|State)|[fiu]32|numthreads)\b|@(vertex|fragment|compute|group)\b|\bvoid\s+main\s*\(/;

const ENTRY_POINT =
  /@(vertex|fragment|compute)\b|\bvoid\s+main\s*\(|\)\s*:\s*(SV_\w+|COLOR\d?|POSITION\d?)\b|\[\s*(numthreads|maxvertexcount)\b|\w\s+(main|\w*(VS|PS)\w*)\s*\([^(){};]{0,400}\)\s*\{/i;

const DEFINITION = /\bfn\s+\w+\s*\(|\b(?!else\b)\w+\s+(?!if\b)\w+\s*\([^(){};]{0,600}\)\s*(:\s*\w+\s*)?\{/;
const BLOCK = /\b([ct]buffer|uniform|buffer)\s+\w+[^{};]{0,60}\{|\bvar\s*<\s*(uniform|storage)\b/;

export function mayBeShaderCode(code: string): boolean {
  return /[;{]/.test(code) ? SHADER_WORD.test(code) : /^\s*#version \d/.test(code);
}

export function hasEntryPoint(code: string): boolean {
  return ENTRY_POINT.test(code);
}

/** It can be read alone: it defines a function or a block of constants, where a mere fragment has statements. */
export function standsAlone(code: string): boolean {
  const bare = code.replace(/\/\/[^\n]*/g, '');
  const count = (character: string): number => bare.split(character).length;
  return (
    (DEFINITION.test(bare) || BLOCK.test(bare)) &&
    (count('{') === count('}') || (hasEntryPoint(bare) && bare.includes('}')))
  );
}

const KNOWN_TEXT = new WeakMap<Text, string>();

/** The known text of all branches, run together. */
export function knownText(text: Text): string {
  const known =
    KNOWN_TEXT.get(text) ??
    literalsOf(text.pieces)
      .map((literal) => literal.text)
      .join('');
  KNOWN_TEXT.set(text, known);
  return known;
}

export function isShaderLike(value: Value): value is Text {
  return value.kind === 'text' && value.length > 5 && mayBeShaderCode(knownText(value));
}
