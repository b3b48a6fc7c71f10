/** What a name or a member stands for at run time. */
import type { Expression, Span } from '../facts/syntax.ts';
import { type Frame, type Machine, siteOf } from './machine.ts';
import { keyOf } from './operators.ts';
import { type Declared, isScript, type TypeEntry, type VariableEntry } from './project-index.ts';
import { computedText, plainText } from './text.ts';
import { type Assignment, isFunction, type Unit } from './usage.ts';
import {
  type Cell,
  certainValues,
  NULL,
  numberValue,
  type RecordValue,
  type Scope,
  type Site,
  type Unknown,
  type Value,
} from './values.ts';

const LINE_BREAKS = new Set(['endl', 'NewLine', 'EOL']);
const LENGTHS = new Set(['length', 'Length', 'Count', 'size']);

/** An instance that was made elsewhere: only what its type fixes is known of it. */
export function openInstance(type: TypeEntry, open: Unknown): RecordValue {
  return { kind: 'record', fields: new Map(), type, open };
}

/** A frame for a unit's code, with nothing in scope yet. */
export function frameOf(unit: Unit, machine: Machine, self?: Value): Frame {
  const declaration = isFunction(unit) ? unit.facts : undefined;
  return { machine, file: unit.file, owner: unit.owner, declaration, self, scope: { cells: new Map() } };
}

export function siteOfUnit({ file, facts }: Unit): Site {
  return { file: file.path, span: { line: facts.line, start: 0, end: 0 } };
}

export function localCell(name: string, frame: Frame): Cell | undefined {
  for (let scope: Scope | undefined = frame.scope; scope; scope = scope.parent) {
    const cell = scope.cells.get(name);
    if (cell) return cell;
  }
  return undefined;
}

/** A name that is not local: in C# and C++ a member of an enclosing type, else a global. */
function declarationOf(name: string, frame: Frame): Declared | undefined {
  const { index } = frame.machine;
  if (!isScript(frame.file)) {
    const own = frame.self?.kind === 'record' ? frame.self.type : undefined;
    let declared = own && index.member(own, name);
    for (let type = frame.owner; type && !declared; type = index.outerOf(type)) declared = index.member(type, name);
    if (declared) return declared;
  }
  return index.global(name, frame);
}

export function readName(name: string, node: Expression, frame: Frame): Value {
  const cell = localCell(name, frame);
  if (cell) return cell.value;
  const declared = declarationOf(name, frame);
  if (declared) return valueOfDeclared(declared, frame.self, node, frame);
  if (name === 'undefined' || name === 'NULL') return NULL;
  if (name === 'endl') return computedText('\n', siteOf(node, frame));
  return frame.machine.unknown(siteOf(node, frame), `${name} is not defined in the analysed files`, name);
}

export function valueOfDeclared(declared: Declared, self: Value | undefined, node: Expression, frame: Frame): Value {
  const { machine } = frame;
  switch (declared.kind) {
    case 'variable':
      return variableCell(declared.variable, self, node, frame).value;
    case 'asset':
      return (
        machine.observer.asset?.(declared.specifier, declared.from.path) ??
        machine.unknown(siteOf(node, frame), `${declared.specifier} is not among the analysed files`)
      );
    case 'function': {
      const getter = declared.overloads.find(({ facts }) => facts.kind === 'getter');
      if (!getter) return { ...declared, self };
      const call = { name: getter.facts.name, receiver: self, args: [], written: [], node, frame };
      return machine.apply({ kind: 'function', overloads: [getter], self }, [], call);
    }
    default:
      return declared;
  }
}

function variableCell(variable: VariableEntry, self: Value | undefined, span: Span, frame: Frame): Cell {
  const { facts, owner } = variable;
  if (!owner || facts.static || facts.kind === 'enum-member' || self?.kind !== 'record') {
    return frame.machine.globalCell(variable);
  }
  return fieldCell(self, facts.name, span, frame);
}

