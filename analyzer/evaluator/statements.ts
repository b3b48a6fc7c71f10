import type { Expression, Statement, StatementOf, SwitchCase } from '../facts/syntax.ts';
import { type Condition, decidedBy, joinConditions, not } from './conditions.ts';
import { type Exit, type Frame, innerFrame, siteOf } from './machine.ts';
import { applyOperator, truthOf } from './operators.ts';
import { positionsOf } from './positions.ts';
import { computedText } from './text.ts';
import { type Item, itemsOf, listOf, NULL, type Value } from './values.ts';

/** A loop that goes on past either is computing data, not writing code: the rest is one repeating pass. */
const MOST_PASSES = 1024;
const MOST_LOOP_STEPS = 60_000;
const MOST_STEPS_WITHOUT_TEXT = 2000;
/** The most passes that may each end the loop under another unknown condition. */
const MOST_UNCERTAIN_PASSES = 16;

type Run = () => Exit[];
const CARRY_ON: Run = () => [];

export function executeStatements(statements: Statement[], frame: Frame, from = 0): Exit[] {
  if (from === 0) hoistFunctions(statements, frame);
  for (let at = from; at < statements.length; at++) {
    frame.statement = statements[at];
    frame.machine.steps++;
    const exits = executeStatement(statements[at], frame);
    if (exits.length > 0) return unlessExited(exits, () => executeStatements(statements, frame, at + 1), frame);
  }
  return [];
}

function hoistFunctions(statements: Statement[], frame: Frame): void {
  for (const statement of statements) {
    if (statement.kind !== 'variable' || statement.value?.kind !== 'lambda') continue;
    frame.scope.cells.set(statement.name, { value: { kind: 'closure', lambda: statement.value, surroundings: frame } });
  }
}

function isCertain(exits: Exit[]): boolean {
  return exits.some(({ when }) => when === undefined);
}

function join(operator: '&&' | '||', a: Condition, b: Condition, { machine }: Frame): Condition {
  return joinConditions(operator, [a, b], (key) => machine.shortKey(key));
}

/** Runs `rest` under the condition that none of `exits` was taken. */
function unlessExited(exits: Exit[], rest: Run, frame: Frame): Exit[] {
  if (isCertain(exits)) return exits;
  const [first, ...others] = exits.flatMap(({ when }) => when ?? []);
  if (!first) return rest();
  const taken = others.reduce((any, when) => join('||', any, when, frame), first);
  return [...exits, ...frame.machine.store.fork(taken, [CARRY_ON, rest])[1]];
}

/** Runs the arm that `truth` picks, or both. */
function branch(truth: boolean | Condition, then: Run, otherwise: Run, frame: Frame): Exit[] {
  const { store } = frame.machine;
  if (typeof truth === 'boolean') return truth ? then() : otherwise();
  const holds = decidedBy(store.assumed, truth);
  if (holds !== undefined) return holds ? then() : otherwise();
  const throws = (exits: Exit[]): boolean => exits.length === 1 && exits[0].kind === 'throw';
  const [thenExits, elseExits] = store.fork(truth, [then, otherwise], throws);
  if (throws(thenExits)) return elseExits;
  if (throws(elseExits)) return thenExits;
  const under = (condition: Condition, exits: Exit[]): Exit[] =>
    exits.map((exit) => ({ ...exit, when: exit.when ? join('&&', condition, exit.when, frame) : condition }));
  return [...under(truth, thenExits), ...(isCertain(thenExits) ? elseExits : under(not(truth), elseExits))];
}

