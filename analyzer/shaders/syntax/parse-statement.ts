/** Statements of all three languages. A fault costs one statement, and a missing brace one function. */
import { type Cursor, looksLikeMacro, ParseFailure } from './cursor.ts';
import { parseAssignment, parseExpression, parseValue } from './parse-expression.ts';
import type { Declaring, Expression, Span, Statement, StatementBody, SwitchCase, Variable } from './tree.ts';

/** What differs between the languages' statements. */
export interface Dialect {
  skipAttributes(cursor: Cursor): void;
  /** The variables of a declaration, up to its semicolon; undefined where none begins here. */
  parseLocals(cursor: Cursor): Variable[] | undefined;
  /** Whether something begins here that cannot stand inside a function. */
  atTopLevel(cursor: Cursor): boolean;
}

type Parsed = StatementBody & Declaring & { span?: Span };

export class StatementParser {
  private readonly wgsl: boolean;

  constructor(
    private readonly cursor: Cursor,
    private readonly dialect: Dialect,
  ) {
    this.wgsl = cursor.language === 'wgsl';
  }

  /** `{ … }` */
  block(): Statement[] {
    const { line } = this.cursor.peek();
    this.cursor.expect('{');
    const body = this.statementsUntil([]);
    this.close(line);
    return body;
  }

  statement(): Statement {
    const { cursor } = this;
    const start = cursor.index;
    return this.located(start, cursor.acceptHole() ?? cursor.nested(() => this.bare()));
  }

  private located(start: number, parsed: Parsed): Statement {
    const { cursor } = this;
    const first = cursor.tokens[start] ?? cursor.peek();
    const span = parsed.span ?? [start, cursor.index - (cursor.at(';', -1) ? 1 : 0)];
    const comment = parsed.span ? first.comment : cursor.commentSince(start);
    return Object.assign(parsed, { line: first.line, span, comment });
  }

  private statementsUntil(stops: string[]): Statement[] {
    const { cursor } = this;
    const atTopLevel = (): boolean => this.dialect.atTopLevel(cursor);
    const body: Statement[] = [];
    while (!cursor.done && !cursor.at('}') && !stops.includes(cursor.peek().text) && !atTopLevel()) {
      const start = cursor.index;
      if (cursor.accept(';')) continue;
      const parsed = cursor.recover(() => this.statement(), [';'], atTopLevel);
      body.push(parsed.kind === 'gap' ? this.located(start, parsed) : parsed);
    }
    return body;
  }

  private close(openedAt: number): void {
    if (this.cursor.accept('}')) return;
    const fault = { line: openedAt, message: 'This "{" is never closed.', cause: 'unbalanced' as const };
    this.cursor.faults.push(fault);
  }

  private bare(): Parsed {
    const { cursor } = this;
    this.dialect.skipAttributes(cursor);
    if (cursor.at('{')) return { kind: 'block', body: this.block(), span: [cursor.index, cursor.index] };
    if (cursor.accept(';')) return { kind: 'block', body: [] };
    if (cursor.accept('if')) return this.branch();
    if (cursor.accept('switch')) return this.switch();
    if (cursor.at('for')) return this.for();
    if (cursor.accept('while')) return { kind: 'while', ...this.condition(), body: this.body() };
    if (this.wgsl && cursor.at('loop')) return this.loop();
    const start = cursor.index;
    const parsed = !this.wgsl && cursor.accept('do') ? this.doWhile() : (this.jump() ?? this.simple());
    // A macro that is defined elsewhere may bring its own semicolon.
    const macro = !this.wgsl && looksLikeMacro(cursor.tokens[start].text) && parsed.kind === 'expression';
    if (macro && parsed.expression.kind !== 'assign' && !cursor.at(';')) return cursor.gapFrom(start);
    cursor.expect(';');
    return parsed;
  }

  private body(): Statement[] {
    this.dialect.skipAttributes(this.cursor);
    return this.wgsl || this.cursor.at('{') ? this.block() : [this.statement()];
  }

  private condition(): Declaring & { condition: Expression; span: Span } {
    const { cursor } = this;
    if (!this.wgsl) cursor.expect('(');
    const start = cursor.index;
    const test = this.test();
    const span: Span = [start, cursor.index];
    if (!this.wgsl) cursor.expect(')');
    return { ...test, span };
  }

