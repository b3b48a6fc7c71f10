/** Shaders that C++ writes as bare code inside a macro that makes a string of its argument: `GLSL(void main() { … })`. */
import type { LineOrigin, ShaderText } from '../model/shader.ts';
import type { SourceText } from '../model/source.ts';
import { guessShaderLanguage } from '../shaders/guess-language.ts';
import { standsAlone } from './shader-signs.ts';

interface Macro {
  parameters: string[];
  /** Quoted strings and `#parameter`s. */
  body: string[];
}

const DEFINITION =
  /^[ \t]*#[ \t]*define[ \t]+(\w+)\(([\w, .]+)\)((?:[ \t]*(?:"(?:[^"\\\n]|\\.)*"|#[ \t]*\w+\b))+)[ \t]*$/gm;
const BODY_PART = /"(?:[^"\\]|\\.)*"|#\s*\w+/g;

export function stringizedShaders(sources: SourceText[]): ShaderText[] {
  const files = sources.filter(({ language }) => language === 'cpp');
  const macros = new Map<string, Macro>();
  for (const [, name, parameters, body] of files.flatMap(({ text }) => [...text.matchAll(DEFINITION)])) {
    macros.set(name, {
      parameters: parameters.split(',').map((each) => each.trim().replace('...', '__VA_ARGS__')),
      body: body.match(BODY_PART) ?? [],
    });
  }
  if (macros.size === 0) return [];
  const uses = new RegExp(`(?<!define[ \\t]+)\\b(${[...macros.keys()].join('|')})\\s*\\(`, 'g');
  return files.flatMap((file) =>
    [...file.text.matchAll(uses)].flatMap((use) => {
      const macro = macros.get(use[1]);
      return (macro && expand(macro, use, file)) ?? [];
    }),
  );
}

function expand(
  { parameters, body }: Macro,
  use: RegExpExecArray,
  { path: file, text }: SourceText,
): ShaderText | undefined {
  const spans = argumentSpans(text, use.index + use[0].length, parameters.length);
  if (!spans.some(([start, end]) => standsAlone(text.slice(start, end)))) return undefined;
  const lineAt = (at: number): number => text.slice(0, at).split('\n').length;
  const line = lineAt(use.index);
  let code = '';
  const lines: LineOrigin[] = [{ file, line }];
  for (const part of body) {
    const span = part.startsWith('#') ? spans[parameters.indexOf(part.slice(1).trim())] : undefined;
    const added = span ? text.slice(...span) : part.slice(1, -1).replaceAll('\\n', '\n');
    const first = span ? lineAt(span[0]) : line;
    added
      .split('\n')
      .slice(1)
      .forEach((_, at) => lines.push({ file, line: span ? first + at + 1 : line }));
    code += added;
  }
  const language = guessShaderLanguage(code);
  const name = /(\w+)\s*(\[\s*\])?\s*=\s*$/.exec(text.slice(Math.max(use.index - 200, 0), use.index))?.[1] ?? use[1];
  return language && { name, language, origin: 'string', file, line, code, lines, holes: [] };
}

/** Where each argument starts and ends. The last takes all further commas; there are none if the list never closes. */
function argumentSpans(text: string, start: number, count: number): [number, number][] {
  const spans: [number, number][] = [];
  const marks = /\/\/.*|\/\*[^]*?\*\/|[(),]/g;
  marks.lastIndex = start;
  for (let depth = 0, mark = marks.exec(text); mark; mark = marks.exec(text)) {
    if (mark[0] === '(') depth++;
    else if (mark[0] === ')' && depth-- === 0) return [...spans, [start, mark.index]];
    else if (mark[0] === ',' && depth === 0 && spans.length < count - 1) {
      spans.push([start, mark.index]);
      start = mark.index + 1;
    }
  }
  return [];
}