/** The cell of an object's field, made on first use. */
export function fieldCell(record: RecordValue, name: string, span: Span, frame: Frame): Cell {
  const { machine } = frame;
  const known = record.fields.get(name);
  if (known) return known;
  const { open, type } = record;
  const reason = `${name} is set at run time`;
  const declared = type && machine.index.member(type, name);
  const typeRef = declared?.kind === 'variable' ? declared.variable.facts.type : undefined;
  const unknown = open && machine.unknown(siteOf(span, frame), reason, `${open.key}.${name}`);
  const cell: Cell = {
    value: unknown ? { ...unknown, type: typeRef && machine.index.typeNamed(typeRef.name, type ?? frame) } : NULL,
  };
  record.fields.set(name, cell);
  if (declared?.kind === 'variable') {
    const { variable } = declared;
    const initial = (): Value =>
      machine.initialise(variable.facts.type, variable.facts.value, frameOf(variable, machine, record), span);
    cell.value = machine.store.outsideForks(() =>
      open ? (settledValue(variable, machine, record, initial) ?? cell.value) : initial(),
    );
    machine.observer.stored?.(name, cell, frameOf(variable, machine, record), true);
  }
  return cell;
}

/** The assignments that may be to this variable, and not to another of its name. */
export function assignmentsTo(variable: VariableEntry, machine: Machine): Assignment[] {
  const { facts, owner, file } = variable;
  return machine.usage.assignmentsTo(facts.name).filter(({ unit, target }) => {
    if (!owner) return target.kind === 'name' && (unit.file === file || file.language === 'cpp');
    if (target.kind === 'member' && target.object.kind !== 'this')
      return facts.visibility !== 'private' || unit.file === file;
    if (target.kind === 'name' && isScript(file)) return false;
    return unit.owner !== undefined && machine.index.lineage(unit.owner).includes(owner);
  });
}

/** The value of a variable that is given one just once, by its declaration or by one assignment. */
export function settledValue(
  variable: VariableEntry,
  machine: Machine,
  self: Value | undefined,
  initial: () => Value,
): Value | undefined {
  const { facts } = variable;
  const assignments = facts.constant && facts.value ? [] : assignmentsTo(variable, machine);
  if (assignments.length === 0) {
    const value = initial();
    if (facts.constant && facts.value) return value;
    // A flag or a count that nothing here assigns is there for code that we do not see to set.
    const isSetting = value.kind === 'boolean' || value.kind === 'null' || (value.kind === 'number' && !facts.value);
    return isSetting || (variable.owner && facts.visibility === 'public' && value.kind === 'number')
      ? undefined
      : value;
  }
  const [{ unit, operator, value }] = assignments;
  const isOnly =
    assignments.length === 1 &&
    (!facts.value || facts.value === value || facts.value.start === value.start || facts.value.kind === 'null');
  if (!isOnly || operator !== '=' || !isFunction(unit)) return undefined;
  const frame = frameOf(unit, machine, self);
  for (const { name } of unit.facts.parameters) {
    frame.scope.cells.set(name, { value: machine.unknown(siteOf(value, frame), `${facts.name} is set at run time`) });
  }
  const assigned = machine.evaluate(value, frame);
  const isTrusted = assigned.kind === 'number' ? unit.facts.kind === 'constructor' : assigned.kind !== 'boolean';
  return isTrusted && assigned.kind !== 'unknown' && assigned.kind !== 'null' ? assigned : undefined;
}

