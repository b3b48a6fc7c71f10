import type { Expression, ExpressionOf } from '../facts/syntax.ts';
import { evaluateCall, evaluateNew } from './calls.ts';
import { not } from './conditions.ts';
import { assignElement, readElement } from './elements.ts';
import { yieldValue } from './generators.ts';
import { lengthOf } from './library-functions.ts';
import { type Frame, siteOf } from './machine.ts';
import { cellOf, fieldNameOf, localCell, readMember, readName, unknownFrom } from './names.ts';
import { applyOperator, asChoice, joinTexts, truthOf, valueOfTruth } from './operators.ts';
import { patternOf } from './patterns.ts';
import { isScript } from './project-index.ts';
import { computedText, EMPTY_TEXT, literalText } from './text.ts';
import {
  type Closure,
  type Item,
  itemsOf,
  listOfItems,
  NULL,
  numberValue,
  type RecordValue,
  type Value,
} from './values.ts';

const INTEGER_TYPES = /^(u?int(\d+(_t)?)?|unsigned( int)?|u?long|u?short|s?byte|size_t)$/i;
const FLOAT_TYPES = /^(float|double|decimal|Single|Double)$/;

export function evaluateExpression(node: Expression, frame: Frame, used: boolean): Value {
  const { machine } = frame;
  switch (node.kind) {
    case 'string':
      return literalText({
        text: node.value,
        file: frame.file.path,
        line: firstLineOf(node, frame),
        multiline: node.multiline,
        origin: { key: `${frame.file.path}:${node.start}`, value: node.value },
      });
    case 'number':
      return numberValue(node.value, node.integer);
    case 'boolean':
      return { kind: 'boolean', value: node.value };
    case 'null':
      return NULL;
    case 'template':
      return joinTexts(
        node.parts.map((part) => joinTexts([machine.evaluate(part, frame)], part, frame)),
        node,
        frame,
      );
    case 'name':
      return seenAt(readName(node.name, node, frame), node, frame);
    case 'this':
    case 'super':
      return frame.self ?? machine.unknown(siteOf(node, frame), 'the object is made at run time', 'this');
    case 'member':
      return seenAt(readMember(machine.evaluate(node.object, frame), node.name, node, frame), node, frame);
    case 'index': {
      const [object, key] = [machine.evaluate(node.object, frame), asChoice(machine.evaluate(node.index, frame))];
      return machine.store.distribute(object, (each) =>
        machine.store.distribute(key, (eachKey) => readElement(each, eachKey, node, frame)),
      );
    }
    case 'call':
      return evaluateCall(node, frame, used);
    case 'new':
      return evaluateNew(node, frame);
    case 'unary':
      return evaluateUnary(node, frame, used);
    case 'binary':
      return evaluateChain(node, frame);
    case 'assign':
      return evaluateAssignment(node, frame);
    case 'conditional': {
      const truth = truthOf(machine.evaluate(node.test, frame), node.test, frame);
      const [then, otherwise] = [node.then, node.else].map((arm) => () => machine.evaluate(arm, frame));
      return typeof truth === 'boolean' ? (truth ? then() : otherwise()) : machine.store.choose(truth, then, otherwise);
    }
    case 'array':
      if (isNumberTable(node)) return machine.unknown(siteOf(node, frame), 'it is a large table of numbers');
      return listOfItems(node.items.flatMap((item) => evaluateItem(item, frame)));
    case 'object':
      return evaluateObject(node, frame);
    case 'lambda': {
      const closure: Closure = { kind: 'closure', lambda: node, surroundings: frame };
      machine.uncalled.set(node, closure);
      return closure;
    }
    case 'cast':
      return shiftedCharacter(node, frame) ?? convert(machine.evaluate(node.operand, frame), node.type.name, frame);
    case 'type':
      return (
        machine.observer.call?.({ name: node.operator, args: [], written: [], node, frame }) ??
        notEvaluated(node, frame)
      );
    case 'other':
      for (const child of node.children) machine.evaluate(child, frame);
      return (isScript(frame.file) && patternOf(machine.written(siteOf(node, frame)))) || notEvaluated(node, frame);
  }
}

