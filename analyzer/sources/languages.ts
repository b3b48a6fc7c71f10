import { extname } from 'node:path';
import type { HostLanguage, Language } from '../model/source.ts';

/** Used for GLSL, for HLSL and for much else. */
const SHARED_EXTENSIONS = ['vs', 'fs', 'gs', 'ps', 'tcs', 'tes', 'vsh', 'fsh', 'gsh', 'psh', 'shader'];

const EXTENSIONS: Record<Language, string[]> = {
  typescript: ['ts', 'tsx', 'mts', 'cts'],
  javascript: ['js', 'jsx', 'mjs', 'cjs'],
  csharp: ['cs'],
  cpp: ['cpp', 'cc', 'cxx', 'c', 'h', 'hpp', 'hh', 'hxx', 'inl', 'ipp'],
  wgsl: ['wgsl'],
  hlsl: ['hlsl', 'hlsli', 'fx', 'fxh', 'usf', 'ush', 'cginc', 'compute'],
  glsl: ['glsl', 'vert', 'frag', 'geom', 'comp', 'tesc', 'tese', 'glslv', 'glslf', ...SHARED_EXTENSIONS],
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
  if (!SHARED_EXTENSIONS.includes(extname(path).slice(1).toLowerCase())) return language;
  // Unity's ShaderLab, Godot's shading language and PostScript.
  if (/^[ \t]*(Shader\s+"|shader_type\b|%!PS)/m.test(text)) return undefined;
  if (/\bcbuffer\b|\bSV_\w+|\bfloat4(x4)?\b/.test(text) && !/\bgl_\w+|#version/.test(text)) return 'hlsl';
  // `.fs` is also F#, and `.gs` Apps Script.
  return /#version|\bgl_\w+|\bvec[234]\b/.test(text) ? 'glsl' : undefined;
}

export function isHostLanguage(language: Language): language is HostLanguage {
  return language !== 'wgsl' && language !== 'hlsl' && language !== 'glsl';
}