  private test(): Declaring & { condition: Expression } {
    const { cursor } = this;
    const [variable] = (this.wgsl ? undefined : this.dialect.parseLocals(cursor)) ?? [];
    if (!variable) return { condition: parseExpression(cursor) };
    return { condition: variable.initializer ?? cursor.fail('"="'), declared: variable.name };
  }

  private branch(): Parsed {
    const { cursor } = this;
    const head = this.condition();
    const then = this.body();
    const otherwise = !cursor.accept('else') ? [] : cursor.at('if') ? [this.statement()] : this.body();
    return { kind: 'if', ...head, then, else: otherwise };
  }

  private switch(): Parsed {
    const { cursor } = this;
    const { condition: selector, span } = this.condition();
    this.dialect.skipAttributes(cursor);
    const { line } = cursor.peek();
    cursor.expect('{');
    const cases: SwitchCase[] = [];
    while (cursor.at('case') || cursor.at('default') || cursor.acceptHole()) {
      if (cursor.at('case') || cursor.at('default')) cases.push(this.switchCase());
    }
    this.close(line);
    return { kind: 'switch', selector, cases, span };
  }

  private switchCase(): SwitchCase {
    const { cursor } = this;
    const selectors: Expression[] = [];
    let isDefault = false;
    cursor.accept('case');
    do {
      if (cursor.accept('default')) isDefault = true;
      else selectors.push(parseValue(cursor));
    } while (cursor.accept(',') && !cursor.at(':') && !cursor.at('{'));
    if (this.wgsl) cursor.accept(':');
    else cursor.expect(':');
    return { selectors, isDefault, body: this.wgsl ? this.body() : this.statementsUntil(['case', 'default']) };
  }

  private for(): Parsed {
    const { cursor } = this;
    const start = cursor.index++;
    cursor.expect('(');
    const init = cursor.at(';') ? undefined : this.located(cursor.index, this.simple());
    cursor.expect(';');
    const test = cursor.at(';') ? undefined : this.test();
    cursor.expect(';');
    const update = cursor.at(')') ? undefined : this.effect();
    cursor.expect(')');
    const span: Span = [start, cursor.index];
    return { kind: 'for', init, ...test, update, span, body: this.body() };
  }

  private doWhile(): Parsed {
    const body = this.body();
    this.cursor.expect('while');
    return { kind: 'do', body, ...this.condition() };
  }

  private loop(): Parsed {
    const { cursor } = this;
    const span: Span = [cursor.index, ++cursor.index];
    this.dialect.skipAttributes(cursor);
    const { line } = cursor.peek();
    cursor.expect('{');
    const body = this.statementsUntil(['continuing']);
    const continuing = cursor.accept('continuing') ? this.body() : [];
    this.close(line);
    return { kind: 'loop', body, continuing, span };
  }

  private jump(): Parsed | undefined {
    const { cursor } = this;
    if (cursor.accept('return')) return { kind: 'return', value: cursor.at(';') ? undefined : parseExpression(cursor) };
    if (cursor.accept('continue')) return { kind: 'continue' };
    if (cursor.accept('discard')) return { kind: 'discard' };
    if (!cursor.accept('break')) return undefined;
    return this.wgsl && cursor.accept('if') ? { kind: 'break-if', ...this.condition() } : { kind: 'break' };
  }

  private simple(): Parsed {
    const { cursor } = this;
    if (this.wgsl && cursor.accept('const_assert')) return { kind: 'const-assert', expression: parseValue(cursor) };
    const variables = this.dialect.parseLocals(cursor);
    return variables ? { kind: 'declare', variables } : { kind: 'expression', expression: this.effect() };
  }

  /** An expression that is evaluated for what it does. */
  private effect(): Expression {
    const { cursor } = this;
    if (!this.wgsl) return parseExpression(cursor);
    const expression = parseAssignment(cursor, parseValue(cursor));
    if (!['call', 'assign', 'update'].includes(expression.kind)) {
      throw new ParseFailure(cursor.unexpected('an assignment or a call', expression.line));
    }
    return expression;
  }
}
