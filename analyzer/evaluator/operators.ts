/** Truth, arithmetic, comparison and concatenation, as the host languages have them. */
import type { Expression, Span } from '../facts/syntax.ts';
import { type Condition, conditionKey, decidedBy, joinConditions, not } from './conditions.ts';
import { type Frame, siteOf } from './machine.ts';
import { isScript } from './project-index.ts';
import { concatenate, plainText, toText } from './text.ts';
import { booleanValue, numberValue, type Piece, type Text, type Value } from './values.ts';

const ARITHMETIC = new Map<string, (a: number, b: number) => number>([
  ['+', (a, b) => a + b],
  ['-', (a, b) => a - b],
  ['*', (a, b) => a * b],
  ['/', (a, b) => a / b],
  ['%', (a, b) => a % b],
  ['**', (a, b) => a ** b],
  ['&', (a, b) => a & b],
  ['|', (a, b) => a | b],
  ['^', (a, b) => a ^ b],
  ['<<', (a, b) => a << b],
  ['>>', (a, b) => a >> b],
  ['>>>', (a, b) => a >>> b],
]);

const ORDERINGS = new Map<string, (a: number, b: number) => boolean>([
  ['<', (a, b) => a < b],
  ['<=', (a, b) => a <= b],
  ['>', (a, b) => a > b],
  ['>=', (a, b) => a >= b],
]);

/** A value inside a string. */
export function stringify(value: Value, span: Span, frame: Frame): Text {
  const { language } = frame.file;
  return toText(frame.machine.store.narrow(value), siteOf(span, frame), (simple) => {
    if (simple.kind === 'number') return simple.label ?? String(simple.value);
    // No script means to write `undefined` into a shader: the value is set where we did not see.
    if (simple.kind === 'null') return isScript(frame.file) ? undefined : '';
    if (simple.kind !== 'boolean') return undefined;
    if (language === 'cpp') return simple.value ? '1' : '0';
    return language === 'csharp' ? (simple.value ? 'True' : 'False') : String(simple.value);
  });
}

export function joinTexts(values: Value[], span: Span, frame: Frame): Text {
  return frame.machine.checked(concatenate(values.map((value) => stringify(value, span, frame))));
}

/** A key that is equal for values that must be equal. */
export function keyOf(value: Value, span: Span, frame: Frame): string {
  if (value.kind === 'unknown') return value.key;
  if (value.kind === 'number' || value.kind === 'boolean') return String(value.value);
  if (value.kind === 'null') return 'null';
  if (value.kind === 'record' && value.open) return value.open.key;
  const text = value.kind === 'text' && value.length < 80 ? plainText(value) : undefined;
  return text === undefined ? frame.machine.unknown(siteOf(span, frame), '').key : JSON.stringify(text);
}

/** Whether the value of `test` is true, or else the condition under which it is. */
export function truthOf(given: Value, test: Span | Expression, frame: Frame): boolean | Condition {
  const { machine } = frame;
  const truth = plainTruth(machine.store.narrow(given), test, frame);
  if (typeof truth === 'boolean') return truth;
  const keepsWording = !('kind' in test) || test.kind === 'unary' || isPassed(test, frame);
  return (
    decidedBy(machine.store.assumed, truth) ??
    (keepsWording
      ? truth
      : { key: truth.key, negated: truth.negated, subject: truth.subject, text: wordingOf(test, frame) })
  );
}

/** An arm of a switch expression is a comparison that is not written out. */
function wordingOf(test: Expression, frame: Frame): string {
  const written = (node: Expression): string => frame.machine.written(siteOf(node, frame));
  const text = written(test);
  const isArm = test.kind === 'binary' && test.operator === '==' && !/==|\bis\b/.test(text);
  return isArm ? `${written(test.left)} == ${written(test.right)}` : text;
}

function isPassed(test: Expression, frame: Frame): boolean {
  return test.kind === 'name' && frame.passed?.has(test.name) === true;
}

function plainTruth(value: Value, test: Span | Expression, frame: Frame): boolean | Condition {
  const { machine } = frame;
  const written = (): string => machine.written(siteOf(test, frame));
  const fresh = (): Condition => ({ key: keyOf(value, test, frame), text: written(), negated: false });
  switch (value.kind) {
    case 'null':
      return false;
    case 'boolean':
    case 'number':
      return Boolean(value.value);
    case 'text':
      if (!isScript(frame.file) || value.pieces.some(({ kind }) => kind === 'literal')) return true;
      return value.pieces.length > 0 && fresh();
    case 'unknown':
      return value.test ?? { key: value.key, text: machine.written(value.site), negated: false };
    case 'choice':
      return (
        truthOfChoice(
          value.condition,
          plainTruth(value.then, test, frame),
          plainTruth(value.else, test, frame),
          frame,
        ) ?? fresh()
      );
    default:
      return true;
  }
}

