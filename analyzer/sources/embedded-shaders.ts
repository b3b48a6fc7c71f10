/** Shaders that lie inside a file of another kind: a web page, or Unity's ShaderLab. */
import type { Range } from '../comments/scan-tokens.ts';
import type { ShaderText } from '../model/shader.ts';
import { isPage, pageShaders } from './page-shaders.ts';
import { isShaderLab, shaderLabPrograms } from './shader-lab.ts';

export interface EmbeddedShader extends Pick<ShaderText, 'language' | 'entryHints'> {
  /** What tells it from the others in its file. */
  label: string;
  /** Its code, in order. The last is its own, and others may share those before it. */
  parts: Range[];
}

export function isContainer(path: string, text: string): boolean {
  return isPage(path) || isShaderLab(path, text);
}

/** Undefined for a file that is code from end to end. */
export function embeddedShaders(path: string, text: string): EmbeddedShader[] | undefined {
  if (isPage(path)) return pageShaders(text);
  return isShaderLab(path, text) ? shaderLabPrograms(text) : undefined;
}