function executeStatement(statement: Statement, frame: Frame): Exit[] {
  const { machine } = frame;
  const block = (body: Statement[]): Exit[] => (body.length > 0 ? machine.execute(body, innerFrame(frame)) : []);
  switch (statement.kind) {
    case 'expression':
      machine.evaluate(statement.expression, frame, false);
      return [];
    case 'variable': {
      const value = machine.initialise(statement.type, statement.value, frame, statement);
      const cell = { value };
      frame.scope.cells.set(statement.name, cell);
      machine.observer.stored?.(statement.name, cell, frame, true);
      return [];
    }
    case 'if':
      return branch(
        test(statement.test, frame),
        () => block(statement.then),
        () => block(statement.else),
        frame,
      );
    case 'switch':
      return leave(executeSwitch(statement, frame), 'break');
    case 'loop':
      return leave(executeLoop(statement, innerFrame(frame)), 'break');
    case 'each':
      return leave(executeEach(statement, frame), 'break');
    case 'try':
      return block([...statement.body, ...statement.finally]).filter(({ kind }) => kind !== 'throw');
    case 'block': {
      const exits = block(statement.body);
      return statement.label ? exits.filter(({ label }) => label !== statement.label) : exits;
    }
    case 'return':
      return [{ kind: 'return', value: statement.value ? machine.evaluate(statement.value, frame) : NULL }];
    case 'goto':
      return [];
    default:
      return [{ kind: statement.kind, label: 'label' in statement ? statement.label : undefined }];
  }
}

function test(expression: Expression | undefined, frame: Frame): boolean | Condition {
  return expression ? truthOf(frame.machine.evaluate(expression, frame), expression, frame) : true;
}

/** The exits that go further than the statement which takes those of `kind`. */
function leave(exits: Exit[], kind: 'break' | 'continue'): Exit[] {
  const stays = (exit: Exit): boolean => exit.kind === kind && (kind === 'continue' || exit.label === undefined);
  const first = exits.find(stays)?.when;
  // An exit that came after one that is taken here is no longer certain.
  return exits
    .filter((exit) => !stays(exit))
    .map((exit) => (first && !exit.when ? { ...exit, when: not(first) } : exit));
}

function executeSwitch(statement: StatementOf<'switch'>, frame: Frame): Exit[] {
  const { machine } = frame;
  const subject = machine.evaluate(statement.subject, frame);
  const written = (node: Expression): string => machine.written(siteOf(node, frame));
  const matches = ({ tests }: SwitchCase): boolean | Condition =>
    tests.reduce<boolean | Condition>((any, node) => {
      const equal = truthOf(applyOperator('==', subject, machine.evaluate(node, frame), node, frame), node, frame);
      if (any === true || equal === false) return any;
      if (equal === true) return equal;
      const condition = { ...equal, text: `${written(statement.subject)} == ${written(node)}` };
      return any ? join('||', any, condition, frame) : condition;
    }, false);
  const cases = joinEmptyCases(statement.cases);
  const runFrom = (at: number): Exit[] =>
    at < 0
      ? []
      : leave(
          machine.execute(
            cases.slice(at).flatMap(({ body }) => body),
            innerFrame(frame),
          ),
          'break',
        );
  const tryFrom = (start: number): Exit[] => {
    for (let at = start; at < cases.length; at++) {
      const truth = cases[at].isDefault ? false : matches(cases[at]);
      if (truth !== false)
        return branch(
          truth,
          () => runFrom(at),
          () => tryFrom(at + 1),
          frame,
        );
    }
    return runFrom(cases.findIndex(({ isDefault }) => isDefault));
  };
  return tryFrom(0);
}

/** `case a: case b: …` is one arm, whose text must be kept once. */
function joinEmptyCases(cases: SwitchCase[]): SwitchCase[] {
  const joined: SwitchCase[] = [];
  for (const arm of cases) {
    const empty = joined.at(-1)?.body.length === 0 ? joined.pop() : undefined;
    joined.push(
      empty ? { ...arm, tests: [...empty.tests, ...arm.tests], isDefault: empty.isDefault || arm.isDefault } : arm,
    );
  }
  return joined;
}

/** One pass that stands for all those of a loop whose bound is unknown. */
function repeatingPass(statement: Statement, text: string, pass: Run, frame: Frame): Exit[] {
  const { key } = frame.machine.unknown(siteOf(statement, frame), '');
  const exits = branch({ key, text, negated: false, repeating: true }, pass, CARRY_ON, frame);
  return leave(exits, 'break');
}

