/** A parser's place in the tokens, with its faults and the means to go on after one. */
import type { ShaderLanguage } from '../../model/source.ts';
import { isHole, spell, type Token } from './tokens.ts';
import type { Gap, SyntaxFault } from './tree.ts';

/** Thrown to leave a construct. It is no `Error`, as faults are common here and a stack trace is costly. */
export class ParseFailure {
  constructor(readonly fault: SyntaxFault) {}
}

/** Macros are spelled in capitals by custom. Type names such as `VS_OUT` are too, so this is only a hint. */
export function looksLikeMacro(name: string): boolean {
  return /^_*[A-Z][A-Z\d_]{2,}$/.test(name);
}

const STATEMENT_WORDS = new Set(['if', 'for', 'while', 'switch', 'return', 'break', 'continue', 'discard']);

export class Cursor {
  index = 0;
  readonly faults: SyntaxFault[] = [];
  /** The names of the types that have been declared. */
  readonly typeNames = new Set<string>();
  private depth = 0;
  private readonly end: Token;

  constructor(
    readonly tokens: Token[],
    readonly language: ShaderLanguage,
    private readonly maxDepth: number,
  ) {
    this.end = { kind: 'end', text: '', line: tokens.at(-1)?.line ?? 1, spaced: true, first: true };
  }

  get done(): boolean {
    return this.index >= this.tokens.length;
  }

  peek(ahead = 0): Token {
    return this.tokens[this.index + ahead] ?? this.end;
  }

  next(): Token {
    return this.done ? this.end : this.tokens[this.index++];
  }

  at(text: string, ahead = 0): boolean {
    return this.peek(ahead).text === text;
  }

  accept(text: string): boolean {
    if (!this.at(text)) return false;
    this.index++;
    return true;
  }

  expect(text: string): void {
    // What is missing belongs after the token before, which may be lines away from the next.
    if (!this.accept(text)) this.fail(`"${text}"`, this.peek(-1).line);
  }

  name(what = 'a name'): string {
    return this.peek().kind === 'name' ? this.next().text : this.fail(what);
  }

  /** The fault of finding the next token where `expected` should be. */
  unexpected(expected: string, line = this.peek().line): SyntaxFault {
    if (this.at('/*')) return { line: this.peek().line, message: 'This comment is never closed.' };
    if (this.done) return { line, message: `Expected ${expected}, but the text ends.`, cause: 'unbalanced' };
    return { line, message: `Expected ${expected}, but found "${this.peek().text}".` };
  }

  fail(expected: string, line?: number): never {
    throw new ParseFailure(this.unexpected(expected, line));
  }

  /** Runs `parse` one level deeper. */
  nested<T>(parse: () => T): T {
    this.checkDepth(1);
    this.depth++;
    try {
      return parse();
    } finally {
      this.depth--;
    }
  }

  /** Refuses a tree that would be `extra` levels deeper than the parser is now, if that is over the limit. */
  checkDepth(extra: number): void {
    if (this.depth + extra <= this.maxDepth) return;
    const message = `The code nests deeper than the limit of ${this.maxDepth} (limits.nestingDepth).`;
    throw new ParseFailure({ line: this.peek().line, message, cause: 'limit' });
  }

  /** The result of `parse`; or its failure, with the cursor back where it began. */
  attempt<T>(parse: () => T): T | ParseFailure {
    const { index } = this;
    const faults = this.faults.length;
    try {
      return parse();
    } catch (error) {
      if (!(error instanceof ParseFailure) || error.fault.cause === 'limit') throw error;
      if (this.involvesMacro(index)) error.fault.cause ??= 'macro';
      this.index = index;
      this.faults.length = faults;
      return error;
    }
  }

  /** The result of `parse`; or, with its fault noted, the gap up to the next of `separators`. */
  recover<T>(parse: () => T, separators: string[], stop?: () => boolean): T | Gap {
    const result = this.attempt(parse);
    if (!(result instanceof ParseFailure)) return result;
    this.faults.push(result.fault);
    return this.skip(separators, stop);
  }

  /** Skips at least one token: through a separator or a whole `{…}`, or up to a closing brace or to `stop`. */
  skip(separators: string[], stop?: () => boolean): Gap {
    const start = this.index;
    let braces = 0;
    let parentheses = 0;
    do {
      const { text, kind } = this.next();
      if (text === '{') braces++;
      else if (text === '}' && --braces <= 0) break;
      else if (text === '(' || (kind === 'template' && text === '<')) parentheses++;
      else if (text === ')' || (kind === 'template' && text === '>')) parentheses--;
      else if (braces === 0 && separators.includes(text) && (text === ';' || parentheses <= 0)) break;
    } while (!this.done && !(braces === 0 && this.at('}')) && !stop?.());
    return this.gapFrom(start);
  }

  gapFrom(start: number): Gap {
    const tokens = this.tokens.slice(start, this.index);
    const names = tokens.filter((token) => token.kind === 'name').map((token) => token.text);
    return { kind: 'gap', line: (tokens[0] ?? this.end).line, text: spell(tokens.slice(0, 24)), names };
  }

  /** Takes a hole that stands for whole declarations, members or statements, and not for a part of the next one. */
  acceptHole(): Gap | undefined {
    const [hole, after, third] = [this.peek(), this.peek(1), this.peek(2)];
    if (hole.kind !== 'name' || !isHole(hole.text)) return undefined;
    const declares = [';', '=', ',', '(', ')', '[', ':'].includes(third.text) && !STATEMENT_WORDS.has(after.text);
    const isType = this.language !== 'wgsl' && after.kind === 'name' && !after.first && declares;
    const startsNext = after.kind === 'name' ? !isType : ['}', '{', '@', ';', ',', ')', ''].includes(after.text);
    if (!startsNext && !(after.text === '[' && after.first)) return undefined;
    const start = this.index++;
    if (!this.accept(';')) this.accept(',');
    return this.gapFrom(start);
  }

  /** Skips from an opening bracket through its partner, and gives what lies between. */
  skipBalanced(open: string, close: string): Token[] {
    const { line } = this.peek();
    this.expect(open);
    const start = this.index;
    for (let depth = 1; depth > 0;) {
      if (this.done) this.fail(`"${close}"`, line);
      const { text } = this.next();
      depth += text === open ? 1 : text === close ? -1 : 0;
    }
    return this.tokens.slice(start, this.index - 1);
  }

  /** The comment on the construct that began at `start` and has just been read. */
  commentSince(start: number): string | undefined {
    return this.tokens[start]?.comment || this.peek(-1).trailing || undefined;
  }

  private involvesMacro(start: number): boolean {
    if (this.language === 'wgsl') return false;
    const suspects = [this.tokens[start], this.peek().first ? undefined : this.peek()];
    return suspects.some((token) => token && looksLikeMacro(token.text) && !this.typeNames.has(token.text));
  }
}