function truthOfChoice(
  condition: Condition,
  then: boolean | Condition,
  otherwise: boolean | Condition,
  { machine }: Frame,
): boolean | Condition | undefined {
  const join = (operator: '&&' | '||', a: Condition, b: Condition): Condition =>
    joinConditions(operator, [a, b], (key) => machine.shortKey(key));
  // In `a && b` and `a || b`, one arm is the first operand itself.
  if (typeof then !== 'boolean') then = decidedBy([condition], then) ?? then;
  if (typeof otherwise !== 'boolean') otherwise = decidedBy([not(condition)], otherwise) ?? otherwise;
  if (typeof then === 'boolean') {
    if (typeof otherwise === 'boolean') return then === otherwise ? then : then ? condition : not(condition);
    return then ? join('||', condition, otherwise) : join('&&', not(condition), otherwise);
  }
  if (typeof otherwise !== 'boolean') return undefined;
  return otherwise ? join('||', not(condition), then) : join('&&', condition, then);
}

/** The value of a test. */
export function valueOfTruth(truth: boolean | Condition, span: Span, frame: Frame): Value {
  if (typeof truth === 'boolean') return booleanValue(truth);
  const unknown = frame.machine.unknown(siteOf(span, frame), 'it depends on an unknown test', conditionKey(truth));
  unknown.test = truth;
  return unknown;
}

/** Every binary operator that evaluates both its operands. */
export function applyOperator(operator: string, left: Value, right: Value, span: Span, frame: Frame): Value {
  const { store } = frame.machine;
  if (operator === '<<' && left.kind === 'builder') {
    store.write(left.cell, joinTexts([left, right], span, frame));
    return left;
  }
  if (operator === '+' && (holdsText(left) || holdsText(right))) return joinTexts([left, right], span, frame);
  return store.distribute(asChoice(left), (a) =>
    store.distribute(asChoice(right), (b) => applyToSimple(operator, a, b, span, frame)),
  );
}

function holdsText(value: Value): boolean {
  if (value.kind === 'choice') return holdsText(value.then) || holdsText(value.else);
  return value.kind === 'text' || value.kind === 'builder';
}

/** `c ? 'a' : 'b'` is kept as one text with a branch; to compare it or look it up, its arms are needed. */
export function asChoice(value: Value): Value {
  if (value.kind !== 'text' || value.length > 200 || value.pieces.length !== 1) return value;
  const [only] = value.pieces;
  if (only.kind !== 'branch') return value;
  const arm = (pieces: Piece[]): Value => asChoice({ kind: 'text', pieces, length: value.length });
  return { kind: 'choice', condition: only.condition, then: arm(only.then), else: arm(only.else), leaves: 2 };
}

function applyToSimple(operator: string, left: Value, right: Value, span: Span, frame: Frame): Value {
  const { machine } = frame;
  const isEquality = operator === '==' || operator === '!=';
  const equal = isEquality ? areEqual(left, right) : undefined;
  if (equal !== undefined) return booleanValue(equal === (operator === '=='));
  if (left.kind === 'number' && right.kind === 'number') {
    const ordering = ORDERINGS.get(operator);
    if (ordering) return booleanValue(ordering(left.value, right.value));
    const result = ARITHMETIC.get(operator)?.(left.value, right.value) ?? NaN;
    const integer = Boolean(left.integer && right.integer);
    if (Number.isFinite(result)) return numberValue(integer ? Math.trunc(result) : result, integer);
  }
  const site = siteOf(span, frame);
  const key = machine.shortKey(
    `(${keyOf(left, span, frame)}${isEquality ? '==' : operator}${keyOf(right, span, frame)})`,
  );
  if (isEquality || ORDERINGS.has(operator)) {
    const isConstant =
      right.kind === 'number' || (right.kind === 'text' && right.length < 80 && plainText(right) !== undefined);
    const subject = isEquality && left.kind === 'unknown' && isConstant ? left.key : undefined;
    return valueOfTruth({ key, text: machine.written(site), negated: operator === '!=', subject }, span, frame);
  }
  const cause = [left, right].find((operand) => operand.kind === 'unknown');
  return machine.unknown(site, cause?.reason ?? `the result of ${operator} is not known`, key);
}

export function areEqual(left: Value, right: Value): boolean | undefined {
  if (left.kind === 'unknown' || right.kind === 'unknown') return undefined;
  if (left.kind === 'choice' || right.kind === 'choice') return undefined;
  if (left.kind === 'null' || right.kind === 'null') return left.kind === right.kind;
  if (left.kind === 'text' && right.kind === 'text') {
    const [a, b] = [plainText(left), plainText(right)];
    if (a !== undefined && b !== undefined) return a === b;
    const isFilled = [left, right].some(({ pieces }) => pieces.some(({ kind }) => kind === 'literal'));
    return (a === '' || b === '') && isFilled ? false : undefined;
  }
  if ('value' in left && 'value' in right) return Number(left.value) === Number(right.value);
  return left === right;
}
