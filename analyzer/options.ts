import type { Severity } from './model/model.ts';
import type { VariantValue } from './model/shader.ts';
import type { ShaderLanguage } from './model/source.ts';
import type { Effect, PipelineStage } from './model/structure.ts';

/** Past a limit, that one input is refused by the limit's name, and the run goes on. */
export interface AnalysisLimits {
  /** Size of one source file. */
  fileBytes: number;
  /** Depth of nested expressions, blocks and includes. */
  nestingDepth: number;
  /** Characters that macros, includes or string building may expand one shader to. */
  expansionChars: number;
}

export const DEFAULT_LIMITS: AnalysisLimits = {
  fileBytes: 16 * 2 ** 20,
  nestingDepth: 500,
  expansionChars: 4 * 2 ** 20,
};

/** A row of the table that says what a call means. */
export interface ApiCall {
  /** The function, method or constructed type, by its simple name. */
  call: string;
  subject: Effect['subject'];
  action: Effect['action'];
  /** Which value is the resource: the call's result, its receiver, or the argument at this index. */
  resource?: 'result' | 'receiver' | number;
  stage?: PipelineStage;
}

/** A shader generator, whose options the variant matrix explores. */
export interface VariantGenerator {
  name: string;
  /** Default `wgsl`. */
  language?: ShaderLanguage;
  /** The values of each option. The first is its default. */
  axes: Record<string, readonly VariantValue[]>;
  /** Returns the shader for a key, or throws to refuse the key. */
  emit(key: Record<string, VariantValue>): string | Promise<string>;
}

export type RuleSetting =
  Severity | 'off' | { severity?: Severity | 'off'; [threshold: string]: number | string | undefined };

/** The part of the config that steers analysis. */
export interface AnalysisSettings {
  /** The project's name. Default: the root folder's. */
  name?: string;
  /** Globs to leave out, beside `.gitignore`, `node_modules` and minified files. */
  exclude?: string[];
  /** The encoding of files that are neither UTF-8 nor marked: one label, or one for each glob. */
  encoding?: string | Record<string, string>;
  /** Preprocessor symbols for C#, C++, HLSL and GLSL. */
  defines?: Record<string, string | number | boolean>;
  /** Folders to search for includes, after the including file's own. */
  includePaths?: string[];
  /** More rows for the table of API calls. */
  apiCalls?: ApiCall[];
  /** More rows for the table of host vector and matrix types, in bytes. */
  hostTypes?: Record<string, { size: number; align?: number }>;
  /** Host structs and the shader blocks that they fill, by name. */
  pairs?: { host: string; shader: string }[];
  rules?: Record<string, RuleSetting>;
  /** The comment ratio to aim for, in percent. Default 20. */
  minCommentPercent?: number;
  variants?: VariantGenerator[];
  limits?: Partial<AnalysisLimits>;
}

/** Settings as the analyzer's parts receive them. */
export interface AnalysisContext extends AnalysisSettings {
  /** Absolute. Every path in the Model is relative to it. */
  root: string;
  limits: AnalysisLimits;
  /** Where results are kept by content; absent to keep none. */
  cacheFolder?: string;
}
