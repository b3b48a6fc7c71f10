/** What every front end needs while it lowers one file, and what it gives back. */
import { messageOf } from '../../platform/errors.ts';
import { AttachedComments } from '../comments/attached-comments.ts';
import { commentBlocks } from '../comments/comment-blocks.ts';
import { countLines } from '../comments/count-lines.ts';
import { LineIndex } from '../comments/line-index.ts';
import type { Tokens } from '../comments/scan-tokens.ts';
import type { Declaration, FileFacts } from '../facts/facts.ts';
import type { Span, Statement } from '../facts/syntax.ts';
import type { LineCounts } from '../model/comments.ts';
import type { HostLanguage, Problem, SourceText } from '../model/source.ts';
import type { Visibility } from '../model/structure.ts';
import type { AnalysisSettings } from '../options.ts';

/** All that the facts of a file depend on, beside the file. */
export interface FrontEndOptions {
  defines: NonNullable<AnalysisSettings['defines']>;
  nestingDepth: number;
}

export interface FileResult {
  facts: FileFacts;
  counts: LineCounts;
}

export type FrontEnd = (source: SourceText, options: FrontEndOptions) => FileResult;

/** A link of `a.b().c()…` or `a ? b : c ? …` is no nesting to a reader, yet it deepens the tree: it counts a little. */
export const CHAIN_LINK = 0.25;

class TooDeep extends Error {
  constructor(readonly offset: number) {
    super('nested too deeply');
  }
}

export class HostFile {
  readonly text: string;
  readonly lines: LineIndex;
  readonly comments: AttachedComments;
  facts: FileFacts;
  private readonly counts: LineCounts;
  private depth = 0;

  constructor(
    private readonly source: SourceText,
    tokens: Tokens,
    readonly options: FrontEndOptions,
  ) {
    const blocks = commentBlocks(source.text, tokens.comments);
    this.text = source.text;
    this.lines = new LineIndex(source.text);
    this.comments = new AttachedComments(source.text, blocks);
    this.counts = countLines(source.text, tokens, blocks, this.lines);
    this.facts = this.emptyFacts();
  }

  /** Runs the front end's work. Where that fails, the file gives its line counts and the problem, nothing more. */
  read(lower: () => void): FileResult {
    try {
      lower();
    } catch (error) {
      this.facts = this.emptyFacts();
      const limit = this.options.nestingDepth;
      if (error instanceof TooDeep)
        this.report('limit', error.offset, `The code nests deeper than ${limit} levels (limits.nestingDepth).`);
      else if (!(error instanceof RangeError))
        this.report(
          'unreadable',
          0,
          `renderscope failed on this file, which is a bug in renderscope: ${messageOf(error)}`,
        );
      else this.report('limit', 0, `The code nests too deeply to be parsed (limits.nestingDepth is ${limit}).`);
    }
    return { facts: this.facts, counts: this.counts };
  }

  report(kind: Problem['kind'], offset: number, message: string): void {
    this.facts.problems.push({ kind, file: this.source.path, line: this.lines.lineOf(offset), message });
  }

  /** Every recursive step of a front end lies between `enter` and `leave`. */
  enter(offset: number, levels = 1): void {
    this.depth += levels;
    if (this.depth > this.options.nestingDepth) this.refuseAsTooDeep(offset);
  }

  refuseAsTooDeep(offset: number): never {
    throw new TooDeep(offset);
  }

  leave(levels = 1): void {
    this.depth -= levels;
  }

  span(start: number, end: number): Span {
    return { line: this.lines.lineOf(start), start, end };
  }

  /** A declaration stands at the line of its name, not of the attributes above it. */
  declaration(name: string, visibility: Visibility, start: number, end: number, nameStart = start): Declaration {
    const line = this.lines.lineOf(nameStart);
    const declaration: Declaration = {
      name,
      line,
      endLine: this.lines.lineOf(Math.max(nameStart, end - 1)),
      visibility,
    };
    const doc = this.comments.of(start, end);
    if (doc) declaration.doc = doc;
    return declaration;
  }

  /** Gives the comment on the code from `start` to `end` to the first statement that the code was lowered to. */
  commented(statements: Statement[], start: number, end: number): Statement[] {
    const comment = statements.length > 0 ? this.comments.of(start, end) : undefined;
    if (comment) statements[0].comment = comment;
    return statements;
  }

  /** Keeps the file's top-level statements, if it has any. */
  addModuleBody(body: Statement[]): void {
    if (body.length === 0) return;
    const { line } = body[0];
    const endLine = Math.max(line, this.lines.lineOf(body[body.length - 1].end - 1));
    this.facts.functions.push({
      kind: 'module',
      name: '(module)',
      line,
      endLine,
      visibility: 'private',
      parameters: [],
      body,
    });
  }

  private emptyFacts(): FileFacts {
    const { path, language } = this.source;
    const doc = this.comments.fileDoc;
    const lists = { imports: [], exports: [], types: [], functions: [], variables: [], problems: [] };
    return { path, language: language as HostLanguage, ...(doc && { doc }), ...lists };
  }
}
