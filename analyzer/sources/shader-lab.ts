/** The programs of a Unity ShaderLab file, each after the `…INCLUDE` blocks that it sees. */
import type { Range } from '../comments/scan-tokens.ts';
import { stageNamedIn } from '../shaders/stage-names.ts';
import type { EmbeddedShader } from './embedded-shaders.ts';

/** Comments and strings come first, so that what stands in them is passed over. */
const MARKS = /\/\/.*|\/\*[^]*?(?:\*\/|$)|\bName\s+"([^"\n]*)"|"[^"\n]*"|[{}]|\b(CG|HLSL|GLSL)(PROGRAM|INCLUDE)\b/g;
const END = /\/\/.*|\/\*[^]*?(?:\*\/|$)|\b(END(?:CG|HLSL|GLSL))\b/g;
const ENTRY = /^[ \t]*#[ \t]*pragma[ \t]+(vertex|fragment|geometry|hull|domain)[ \t]+(\w+)/gm;

/** One pair of braces: the shader, a sub-shader or a pass. */
interface Scope {
  name?: string;
  includes: (Range & { family: string })[];
}

export function isShaderLab(path: string, text: string): boolean {
  return /\.shader$/i.test(path) && /^[ \t]*Shader\s*"/im.test(text);
}

export function shaderLabPrograms(text: string): EmbeddedShader[] {
  const programs: (Range & { family: string; scopes: Scope[] })[] = [];
  const scopes: Scope[] = [{ includes: [] }];
  const marks = new RegExp(MARKS);
  for (let match = marks.exec(text); match; match = marks.exec(text)) {
    const [mark, name, family, kind] = match;
    const scope = scopes[scopes.length - 1];
    if (mark === '{') scopes.push({ includes: [] });
    else if (mark === '}' && scopes.length > 1) scopes.pop();
    else if (name !== undefined) scope.name = name;
    if (!family) continue;
    const block = { family, start: marks.lastIndex, end: blockEnd(text, marks.lastIndex) };
    marks.lastIndex = block.end;
    if (kind === 'INCLUDE') scope.includes.push(block);
    else programs.push({ ...block, scopes: [...scopes] });
  }
  return programs.map(({ family, start, end, scopes: around }, at) => {
    const parts = [
      ...around.flatMap(({ includes }) => includes.filter((each) => each.family === family)),
      { start, end },
    ];
    const label = around.at(-1)?.name ?? `program ${at + 1}`;
    if (family === 'GLSL') return { label, language: 'glsl', parts };
    const named = parts.flatMap((part) => [...text.slice(part.start, part.end).matchAll(ENTRY)]);
    const entryHints = [
      ...new Map(named.map(([, stage, name]) => [stage, { name, stage: stageNamedIn(stage)! }])).values(),
    ];
    return { label, language: 'hlsl', parts, entryHints };
  });
}

function blockEnd(text: string, start: number): number {
  const ends = new RegExp(END);
  ends.lastIndex = start;
  for (let match = ends.exec(text); match; match = ends.exec(text)) if (match[1]) return match.index;
  return text.length;
}
