/** Tells shader code from all the other text that a program keeps in strings. */
import type { ShaderLanguage } from '../model/source.ts';

/** Each pattern is a piece of one language's syntax, not just a word of it, so prose about shaders has none. */
const SIGNS: Record<ShaderLanguage, RegExp[]> = {
  wgsl: [
    /@(vertex|fragment|compute)\s+(fn\s+\w+\s*\(|@\w)/,
    /@(group|binding|location|builtin|workgroup_size)\s*\(\s*\w[^()\n]{0,40}\)\s*(@\w|var\b|fn\b|\w+\s*:|\w+(<\w+>)?\s*\{)/,
    /\bvar\s*<\s*(uniform|storage|private|workgroup)\b[\w\s,]{0,20}>\s*\w+\s*[:=]/,
    /\w\s*(:|\)\s*->)\s*(array<\s*)?(vec[234]|mat[234]x[234])([fiuh]\b|\s*<\s*[fiu](32|16)\s*>)[^\n]{0,20}\s*[,;={})]/,
    /\b(let|var|const)\s+\w+\s*=[^;]{0,200}\b(vec[234]([fiuh]|<\w+>)|textureSample\w*)\s*\([^;]{0,200};/,
    /\bfn\s+\w+\s*\([^(){}]{0,300}\)\s*->\s*[fiu](32|16)\s*\{[^}]{0,2000}\breturn\b[^;]{0,300};/,
    /\bstruct\s+\w+\s*\{\s*(@\w+\(\w+\)\s*)*\w+\s*:\s*([fiu]32|f16|atomic<\w+>|array<[^>]{1,60}>)\s*[,}]/,
  ],
  hlsl: [
    /\b[ct]buffer\s+\w+\s*(:\s*register\s*\([^)]{1,30}\)\s*)?\{/,
    /[\w)\]]\s*:\s*(SV_\w+|POSITION\d*|TEXCOORD\d*|COLOR\d*|NORMAL\d*)\s*(;|\)\s*[:{]|\{|,\s*\w+\s+\w+\s*[:\w])/,
    /:\s*(register|packoffset)\s*\(\s*[bcstu]\w+[^)]{0,20}\)\s*[;={]/,
    /\b(float|half|uint)[234](x[234])?\s+\w+\s*(\[\w+\]\s*)?(;|=[^;]{1,300};|\([^(){};]{0,400}\)\s*[:{])/,
    /\b((RW)?Texture(1D|2D|3D|Cube)(Array)?|(RW)?StructuredBuffer)\s*<[\w ,]{1,40}>\s*\w+\s*[;:[]/,
    /\[\s*numthreads\s*\([^)]{1,80}\)\s*\]\s*void\b/,
  ],
  glsl: [
    /^[ \t]*#[ \t]*version[ \t]+\d{3}([ \t]+(es|core|compatibility))?[ \t\r]*$/m,
    /\bgl_(Position|FragColor|FragData\[\w+\]|PointSize|FragDepth\w*)(\.\w+)?\s*[-+*/]?=[^=;][^;]{0,400};/,
    /\bprecision\s+(lowp|mediump|highp)\s+\w+\s*;/,
    /\b(uniform|attribute|varying)\s+((lowp|mediump|highp)\s+)?(float|u?int|bool|[biu]?vec[234]|mat[234]\w*|[iu]?sampler[123C]\w+)\s+\w+\s*(\[[^\]]{0,60}\]\s*)?[;,]/,
    /\blayout\s*\([^()]{1,120}\)\s*(\w+\s+){0,3}(in|out|uniform|buffer)\b\s*[\w;]/,
    /(?<![:\w])([biud]?vec[234]|mat[234](x[234])?)\s+\w+\s*(\[\w+\]\s*)?(;|=[^;]{1,400};|\([^(){};]{0,600}\)\s*\{)/,
    /[\w\]]\s*[-+*/]?=[^;=]{0,120}(?<![.:\w])(vec[234]|texture2D|textureCube)\s*\([^;]{1,300};/,
  ],
};

/** Syntax of the languages that look most like ours, or that wrap shader code: it rules a string out. */
const FOREIGN = [
  /^\s*<(!doctype|\?xml|[a-z][\w-]*[\s>])/i,
  /\bfunction\b\s*\w*\s*\([^()]{0,200}\)\s*\{|\)\s*=>|\bconsole\.\w+\(|\bnew\s+[A-Z][\w.]*\(|\bimport\s[^;\n]{1,200}\sfrom\s*['"]/,
  /\b(std|glm|metal)::|\busing\s+namespace\b|#\s*include\s*<(std\w+\.h|iostream|metal_stdlib)>/,
  /\b__(kernel|global__|device__)\b|\bkernel\s+void\b|\[\[\s*(stage_in|position|buffer\()/,
  /\bpub\s+(fn|struct)\b|\blet\s+mut\b|\bimpl\s+\w+|#\[derive|&(mut|self)\b|\w!\(/,
];

/** The shader language that `code` is written in, whole or as a fragment; undefined for any other text. */
export function guessShaderLanguage(code: string): ShaderLanguage | undefined {
  if (code.length < 12 || !/[;{]|#\s*version/.test(code)) return undefined;
  const text = withoutComments(code);
  let best: { language: ShaderLanguage; signs: number } | undefined;
  for (const language of ['wgsl', 'hlsl', 'glsl'] as const) {
    const signs = SIGNS[language].filter((sign) => sign.test(text)).length;
    if (signs > (best?.signs ?? 0)) best = { language, signs };
  }
  if (!best || FOREIGN.some((sign) => sign.test(text))) return undefined;
  return startsAsProse(text) ? undefined : best.language;
}

function withoutComments(code: string): string {
  return code.replace(/\/\/[^\n]*|\/\*[^]*?(\*\/|$)/g, ' ');
}

/** A message that quotes a line of shader code begins with more words in a row than any declaration has. */
function startsAsProse(text: string): boolean {
  return /^\s*[A-Z][a-z]+([.:,]\w*:?)? +([A-Za-z']+[,:.]? +){3}|^\s*\[?([Ee]rror|ERROR|[Ww]arning|WARNING)\]?: /.test(
    text,
  );
}
