/** The expressions and statements that C# and C++ have in common. A dialect adds its own. */
import type { Expression, Span, Statement } from '../../facts/syntax.ts';
import { binaryChain, ifLadder, increment, type Link, type Rung } from '../chains.ts';
import { CHAIN_LINK, type HostFile } from '../host-file.ts';
import type { Node } from './parser.ts';

/** Each gives undefined for a node that the languages share. */
export interface Dialect {
  expression(lower: Lowering, node: Node, span: Span): Expression | undefined;
  statement(lower: Lowering, node: Node, span: Span): Statement[] | undefined;
}

const BLOCKS = new Set(['block', 'compound_statement']);

export class Lowering {
  /** Variables that expressions declare, such as `out var x`, waiting to be put before their statement. */
  declared: Statement[] = [];

  constructor(
    readonly file: HostFile,
    /** The text that was parsed. */
    readonly code: string,
    private readonly dialect: Dialect,
  ) {}

  text(node: Node | undefined): string {
    return node ? this.code.slice(node.start, node.end) : '';
  }

  /** On one line, with single spaces. */
  tidyText(node: Node | undefined): string {
    return this.text(node).replace(/\s+/g, ' ');
  }

  span(node: Node): Span {
    return this.file.span(node.start, node.end);
  }

  expression(node: Node, levels = 1): Expression {
    const span = this.span(node);
    this.file.enter(node.start, levels);
    const lowered = this.dialect.expression(this, node, span) ?? this.sharedExpression(node, span);
    this.file.leave(levels);
    return lowered;
  }

  /** A child that half-written code may lack. */
  part(parent: Node, child: string | Node | undefined, levels = 1): Expression {
    const node = typeof child === 'string' ? parent.field(child) : child;
    return node ? this.expression(node, levels) : { kind: 'other', ...this.span(parent), children: [] };
  }

  expressions(nodes: Node[] = []): Expression[] {
    return nodes.map((node) => this.expression(node));
  }

  statement(node: Node): Statement[] {
    const span = this.span(node);
    const outer = this.declared;
    this.declared = [];
    this.file.enter(node.start);
    const lowered = this.dialect.statement(this, node, span) ?? this.sharedStatement(node, span);
    this.file.leave();
    this.file.commented(lowered, node.start, node.end);
    const all = this.declared.length > 0 ? [...this.declared, ...lowered] : lowered;
    this.declared = outer;
    return all;
  }

  statements(nodes: Node[]): Statement[] {
    return nodes.flatMap((node) => this.statement(node));
  }

  /** The statements of a block, or the one that stands in its place. */
  body(node: Node | undefined): Statement[] {
    return !node ? [] : this.statements(BLOCKS.has(node.type) ? node.children : [node]);
  }

  evaluate(expression: Expression): Statement {
    const { line, start, end } = expression;
    return { kind: 'expression', line, start, end, expression };
  }

  private sharedExpression(node: Node, span: Span): Expression {
    const operator = node.tokens.slice(1);
    switch (node.type) {
      case 'identifier':
        return { kind: 'name', ...span, name: this.text(node) };
      case 'parenthesized_expression':
      case 'checked_expression':
        return this.part(node, node.children[0]);
      case 'binary_expression':
        return this.binary(node);
      case 'assignment_expression':
        return { kind: 'assign', ...span, operator, target: this.part(node, 'left'), value: this.part(node, 'right') };
      case 'conditional_expression': {
        const [test, then] = [this.part(node, 'condition'), this.part(node, 'consequence')];
        return { kind: 'conditional', ...span, test, then, else: this.part(node, 'alternative', CHAIN_LINK) };
      }
      case 'unary_expression':
      case 'prefix_unary_expression':
      case 'postfix_unary_expression':
      case 'update_expression':
      case 'pointer_expression':
      case 'await_expression':
      case 'ref_expression':
      case 'delete_expression': {
        const operand = this.part(node, node.children[0]);
        if (operator === '++' || operator === '--')
          return increment(operator, operand, node.children[0]?.start === node.start, span, true);
        return node.type === 'postfix_unary_expression' ? operand : { kind: 'unary', ...span, operator, operand };
      }
      default:
        return { kind: 'other', ...span, children: this.expressions(node.children) };
    }
  }

  private binary(node: Node): Expression {
    const steps = [node];
    for (let left = node.field('left'); left?.type === 'binary_expression'; left = left.field('left')) steps.push(left);
    const first = this.part(steps[steps.length - 1], 'left');
    const links = steps.reverse().map((step): Link => {
      const operator = step.tokens.slice(1);
      return {
        operator: operator === 'and' ? '&&' : operator === 'or' ? '||' : operator,
        span: this.span(step),
        right: this.part(step, 'right'),
      };
    });
    return binaryChain(first, links);
  }

  private sharedStatement(node: Node, span: Span): Statement[] {
    const [first] = node.children;
    switch (node.type) {
      case 'expression_statement':
        return first ? [{ kind: 'expression', ...span, expression: this.expression(first) }] : [];
      case 'block':
      case 'compound_statement':
        return [{ kind: 'block', ...span, body: this.body(node) }];
      case 'if_statement':
        return [this.ladder(node)];
      case 'return_statement':
      case 'co_return_statement':
      case 'throw_statement':
        return [
          {
            kind: node.type === 'throw_statement' ? 'throw' : 'return',
            ...span,
            ...(first && { value: this.expression(first) }),
          },
        ];
      case 'break_statement':
      case 'continue_statement':
        return [{ kind: node.type === 'break_statement' ? 'break' : 'continue', ...span }];
      case 'goto_statement':
        return [{ kind: 'goto', ...span, label: this.text(first) || 'default' }];
      case 'labeled_statement':
        return [{ kind: 'block', ...span, body: this.body(node.children[1]), label: this.text(first) }];
      case 'for_statement':
      case 'while_statement':
      case 'do_statement':
        return [this.loop(node, span)];
      case 'try_statement': {
        const block = (clause: Node | undefined): Statement[] =>
          this.body(clause?.children.find(({ type }) => BLOCKS.has(type)));
        const body = block(node);
        const catches = node.childrenOfType('catch_clause').map(block);
        return [{ kind: 'try', ...span, body, catches, finally: block(node.child('finally_clause')) }];
      }
      case 'ERROR':
      case 'attributed_statement':
        return this.statements(node.children);
      default:
        return /_expression$|^(?:identifier|this)$/.test(node.type) ? [this.evaluate(this.expression(node))] : [];
    }
  }

  private ladder(first: Node): Statement {
    const rungs: Rung[] = [];
    let node: Node | undefined = first;
    while (node?.type === 'if_statement') {
      rungs.push({
        span: this.span(node),
        test: this.part(node, 'condition'),
        then: this.body(node.field('consequence')),
      });
      node = node.field('alternative');
      if (node?.type === 'else_clause') node = node.children[0];
    }
    return ifLadder(rungs, this.body(node));
  }

  private loop(node: Node, span: Span): Statement {
    const commaParts = (part: Node | undefined): Node[] => {
      const parts: Node[] = [];
      for (; part?.type === 'comma_expression'; part = part.field('right')) parts.push(...part.fields('left'));
      return part ? [...parts, part] : parts;
    };
    const init = this.statements(node.fields('initializer').flatMap(commaParts));
    const test = node.field('condition') && { test: this.part(node, 'condition') };
    const update = this.expressions(node.fields('update').flatMap(commaParts));
    const body = this.body(node.field('body'));
    return {
      kind: 'loop',
      ...span,
      init,
      ...test,
      update,
      body,
      ...(node.type === 'do_statement' && { testLast: true }),
    };
  }
}