export function readMember(object: Value, name: string, node: Expression, frame: Frame): Value {
  const { machine } = frame;
  const site = siteOf(node, frame);
  const found =
    object.kind === 'choice'
      ? machine.store.distribute(object, (each) => (each.kind === 'null' ? each : readMember(each, name, node, frame)))
      : knownMember(object, name, node, frame);
  if (found) return found;
  if (object.kind !== 'unknown') return machine.unknown(site, `${name} is not known`);
  const fixed = object.type && machine.index.member(object.type, name);
  if (object.type && fixed?.kind === 'variable' && fixed.variable.facts.constant && fixed.variable.facts.value) {
    return valueOfDeclared(fixed, openInstance(object.type, object), node, frame);
  }
  if (LINE_BREAKS.has(name)) return computedText('\n', site);
  if (name === 'Empty' && /^string$/i.test(object.key)) return computedText('', site);
  if (name === 'npos') return numberValue(-1, true);
  if (name === 'PI') return numberValue(Math.PI);
  if (name === 'BYTES_PER_ELEMENT' && /\d+/.test(object.key)) return numberValue(Number(/\d+/.exec(object.key)) / 8);
  // What stands before the dot may be a namespace, which has no declaration of its own.
  const isNamespace = !isScript(frame.file) && object.reason.endsWith('analysed files');
  const declared = isNamespace ? machine.index.global(name, frame) : undefined;
  if (declared) return valueOfDeclared(declared, undefined, node, frame);
  return machine.unknown(site, object.reason, `${object.key}.${name}`);
}

function knownMember(object: Value, name: string, node: Expression, frame: Frame): Value | undefined {
  const { index, observer } = frame.machine;
  switch (object.kind) {
    case 'null':
      return object;
    case 'record': {
      const declared = object.type && !object.fields.has(name) ? index.member(object.type, name) : undefined;
      if (declared) return valueOfDeclared(declared, object, node, frame);
      if (object.dictionary && LENGTHS.has(name)) return numberValue(object.fields.size, true);
      return object.open ? fieldCell(object, name, node, frame).value : (object.fields.get(name)?.value ?? NULL);
    }
    case 'type':
    case 'module': {
      const declared = object.kind === 'type' ? index.member(object.type, name) : index.exported(name, object.file);
      return declared && valueOfDeclared(declared, object, node, frame);
    }
    case 'list':
    case 'text':
    case 'builder': {
      const length = (certainValues(object) ?? plainText(object.kind === 'builder' ? object.cell.value : object))
        ?.length;
      return LENGTHS.has(name) && length !== undefined ? numberValue(length, !isScript(frame.file)) : undefined;
    }
    case 'foreign':
      return observer.member?.(object.object, name);
    default:
      return undefined;
  }
}

/** The name under which a value is a key of an object or a dictionary. */
export function fieldNameOf(key: Value): string | undefined {
  return key.kind === 'number' || key.kind === 'boolean' ? String(key.value) : plainText(key);
}

/** The cell that an assignment to `target` would change. */
export function cellOf(target: Expression, frame: Frame): Cell | undefined {
  const { machine } = frame;
  if (target.kind === 'unary' || target.kind === 'cast') return cellOf(target.operand, frame);
  if (target.kind === 'name') {
    const local = localCell(target.name, frame);
    const declared = local ? undefined : declarationOf(target.name, frame);
    return declared?.kind === 'variable' ? variableCell(declared.variable, frame.self, target, frame) : local;
  }
  if (target.kind !== 'member') return undefined;
  const object = machine.evaluate(target.object, frame);
  const type = object.kind === 'type' || object.kind === 'record' ? object.type : undefined;
  const declared = type && machine.index.member(type, target.name);
  if (declared?.kind === 'variable') return variableCell(declared.variable, object, target, frame);
  return object.kind === 'record' ? fieldCell(object, target.name, target, frame) : undefined;
}

/** An unknown that is the same for the same operands, as a call that is not followed is taken to be pure. */
export function unknownFrom(label: string, operands: Value[], reason: string, span: Span, frame: Frame): Unknown {
  const key = `${label}(${operands.map((operand) => keyOf(operand, span, frame)).join()})`;
  return frame.machine.unknown(siteOf(span, frame), reason, key);
}
