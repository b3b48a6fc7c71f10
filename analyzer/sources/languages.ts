import { extname } from 'node:path';
import type { HostLanguage, Language } from '../model/source.ts';
import { embeddedShaders } from './embedded-shaders.ts';

/** Used for GLSL, for HLSL and for much else. */
const SHARED_EXTENSIONS = ['vs', 'fs', 'gs', 'ps', 'tcs', 'tes', 'vsh', 'fsh', 'gsh', 'psh', 'shader'];

/** glslang's names for the stages, which projects also give to the HLSL that they compile for Vulkan. */
const STAGE_EXTENSIONS = ['vert', 'frag', 'geom', 'comp', 'tesc', 'tese'];
const PAGE_EXTENSIONS = ['html', 'htm'];

const EXTENSIONS: Record<Language, string[]> = {
  typescript: ['ts', 'tsx', 'mts', 'cts'],
  javascript: ['js', 'jsx', 'mjs', 'cjs'],
  csharp: ['cs'],
  cpp: ['cpp', 'cc', 'cxx', 'c', 'h', 'hpp', 'hh', 'hxx', 'inl', 'ipp'],
  wgsl: ['wgsl'],
  hlsl: ['hlsl', 'hlsli', 'fx', 'fxh', 'usf', 'ush', 'cginc', 'compute'],
  glsl: ['glsl', 'glslv', 'glslf', ...STAGE_EXTENSIONS, ...SHARED_EXTENSIONS, ...PAGE_EXTENSIONS],
};

const BY_EXTENSION = new Map<string, Language>(
  Object.entries(EXTENSIONS).flatMap(([language, extensions]) =>
    extensions.map((extension) => [`.${extension}`, language as Language] as const),
  ),
);

/** The language that a file's extension stands for, in any letter case. */
export function languageOfPath(path: string): Language | undefined {
  return BY_EXTENSION.get(extname(path).toLowerCase());
}

/** Some extensions serve several languages. The text decides; undefined where it is none of ours. */
export function languageOfText(path: string, text: string): Language | undefined {
  const language = languageOfPath(path);
  // Qt keeps translations in XML files named `.ts`.
  if (language === 'typescript' && text.startsWith('<?xml')) return undefined;
  const embedded = embeddedShaders(path, text);
  if (embedded) return embedded[0]?.language;
  const extension = extname(path).slice(1).toLowerCase();
  if (STAGE_EXTENSIONS.includes(extension)) return isHlsl(text) ? 'hlsl' : language;
  if (!SHARED_EXTENSIONS.includes(extension)) return language;
  // Godot's shading language and PostScript.
  if (/^[ \t]*(shader_type\b|%!PS)/m.test(text)) return undefined;
  if (isHlsl(text)) return 'hlsl';
  // `.fs` is also F#, and `.gs` Apps Script.
  return /#version|\bgl_\w+|\bvec[234]\b/.test(text) ? 'glsl' : undefined;
}

export function isHostLanguage(language: Language): language is HostLanguage {
  return language !== 'wgsl' && language !== 'hlsl' && language !== 'glsl';
}

function isHlsl(text: string): boolean {
  const code = text.replace(/\/\/.*|\/\*[^]*?(?:\*\/|$)/g, '');
  return (
    /\bcbuffer\b|\bSV_\w+|\bfloat[234](x[234])?\b|\[(numthreads|maxvertexcount|\[vk::)|(Buffer|Stream)\s*<|:\s*register\s*\(/.test(
      code,
    ) && !/\bgl_\w+|#\s*version|\blayout\s*\(|#\s*define\s+float[234]/.test(code)
  );
}
