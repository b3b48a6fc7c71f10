/** The structured control flow of a function, for flowcharts. */
import type { Span, Statement, StatementOf } from '../../facts/syntax.ts';
import type { FlowStep } from '../../model/flow.ts';
import { asWritten, shortened } from '../source-text.ts';
import type { FileSymbol } from '../symbols/symbols.ts';

/** A longer else-if ladder is shown as a switch, so that the steps never nest as deep as it is long. */
const MAX_LADDER = 12;
/** Characters from a declaration's keyword to its first name. */
const MAX_PATTERN = 80;

export function flowOf(statements: Statement[], file: FileSymbol, label?: string): FlowStep[] {
  const steps: FlowStep[] = [];
  let previous: Span | undefined;
  for (const statement of statements) {
    // The names of one declaration are one step.
    const whole = statement.kind === 'variable' ? declarationOf(statement, file) : undefined;
    const repeats = whole && previous && whole.start < previous.end;
    if (repeats) continue;
    previous = whole;
    const first = steps.length;
    if (whole) steps.push({ kind: 'action', line: statement.line, text: asWritten(file, whole) });
    else if (statement.kind !== 'block') steps.push(stepOf(statement, file, label));
    else for (const step of flowOf(statement.body, file, statement.label)) steps.push(step);
    if (statement.comment && steps[first]) steps[first].comment ??= statement.comment;
  }
  return steps;
}

/** A destructured name spans only itself. Its declaration runs from the keyword to the end of what is taken apart. */
function declarationOf(variable: StatementOf<'variable'>, { family, text }: FileSymbol): Span {
  let source = family === 'script' ? variable.value : undefined;
  while (source && source.start < variable.end) {
    source =
      source.kind === 'member' || source.kind === 'index'
        ? source.object
        : source.kind === 'binary'
          ? source.left
          : undefined;
  }
  if (!source || source.start < variable.end) return variable;
  const from = Math.max(0, variable.start - MAX_PATTERN);
  const keyword = text.slice(from, variable.start).search(/\b(const|let|var)\s*[{[][^;=]*$/);
  return { line: variable.line, start: keyword < 0 ? variable.start : from + keyword, end: source.end };
}

function stepOf(statement: Statement, file: FileSymbol, label: string | undefined): FlowStep {
  const { line } = statement;
  switch (statement.kind) {
    case 'if':
      return branchOf(statement, file);
    case 'switch':
      return switchOf(statement, file);
    case 'loop': {
      const { init, test, update, testLast } = statement;
      const parts = [init[0], test, update[0]].flatMap((part) => (part ? asWritten(file, part) : []));
      const endless = !test || (test.kind === 'boolean' && test.value) || (test.kind === 'number' && test.value !== 0);
      const text = shortened(parts.join('; ')) || 'for (;;)';
      return {
        kind: 'loop',
        line,
        text,
        body: flowOf(statement.body, file),
        testLast,
        endless: endless || undefined,
        label,
      };
    }
    case 'each': {
      const word = file.family === 'cpp' ? ':' : file.family === 'script' && !statement.keys ? 'of' : 'in';
      const name = /^[\p{L}_$][\p{L}\p{N}_$]*$/u.test(statement.name) ? statement.name : 'each';
      const text = shortened(`${name} ${word} ${asWritten(file, statement.iterable)}`);
      return { kind: 'loop', line, text, body: flowOf(statement.body, file), label };
    }
    case 'try': {
      const catches = statement.catches.map((body) => flowOf(body, file));
      return {
        kind: 'try',
        line,
        text: 'try',
        body: flowOf(statement.body, file),
        catches,
        finally: flowOf(statement.finally, file),
      };
    }
    case 'break':
    case 'continue':
      return { kind: statement.kind, line, text: asWritten(file, statement), label: statement.label };
    case 'return':
    case 'throw':
    case 'goto':
      return { kind: statement.kind, line, text: asWritten(file, statement) };
    default:
      return { kind: 'action', line, text: asWritten(file, statement) };
  }
}

/** The `if`s of an else-if ladder, in order. */
export function armsOf(first: StatementOf<'if'>): StatementOf<'if'>[] {
  const arms = [first];
  for (let rest = first.else; rest.length === 1 && rest[0].kind === 'if'; rest = rest[0].else) arms.push(rest[0]);
  return arms;
}

function branchOf(statement: StatementOf<'if'>, file: FileSymbol): FlowStep {
  const { line } = statement;
  const arms = armsOf(statement);
  if (arms.length <= MAX_LADDER) {
    const text = asWritten(file, statement.test);
    return { kind: 'branch', line, text, then: flowOf(statement.then, file), else: flowOf(statement.else, file) };
  }
  const cases = arms.map(({ test, then }) => ({ label: asWritten(file, test), body: flowOf(then, file) }));
  const otherwise = { label: 'else', isDefault: true, body: flowOf(arms[arms.length - 1].else, file) };
  return { kind: 'switch', line, text: 'if', cases: [...cases, otherwise] };
}

function switchOf({ line, subject, cases }: StatementOf<'switch'>, file: FileSymbol): FlowStep {
  const arms: (FlowStep & { kind: 'switch' })['cases'] = [];
  let labels: string[] = [];
  let isDefault: true | undefined;
  cases.forEach((arm, at) => {
    labels.push(...arm.tests.map((test) => asWritten(file, test)), ...(arm.isDefault ? ['default'] : []));
    isDefault ||= arm.isDefault || undefined;
    const isLast = at === cases.length - 1;
    if (arm.body.length === 0 && !isLast) return;
    const body = flowOf(arm.body, file);
    const fallsThrough = (!isLast && !endsInJump(body)) || undefined;
    const last = body.at(-1);
    if (last?.kind === 'break' && !last.label) body.pop();
    arms.push({ label: shortened(labels.join(', ')), isDefault, fallsThrough, body });
    labels = [];
    isDefault = undefined;
  });
  return { kind: 'switch', line, text: asWritten(file, subject), cases: arms };
}

function endsInJump(steps: FlowStep[]): boolean {
  const last = steps.at(-1);
  if (last?.kind === 'branch') return endsInJump(last.then) && endsInJump(last.else);
  return /^(return|throw|break|continue|goto)$/.test(last?.kind ?? '');
}

/** The decisions in it. Cyclomatic complexity is one more. */
export function decisionsIn(steps: FlowStep[]): number {
  let count = 0;
  for (const step of steps) {
    if (step.kind === 'branch') count += 1 + decisionsIn(step.then) + decisionsIn(step.else);
    else if (step.kind === 'loop') count += (step.endless ? 0 : 1) + decisionsIn(step.body);
    else if (step.kind === 'switch') {
      for (const { isDefault, body } of step.cases) count += (isDefault ? 0 : 1) + decisionsIn(body);
    } else if (step.kind === 'try') {
      count += step.catches.length + decisionsIn([...step.body, ...step.catches.flat(), ...step.finally]);
    }
  }
  return count;
}
