/** The values that globals, static fields and enum members have once the program has started. */
import type { Statement } from '../facts/syntax.ts';
import { dottedPath, nodesOfKind, walk } from '../facts/walk.ts';
import type { Frame, Machine } from './machine.ts';
import { assignmentsTo, frameOf, settledValue, siteOfUnit } from './names.ts';
import { addTo, isScript, type TypeEntry, type VariableEntry } from './project-index.ts';
import type { Assignment } from './usage.ts';
import { type Cell, numberOf, numberValue, type RecordValue, type Value } from './values.ts';

/** Fills the variable's cell, unless something may change it later: then the cell stays unknown. */
export function startUp(variable: VariableEntry, cell: Cell, machine: Machine): void {
  const { facts, owner, file } = variable;
  const frame = frameOf(variable, machine, owner && { kind: 'type', type: owner });
  const initial = (): Value => machine.initialise(facts.type, facts.value, frame, siteOfUnit(variable).span);
  const isAtTopLevel = ({ unit }: Assignment): boolean => unit.facts.kind === 'module' && unit.file === file;
  if (facts.kind === 'enum-member' && owner) {
    cell.value = enumMember(variable, owner, frame) ?? cell.value;
  } else if (owner || !isScript(file) || (!facts.constant && !assignmentsTo(variable, machine).every(isAtTopLevel))) {
    cell.value = settledValue(variable, machine, frame.self, initial) ?? cell.value;
  } else {
    cell.value = initial();
    if (cell.value.kind !== 'foreign') cell.value = afterTopLevelChanges(facts.name, frame) ?? cell.value;
  }
  if (cell.value.kind === 'record') forgetChangingFields(variable, cell.value, machine);
  machine.observer.stored?.(facts.name, cell, frame, true);
}

/** A global object's field that a function assigns is a setting, and its first value only a default. */
function forgetChangingFields(variable: VariableEntry, { fields }: RecordValue, machine: Machine): void {
  const own = variable.facts.name;
  for (const [name, { value }] of fields) {
    const isChange = ({ unit, target }: Assignment): boolean =>
      unit.facts.kind !== 'module' && dottedPath(target) === `${own}.${name}`;
    if (value.kind === 'foreign' || !machine.usage.assignmentsTo(name).some(isChange)) continue;
    fields.set(name, { value: machine.unknown(siteOfUnit(variable), `${name} is set at run time`) });
  }
}

/** A member with no value of its own counts on from the last that has one. */
function enumMember(member: VariableEntry, { fields, file }: TypeEntry, frame: Frame): Value | undefined {
  const { machine } = frame;
  const at = fields.indexOf(member);
  const counted = fields.findLastIndex(({ facts }, each) => each <= at && facts.value !== undefined);
  const start = fields[counted]?.facts.value;
  // A script's enum sees its earlier members by their bare names, as the other languages' types do anyway.
  walk(isScript(file) ? start : undefined, (node) => {
    const earlier = node.kind === 'name' && fields.slice(0, counted).find(({ facts }) => facts.name === node.name);
    if (earlier) frame.scope.cells.set(earlier.facts.name, machine.globalCell(earlier));
  });
  const value = start ? machine.evaluate(start, frame) : numberValue(-1);
  const base = numberOf(value);
  if (base === undefined) return counted === at ? value : undefined;
  const label = file.language === 'csharp' ? member.facts.name : undefined;
  return { ...numberValue(base + at - counted, !isScript(file)), label };
}

/** Runs again the top-level statements that change a variable, with those of every changing variable that they use. */
function afterTopLevelChanges(name: string, frame: Frame): Value | undefined {
  const body = frame.file.functions.find(({ kind }) => kind === 'module')?.body ?? [];
  const changing = changingStatements(body);
  if (!changing.has(name)) return undefined;
  const names = new Set([name]);
  const wanted = new Set<Statement>();
  for (const each of names) {
    for (const statement of changing.get(each) ?? []) {
      wanted.add(statement);
      for (const used of nodesOfKind(statement, 'name')) if (changing.has(used.name)) names.add(used.name);
    }
  }
  const isNeeded = (statement: Statement): boolean =>
    wanted.has(statement) || (statement.kind === 'variable' && names.has(statement.name));
  frame.machine.execute(body.filter(isNeeded), frame);
  return frame.scope.cells.get(name)?.value;
}

const CHANGING = new WeakMap<Statement[], Map<string, Statement[]>>();

/** For each variable, the statements that assign it, assign into it or add to it. */
function changingStatements(body: Statement[]): Map<string, Statement[]> {
  const known = CHANGING.get(body);
  if (known) return known;
  const changing = new Map<string, Statement[]>();
  for (const statement of body) {
    walk(statement, (node) => {
      const isAdding =
        node.kind === 'call' && node.callee.kind === 'member' && /^(push|unshift|set|add)$/.test(node.callee.name);
      const target = node.kind === 'assign' ? node.target : isAdding ? node.callee : undefined;
      const name = target && dottedPath(target.kind === 'index' ? target.object : target)?.split('.')[0];
      if (name) addTo(changing, name, statement);
      return node.kind !== 'lambda';
    });
  }
  CHANGING.set(body, changing);
  return changing;
}
