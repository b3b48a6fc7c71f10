/** The values that globals, static fields and enum members have once the program has started. */
import type { Statement } from '../facts/syntax.ts';
import { dottedPath, walk } from '../facts/walk.ts';
import type { Frame, Machine } from './machine.ts';
import { assignmentsTo, frameOf, settledValue, siteOfUnit } from './names.ts';
import { isScript, type TypeEntry, type VariableEntry } from './project-index.ts';
import type { Assignment } from './usage.ts';
import { type Cell, numberOf, numberValue, type Value } from './values.ts';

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
    const body = file.functions.find(({ kind }) => kind === 'module')?.body ?? [];
    machine.execute(
      body.filter((statement) => changes(statement, facts.name)),
      frame,
    );
  }
  machine.observer.stored?.(facts.name, cell, frame, true);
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

const CHANGED = new WeakMap<Statement, Set<string>>();

/** Whether a top-level statement assigns a variable, assigns into it or adds to it. */
function changes(statement: Statement, name: string): boolean {
  let names = CHANGED.get(statement);
  if (!names) {
    const found = (names = new Set<string>());
    walk(statement, (node) => {
      const isAdding =
        node.kind === 'call' && node.callee.kind === 'member' && /^(push|unshift|set|add)$/.test(node.callee.name);
      const target = node.kind === 'assign' ? node.target : isAdding ? node.callee : undefined;
      if (target) found.add(dottedPath(target.kind === 'index' ? target.object : target)?.split('.')[0] ?? '');
      return node.kind !== 'lambda';
    });
    CHANGED.set(statement, found);
  }
  return statement.kind !== 'variable' && names.has(name);
}
