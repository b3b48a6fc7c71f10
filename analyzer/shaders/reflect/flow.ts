/** A function's statements as the Model's flow steps. */
import type { FlowStep } from '../../model/flow.ts';
import type { Symbols } from '../symbols.ts';
import { spell } from '../syntax/tokens.ts';
import { printExpression, type Span, type Statement, type SwitchCase } from '../syntax/tree.ts';

const MAX_TEXT = 100;

/** The code of a span on one line, with holes as the host wrote them. */
export function textOf([start, end]: Span, { tree, lines }: Symbols, maxLength = MAX_TEXT): string {
  const text = lines.describe(spell(tree.tokens.slice(start, Math.min(end, start + maxLength + 1))));
  return text.length > maxLength ? `${text.slice(0, maxLength - 1)}…` : text;
}

export function flowOf(statements: Statement[], symbols: Symbols): FlowStep[] {
  return statements.flatMap((statement) => stepsOf(statement, symbols));
}

function stepsOf(node: Statement, symbols: Symbols): FlowStep[] {
  const flow = (statements: Statement[]): FlowStep[] => flowOf(statements, symbols);
  const step = {
    line: symbols.lines.place(node.line).line,
    text: textOf(node.span, symbols),
    ...(node.comment && { comment: node.comment }),
  };
  switch (node.kind) {
    case 'block':
      return flow(node.body);
    case 'const-assert':
      return [];
    case 'if':
      return [{ ...step, kind: 'branch', then: flow(node.then), else: flow(node.else) }];
    case 'switch':
      return [{ ...step, kind: 'switch', cases: node.cases.map((arm) => caseOf(arm, symbols)) }];
    case 'for':
      return [{ ...step, kind: 'loop', body: flow(node.body), ...(!node.condition && { endless: true }) }];
    case 'while':
    case 'do':
      return [{ ...step, kind: 'loop', body: flow(node.body), ...(node.kind === 'do' && { testLast: true }) }];
    case 'loop': {
      // A `continue` also reaches the `break if`, which makes that the loop's own test.
      const last = node.continuing.at(-1);
      if (last?.kind !== 'break-if')
        return [{ ...step, kind: 'loop', endless: true, body: flow([...node.body, ...node.continuing]) }];
      const body = flow([...node.body, ...node.continuing.slice(0, -1)]);
      return [{ ...step, kind: 'loop', text: `!(${textOf(last.span, symbols)})`, testLast: true, body }];
    }
    case 'return':
    case 'break':
    case 'continue':
    case 'discard':
      return [{ ...step, kind: node.kind }];
    default:
      return [{ ...step, kind: 'action' }];
  }
}

function caseOf(
  { selectors, isDefault, body }: SwitchCase,
  symbols: Symbols,
): Extract<FlowStep, { kind: 'switch' }>['cases'][number] {
  const steps = flowOf(body, symbols);
  const jumps = ['break', 'continue', 'return', 'discard'].includes(steps.at(-1)?.kind ?? '');
  return {
    label: [...selectors.map(printExpression), ...(isDefault ? ['default'] : [])].join(', '),
    ...(isDefault && { isDefault }),
    ...(symbols.language !== 'wgsl' && !jumps && { fallsThrough: true }),
    body: steps,
  };
}