/** Gives a test of whether a loop that starts now has had its share of the work. */
function loopBudget({ machine }: Frame): () => boolean {
  const { steps, textsBuilt } = machine;
  return () =>
    machine.exhausted ||
    machine.steps - steps > (machine.textsBuilt > textsBuilt ? MOST_LOOP_STEPS : MOST_STEPS_WITHOUT_TEXT);
}

function executeLoop(loop: StatementOf<'loop'>, frame: Frame): Exit[] {
  const { machine } = frame;
  machine.execute(loop.init, frame);
  const pass: Run = () => {
    const exits = leave(machine.execute(loop.body, innerFrame(frame)), 'continue');
    for (const update of loop.update) machine.evaluate(update, frame, false);
    return exits;
  };
  const isSpent = loopBudget(frame);
  const passesFrom = (first: number, uncertain: number): Exit[] => {
    for (let count = first; ; count++) {
      const truth = loop.testLast && count === 0 ? true : test(loop.test, frame);
      if (truth === false) return [];
      const isTooLong =
        count >= (machine.observer.mostPasses ?? MOST_PASSES) || isSpent() || uncertain >= MOST_UNCERTAIN_PASSES;
      if (truth !== true || isTooLong) {
        return repeatingPass(loop, loop.test ? machine.written(siteOf(loop.test, frame)) : '', pass, frame);
      }
      const exits = pass();
      const isEndless = !loop.test || loop.test.kind === 'boolean';
      const next = isEndless ? MOST_UNCERTAIN_PASSES : uncertain + 1;
      if (exits.length > 0) return unlessExited(exits, () => passesFrom(count + 1, next), frame);
    }
  };
  return passesFrom(0, 0);
}

function executeEach(loop: StatementOf<'each'>, frame: Frame): Exit[] {
  const { machine } = frame;
  const iterable = machine.evaluate(loop.iterable, frame);
  const pass = (value: Value): Exit[] => {
    const inner = innerFrame(frame);
    inner.scope.cells.set(loop.name, { value });
    return leave(machine.execute(loop.body, inner), 'continue');
  };
  const unknownPass: Run = () => {
    const element = machine.unknown(siteOf(loop.iterable, frame), 'it is an element of a collection made at run time');
    return repeatingPass(loop, '', () => pass(element), frame);
  };
  const items = elementsOf(iterable, loop, frame);
  if (!items) return unknownPass();
  const isSpent = loopBudget(frame);
  const passesFrom = (first: number, uncertain: number): Exit[] => {
    for (let at = first; at < items.length; at++) {
      if (isSpent() || uncertain >= MOST_UNCERTAIN_PASSES) return unknownPass();
      const { value, when } = items[at];
      const exits = when.reduceRight<Run>(
        (run, condition) => () => branch(condition, run, CARRY_ON, frame),
        () => pass(value),
      )();
      if (exits.length > 0) return unlessExited(exits, () => passesFrom(at + 1, uncertain + 1), frame);
    }
    return [];
  };
  return passesFrom(0, 0);
}

function elementsOf(iterable: Value, loop: StatementOf<'each'>, frame: Frame): Item[] | undefined {
  if (iterable.kind === 'list') {
    const items = itemsOf(iterable);
    return loop.keys ? positionsOf(items, loop.iterable, frame).map((value, at) => ({ ...items[at], value })) : items;
  }
  if (iterable.kind !== 'record' || iterable.open) return undefined;
  return [...iterable.fields].map(([name, { value }]) => {
    const key = computedText(name, siteOf(loop.iterable, frame));
    if (loop.keys) return { value: key, when: [] };
    const members = { Key: key, Value: value, first: key, second: value, 0: key, 1: value };
    const fields = new Map(Object.entries(members).map(([member, each]) => [member, { value: each }]));
    return { value: iterable.dictionary ? { kind: 'record', fields } : listOf([key, value]), when: [] };
  });
}
