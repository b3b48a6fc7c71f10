/** What the parts that scan a function's body share. */
import type { Expression, Statement, TypeRef } from '../../facts/syntax.ts';
import type { ApiTable } from '../api/api-table.ts';
import type { Names } from '../symbols/names.ts';
import type { FieldSymbol, FileSymbol, FunctionSymbol } from '../symbols/symbols.ts';
import type { Slot } from './slots.ts';
import type { Uses } from './uses.ts';
import type { Operand, Value } from './values.ts';

/** What is known of the rest of the project. Where a type is not written, asking for it scans the code that gives it. */
export interface Project {
  names: Names;
  api: ApiTable;
  valueOfField(field: FieldSymbol): Value | undefined;
  /** Notes what a field with no written type is given. */
  learn(field: FieldSymbol, value: Value): void;
  /** Notes what a parameter with no written type is given. */
  learnArguments(callee: FunctionSymbol, args: Operand[]): void;
  resultOf(callee: FunctionSymbol): Value | undefined;
  parametersOf(callee: FunctionSymbol): (Value | undefined)[];
  homeOf(field: FieldSymbol): Slot;
  /** Stands for a property of that name on every object of unknown type in the file. */
  looseHome(file: FileSymbol, name: string, line: number): Slot;
  slotsOf(callee: FunctionSymbol): { parameters: Slot[]; result: Slot };
  /** Expressions now being evaluated, over all scans that are under way. */
  depth: number;
}

export class Scope {
  private names?: Map<string, Operand>;

  constructor(private readonly outer?: Scope) {}

  declare(name: string, local: Operand): void {
    (this.names ??= new Map()).set(name, local);
  }

  find(name: string): Operand | undefined {
    return this.names?.get(name) ?? this.outer?.find(name);
  }
}

/** The scan of one function. */
export interface Scan {
  project: Project;
  function: FunctionSymbol;
  uses: Uses;
  scope: Scope;
  /** The scope whose variables are the file's own, in top-level code. */
  fileScope?: Scope;
  /** What `return` gives to: the function, or the lambda now being scanned. */
  returns: { expected?: Value; slot: Slot; operands: Operand[] };
  /** `expected` is the type that the context asks for, which an object literal takes. */
  evaluate(node: Expression, expected?: Value): Operand;
  run(statements: Statement[]): void;
  /** The value that has a written type. Counts as a mention of the analysed types in it. */
  typed(ref: TypeRef | undefined, line: number): Value | undefined;
}

export function noteFirst<Key>(lines: Map<Key, number>, key: Key, line: number): void {
  if (!lines.has(key)) lines.set(key, line);
}
