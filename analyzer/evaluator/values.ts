/** What the static evaluator can know of a host value. Values never change; what the host can change is in a Cell. */
import type { FileFacts } from '../facts/facts.ts';
import type { Expression, Span } from '../facts/syntax.ts';
import type { Place } from '../model/source.ts';
import type { Condition } from './conditions.ts';
import type { FunctionEntry, TypeEntry } from './project-index.ts';

export interface Cell {
  value: Value;
}

/** Where an expression is written. */
export interface Site {
  file: string;
  span: Span;
}

export interface Unknown {
  kind: 'unknown';
  /** Equal for two unknowns that must have the same value, such as two reads of `options.fog`. */
  key: string;
  site: Site;
  reason: string;
  /** The root expression's declared type, where that is one of the project's. */
  type?: TypeEntry;
  /** Set for the result of a comparison or of logic, so that `!x` is known to be the opposite of `x`. */
  test?: Condition;
}

export interface Literal extends Place {
  kind: 'literal';
  text: string;
  /** Its line breaks are line breaks in the file. */
  multiline?: boolean;
  /** The string in the source that it is, or was cut from. Absent for computed text such as a number's digits. */
  origin?: { key: string; value: string };
  /** How many placeholders just after it were filled in, by a format or a replacement. */
  fills?: number;
}

export type Piece = Literal | Unknown | { kind: 'branch'; condition: Condition; then: Piece[]; else: Piece[] };

export interface Text {
  kind: 'text';
  pieces: Piece[];
  /** Characters in all branches; an unknown counts as one. */
  length: number;
}

/** An element that is in its list only when all its conditions hold. */
export interface Item {
  value: Value;
  when: Condition[];
}

export interface ListValue {
  kind: 'list';
  /** Holds `items`. */
  cell: Cell;
  /** A set. */
  unique?: boolean;
}

/** A StringBuilder or an output stream. */
export interface Builder {
  kind: 'builder';
  cell: Cell;
}

/** An object, an instance or a dictionary. */
export interface RecordValue {
  kind: 'record';
  fields: Map<string, Cell>;
  type?: TypeEntry;
  /** Set where the object was made elsewhere, so that a field not seen here may hold anything. */
  open?: Unknown;
  /** A Map or Dictionary: its fields are entries. */
  dictionary?: boolean;
}

export interface Scope {
  cells: Map<string, Cell>;
  parent?: Scope;
}

/** Where names are looked up. */
export interface Surroundings {
  file: FileFacts;
  owner?: TypeEntry;
  self?: Value;
  scope: Scope;
}

export interface Closure {
  kind: 'closure';
  lambda: Extract<Expression, { kind: 'lambda' }>;
  surroundings: Surroundings;
}

export interface NumberValue {
  kind: 'number';
  value: number;
  integer?: boolean;
  /** The name under which C# prints an enum member. */
  label?: string;
}

export type Value =
  | { kind: 'null' }
  | { kind: 'boolean'; value: boolean }
  | NumberValue
  | Text
  | Unknown
  | { kind: 'choice'; condition: Condition; then: Value; else: Value; leaves: number }
  | { kind: 'items'; items: Item[] }
  | ListValue
  | Builder
  | RecordValue
  | Closure
  | { kind: 'function'; overloads: FunctionEntry[]; self?: Value }
  | { kind: 'type'; type: TypeEntry }
  | { kind: 'module'; file: FileFacts }
  | { kind: 'pattern'; pattern: RegExp }
  /** Belongs to the evaluator's Observer, which alone gives it meaning. */
  | { kind: 'foreign'; object: object };

export const NULL: Value = { kind: 'null' };

export function numberValue(value: number, integer = false): NumberValue {
  return { kind: 'number', value, integer };
}

export function booleanValue(value: boolean): Value {
  return { kind: 'boolean', value };
}

export function listOf(values: Value[]): ListValue {
  return listOfItems(values.map((value) => ({ value, when: [] })));
}

export function listOfItems(items: Item[]): ListValue {
  return { kind: 'list', cell: { value: { kind: 'items', items } } };
}

export function itemsOf({ cell: { value } }: ListValue): Item[] {
  return value.kind === 'items' ? value.items : [];
}

/** The elements of a list whose every element is surely there. */
export function certainValues(list: Value | undefined): Value[] | undefined {
  if (list?.kind !== 'list') return undefined;
  const items = itemsOf(list);
  return items.every(({ when }) => when.length === 0) ? items.map(({ value }) => value) : undefined;
}

export function numberOf(value: Value | undefined): number | undefined {
  return value?.kind === 'number' ? value.value : undefined;
}
