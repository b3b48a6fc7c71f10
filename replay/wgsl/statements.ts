/** Turns statements into functions that run them: blocks, branches and loops. */
import type { Expression, Statement } from '../../analyzer/shaders/syntax/tree.ts';
import { NotCovered } from '../not-covered.ts';
import { prepareDeclaration, prepareEffect, reporter } from './assignments.ts';
import { prepareCondition, prepareExpression } from './expressions.ts';
import type { Frame, Invocation, Scope } from './scope.ts';
import { asNumeric, concrete, numeric } from './values.ts';

/** How a statement ended, if not by going on to the next. */
type Jump = 'break' | 'continue' | 'return' | void;
export type Run = (frame: Frame) => Jump;
type Of<Kind> = Extract<Statement, { kind: Kind }>;

/** Declarations go into `scope` itself. */
export function prepareStatements(statements: Statement[], scope: Scope): Run {
  const runs = statements.map((statement) => prepareOrDefer(statement, scope));
  return (frame) => {
    for (let at = 0; at < runs.length; at++) {
      frame.invocation.line = statements[at].line;
      const jump = runs[at](frame);
      if (jump) return jump;
    }
  };
}

export function countStep(invocation: Invocation): void {
  const { maxSteps } = invocation.surroundings;
  if (++invocation.steps > maxSteps)
    throw new NotCovered(`The shader did not end within ${maxSteps} loop iterations and calls. Raise --max-steps.`);
}

/** What is not covered matters only if the shader gets there. */
function prepareOrDefer(statement: Statement, scope: Scope): Run {
  try {
    return prepareStatement(statement, scope);
  } catch (error) {
    if (!(error instanceof NotCovered)) throw error;
    return () => {
      throw error;
    };
  }
}

function prepareStatement(node: Statement, scope: Scope): Run {
  switch (node.kind) {
    case 'block':
      return prepareStatements(node.body, scope.inner());
    case 'declare':
      return prepareDeclaration(node.variables[0], scope);
    case 'expression': {
      const effect = prepareEffect(node.expression, scope);
      return (frame) => void effect(frame);
    }
    case 'const-assert':
      return () => undefined;
    case 'if': {
      const holds = prepareReported('if', node.condition, node.line, scope);
      const [then, otherwise] = [node.then, node.else].map((body) => prepareStatements(body, scope.inner()));
      return (frame) => (holds(frame) ? then(frame) : otherwise(frame));
    }
    case 'switch':
      return prepareSwitch(node, scope);
    case 'for':
      return prepareFor(node, scope.inner());
    case 'while':
      return repeat(prepareCondition(node.condition, scope), prepareStatements(node.body, scope.inner()));
    case 'loop': {
      const inner = scope.inner();
      return repeat(() => true, prepareStatements(node.body, inner), prepareStatements(node.continuing, inner.inner()));
    }
    case 'break-if': {
      const holds = prepareReported('break if', node.condition, node.line, scope);
      return (frame) => (holds(frame) ? 'break' : undefined);
    }
    case 'return':
      return prepareReturn(node, scope);
    case 'break':
    case 'continue': {
      const jump = node.kind;
      return () => jump;
    }
    case 'discard':
      return prepareDiscard(node.line, scope);
    default:
      throw new NotCovered('This statement could not be read.');
  }
}

function prepareReported(name: string, condition: Expression, line: number, scope: Scope): (frame: Frame) => boolean {
  const [evaluate, report] = [prepareExpression(condition, scope), reporter(name, line, scope)];
  return (frame) => {
    const value = asNumeric(evaluate(frame));
    report(frame, value);
    return value.data[0] !== 0;
  };
}

function prepareSwitch(node: Of<'switch'>, scope: Scope): Run {
  const [selector, report] = [prepareExpression(node.selector, scope), reporter('switch', node.line, scope)];
  const cases = node.cases.map(({ selectors, isDefault, body }) => ({
    values: selectors.map((each) => asNumeric(scope.constant(each)).data[0]),
    isDefault,
    run: prepareStatements(body, scope.inner()),
  }));
  return (frame) => {
    const value = asNumeric(selector(frame));
    report(frame, value);
    const chosen =
      cases.find(({ values }) => values.includes(value.data[0])) ?? cases.find(({ isDefault }) => isDefault);
    const jump = chosen?.run(frame);
    return jump === 'break' ? undefined : jump;
  };
}

function prepareFor({ init, condition, update, body }: Of<'for'>, scope: Scope): Run {
  const start = prepareStatements(init ? [init] : [], scope);
  const advance = update && prepareEffect(update, scope);
  const loop = repeat(
    condition ? prepareCondition(condition, scope) : () => true,
    prepareStatements(body, scope.inner()),
    (frame) => void advance?.(frame),
  );
  return (frame) => {
    start(frame);
    return loop(frame);
  };
}

function repeat(holds: (frame: Frame) => boolean, body: Run, continuing?: Run): Run {
  return (frame) => {
    while (holds(frame)) {
      countStep(frame.invocation);
      const jump = body(frame);
      if (jump === 'return') return jump;
      if (jump === 'break' || continuing?.(frame) === 'break') return;
    }
  };
}

function prepareReturn({ value, line }: Of<'return'>, scope: Scope): Run {
  if (!value) return () => 'return';
  const [evaluate, report] = [prepareExpression(value, scope), reporter('return', line, scope)];
  return (frame) => {
    report(frame, (frame.result = concrete(evaluate(frame), scope.owner.result)));
    return 'return';
  };
}

/** A discarded fragment runs on as a helper, because its neighbours need it for their derivatives. */
function prepareDiscard(line: number, scope: Scope): Run {
  const report = reporter('discard', line, scope);
  return (frame) => {
    report(frame, numeric('bool', [1]));
    frame.invocation.surroundings.trace?.close();
    frame.invocation.discarded = true;
  };
}