/** An unknown goes by the name under which it was last read, but a caller's name says more than a parameter's. */
function seenAt(value: Value, node: ExpressionOf<'name' | 'member'>, frame: Frame): Value {
  if (value.kind !== 'unknown' || value.site.span === node) return value;
  const isPassed = node.kind === 'name' && frame.passed?.has(node.name) && value.site.span.end > 0;
  const { kind, key, reason, type, test } = value;
  return isPassed ? value : { kind, key, site: siteOf(node, frame), reason, type, test };
}

/** A string that opens with a line continuation starts on the next line. */
function firstLineOf(node: ExpressionOf<'string'>, frame: Frame): number {
  const opening = node.multiline
    ? frame.machine.written(siteOf({ line: node.line, start: node.start, end: node.start + 3 }, frame))
    : '';
  return node.line + Number(/^["'`]\\ $/.test(opening));
}

/** A mesh or an image, written out. */
function isNumberTable({ items }: ExpressionOf<'array'>): boolean {
  const first = items[0]?.kind === 'array' ? items[0].items[0] : items[0];
  return items.length > 256 && (first?.kind === 'number' || first?.kind === 'unary');
}

function notEvaluated(node: Expression, frame: Frame): Value {
  return frame.machine.unknown(siteOf(node, frame), 'this kind of expression is not evaluated');
}

/** `(char)('a' + i)` is a later letter, where any other string and number are joined. */
function shiftedCharacter({ type, operand }: ExpressionOf<'cast'>, frame: Frame): Value | undefined {
  if (type.name !== 'char' || type.pointer || operand.kind !== 'binary' || operand.operator !== '+') return undefined;
  const { left, right } = operand;
  if (left.kind !== 'string' || left.value.length !== 1) return undefined;
  const shift = frame.machine.evaluate(right, frame);
  if (shift.kind !== 'number') return notEvaluated(operand, frame);
  return computedText(String.fromCharCode(left.value.charCodeAt(0) + shift.value), siteOf(operand, frame));
}

/** A number as a variable of the named type holds it. */
export function convert(value: Value, typeName: string, frame: Frame): Value {
  if (value.kind !== 'number' || isScript(frame.file)) return value;
  if (INTEGER_TYPES.test(typeName)) return numberValue(Math.trunc(value.value), true);
  return FLOAT_TYPES.test(typeName) ? numberValue(value.value) : value;
}

function evaluateUnary(node: ExpressionOf<'unary'>, frame: Frame, used: boolean): Value {
  const { machine } = frame;
  const operand = machine.evaluate(node.operand, frame, used);
  switch (node.operator) {
    case '!': {
      const truth = truthOf(operand, node.operand, frame);
      return valueOfTruth(typeof truth === 'boolean' ? !truth : not(truth), node, frame);
    }
    case '-':
      return applyOperator('-', numberValue(0, true), operand, node, frame);
    case '~':
      return applyOperator('^', numberValue(-1, true), operand, node, frame);
    case 'yield':
      return yieldValue(operand, frame);
    case 'typeof': {
      const name = operand.kind === 'text' ? 'string' : operand.kind === 'null' ? 'undefined' : operand.kind;
      if (['string', 'undefined', 'number', 'boolean'].includes(name)) return computedText(name, siteOf(node, frame));
      return unknownFrom('typeof', [operand], 'its type is not known', node, frame);
    }
    default:
      return operand;
  }
}

/** Without recursion on the left, as `a + b + c …` is as deep as it is long. */
function evaluateChain(last: ExpressionOf<'binary'>, frame: Frame): Value {
  const { machine } = frame;
  const links = [last];
  for (let link = last.left; link.kind === 'binary'; link = link.left) links.push(link);
  let value = machine.evaluate(links[links.length - 1].left, frame);
  for (let link = links.pop(); link; link = links.pop()) {
    if (link.operator === '+' && value.kind === 'text') {
      const operands = [link.right];
      while (links.at(-1)?.operator === '+') operands.push(links.splice(-1)[0].right);
      const texts = operands.map((operand) => joinTexts([machine.evaluate(operand, frame)], operand, frame));
      value = joinTexts([value, ...texts], link, frame);
    } else {
      value = evaluateOperation(link.operator, value, link.left, link, link.right, frame);
    }
  }
  return value;
}

function evaluateOperation(
  operator: string,
  left: Value,
  leftNode: Expression,
  node: Expression,
  rightNode: Expression,
  frame: Frame,
): Value {
  const { machine } = frame;
  const right = (): Value => machine.evaluate(rightNode, frame);
  if (operator === ',') return right();
  // `sizeof(array) / sizeof(array[0])`
  const length =
    operator === '/' && leftNode.kind === 'type' && lengthOf(readName(leftNode.type.name, leftNode, frame));
  if (length) return length;
  if (operator === '??') {
    return machine.store.distribute(left, (each) => (each.kind === 'null' ? right() : each));
  }
  if (operator !== '&&' && operator !== '||') return applyOperator(operator, left, right(), node, frame);
  const truth = truthOf(left, leftNode, frame);
  if (typeof truth === 'boolean') return truth === (operator === '&&') ? right() : left;
  if (operator === '||') return machine.store.choose(truth, () => left, right);
  // In a script, `flag && 'text'` is text or nothing.
  return machine.store.choose(truth, right, () => (isScript(frame.file) ? NULL : { kind: 'boolean', value: false }));
}

function evaluateAssignment(node: ExpressionOf<'assign'>, frame: Frame): Value {
  const { machine } = frame;
  const { target, operator } = node;
  const combine = (old: Value): Value =>
    operator === '='
      ? machine.evaluate(node.value, frame)
      : evaluateOperation(operator.slice(0, -1), old, target, node, node.value, frame);
  if (target.kind === 'index') return assignElement(target, node, combine, frame);
  const cell = cellOf(target, frame);
  const held = cell
    ? machine.store.narrow(cell.value)
    : machine.unknown(siteOf(target, frame), 'it is set at run time');
  const old = operator === '+=' && isUntouchedAccumulator(held, target, frame) ? EMPTY_TEXT : held;
  const value = combine(old);
  if (cell) machine.store.write(cell, value);
  if (target.kind === 'name' || target.kind === 'member') {
    const isLocal = target.kind === 'name' && localCell(target.name, frame) !== undefined;
    machine.observer.stored?.(target.name, cell ?? { value }, frame, isLocal);
  }
  return node.postfix ? old : value;
}

/** A field that is only ever emptied and added to holds, for all that concerns this root, what the root adds. */
function isUntouchedAccumulator(held: Value, target: Expression, { machine }: Frame): boolean {
  if (held.kind !== 'unknown' || !('name' in target) || held.key !== `this.${target.name}`) return false;
  const resets = machine.usage.assignmentsTo(target.name).filter(({ operator }) => operator === '=');
  return resets.every(({ value }) => value.kind === 'string' && value.value === '');
}

function evaluateItem(node: Expression, frame: Frame): Item[] {
  const value = frame.machine.evaluate(node, frame);
  return node.kind === 'unary' && node.operator === '...' ? spreadItems(value) : [{ value, when: [] }];
}

function spreadItems(value: Value): Item[] {
  if (value.kind === 'list') return itemsOf(value);
  if (value.kind === 'null') return [];
  if (value.kind === 'unknown')
    return [{ value, when: [{ key: value.key, text: '', negated: false, repeating: true }] }];
  if (value.kind !== 'choice') return [{ value, when: [] }];
  return [value.then, value.else].flatMap((arm, at) =>
    spreadItems(arm).map((item) => ({ ...item, when: [at ? not(value.condition) : value.condition, ...item.when] })),
  );
}

function evaluateObject(node: ExpressionOf<'object'>, frame: Frame): Value {
  const { machine } = frame;
  const record: RecordValue = { kind: 'record', fields: new Map() };
  for (const property of node.properties) {
    const name = property.key ? fieldNameOf(machine.evaluate(property.key, frame)) : property.name;
    const value = machine.evaluate(property.value, frame);
    if (name === '...' && value.kind === 'record') {
      for (const [field, cell] of value.fields) record.fields.set(field, { value: cell.value });
      record.open ??= value.open;
    } else if (name === '...' && value.kind === 'unknown') {
      // Any field so far may be replaced, as defaults are by options.
      record.fields.clear();
      record.open = value;
    } else if (name !== undefined) {
      record.fields.set(name, { value });
      machine.observer.stored?.(name, { value }, frame, true);
    }
  }
  return record;
}
