import type { CommentReport, LineCounts } from '../model/comments.ts';
import type { HostModel } from '../model/model.ts';
import type { SourceText } from '../model/source.ts';
import type { AnalysisContext } from '../options.ts';
import { isPage, pageShaders } from '../sources/page-shaders.ts';
import { ownFiles } from '../sources/third-party.ts';
import { commentBlocks } from './comment-blocks.ts';
import { countLines, type FileLineCounts, sumCounts } from './count-lines.ts';
import { documentationCoverage } from './coverage.ts';
import { LineIndex } from './line-index.ts';
import { type ScannedLanguage, scanTokens } from './scan-tokens.ts';

export const DEFAULT_MIN_COMMENT_PERCENT = 20;

export interface CommentInput {
  /** As `extractFacts` counted them. */
  hostComments: FileLineCounts[];
  shaderFiles: SourceText[];
  host: Pick<HostModel, 'types' | 'functions'>;
}

export function reportComments(input: CommentInput, context: AnalysisContext): CommentReport {
  const files = [...input.hostComments, ...input.shaderFiles.map(countShaderLines)].sort(byPath);
  return {
    files,
    folders: countFolders(files),
    total: sumCounts(files),
    minimum: (context.minCommentPercent ?? DEFAULT_MIN_COMMENT_PERCENT) / 100,
    ...documentationCoverage(input.host, ownFiles(files)),
  };
}

/** Of a web page, only the shaders count. ShaderLab is code throughout, with HLSL's comments. */
function countShaderLines({ path, language, text }: SourceText): FileLineCounts {
  if (!isPage(path)) return { path, ...countCode(text, language as ScannedLanguage) };
  const counts = pageShaders(text).flatMap((shader) =>
    shader.parts.map(({ start, end }) => countCode(text.slice(start, end).trim(), shader.language)),
  );
  return { path, ...sumCounts(counts) };
}

function countCode(text: string, language: ScannedLanguage): LineCounts {
  const tokens = scanTokens(text, language);
  return countLines(text, tokens, commentBlocks(text, tokens.comments), new LineIndex(text));
}

/** A folder counts every file below it. The root is the total, and is not listed. */
function countFolders(files: FileLineCounts[]): FileLineCounts[] {
  const below = new Map<string, FileLineCounts[]>();
  for (const file of files) {
    for (let slash = file.path.indexOf('/'); slash >= 0; slash = file.path.indexOf('/', slash + 1)) {
      const folder = file.path.slice(0, slash);
      if (!below.get(folder)?.push(file)) below.set(folder, [file]);
    }
  }
  return [...below].map(([path, counts]) => ({ path, ...sumCounts(counts) })).sort(byPath);
}

function byPath(a: FileLineCounts, b: FileLineCounts): number {
  return a.path < b.path ? -1 : 1;
}
