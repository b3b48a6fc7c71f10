/** Reflection of one shader that stands alone, such as a captured or a generated one. */
import type { Layout } from '../model/layout.ts';
import type { ShaderModel, ShaderText } from '../model/shader.ts';
import type { Problem, ShaderLanguage } from '../model/source.ts';
import { DEFAULT_LIMITS } from '../options.ts';
import { LayoutTable } from './packing/layout-table.ts';
import type { PreprocessSettings } from './preprocess/preprocess.ts';
import { reflectShader } from './reflect/reflect-shader.ts';
import { syntaxProblems } from './syntax-problems.ts';

export interface CodeReflection extends Pick<ShaderModel, 'entryPoints' | 'bindings' | 'functions'> {
  layouts: Layout[];
  problems: Problem[];
}

/** Lines are those of `code`, and every `file` is empty. It never throws: see `problems`. */
export function reflectWgsl(code: string): CodeReflection {
  return reflectCode(code, 'wgsl', { limits: DEFAULT_LIMITS });
}

export function reflectCode(code: string, language: ShaderLanguage, settings: PreprocessSettings): CodeReflection {
  const text: ShaderText = { name: '', language, origin: 'capture', file: '', line: 1, code, holes: [] };
  const table = new LayoutTable();
  const shader = reflectShader(text, table, () => undefined, settings);
  const { entryPoints, bindings, functions } = shader.model;
  return { entryPoints, bindings, functions, layouts: table.layouts, problems: syntaxProblems(shader, false) };
}
