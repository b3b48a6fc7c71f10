/** What one function's body does, with its names resolved. Every model of behaviour is made from these. */
import type { Expression } from '../../facts/syntax.ts';
import type { ApiRow } from '../api/api-row.ts';
import type { FieldSymbol, FunctionSymbol, TypeSymbol } from '../symbols/symbols.ts';
import type { Slot } from './slots.ts';
import type { Operand } from './values.ts';

/** An argument: as written, and what is known of it. */
export interface Argument {
  node: Expression;
  operand: Operand;
}

export interface CallUse {
  /** A call or a `new`; for an accessor, the member or the assignment; for a callback, its name. */
  node: Expression;
  callee: FunctionSymbol;
  args: Argument[];
  /** An override, or one of several overloads that fit equally. */
  possible?: boolean;
  /** Handed to something else, which calls it later. */
  callback?: boolean;
}

export interface FieldUse {
  /** The name or member that refers to the field. */
  node: Expression;
  field: FieldSymbol;
  /** All but `read` and `look-up` change it or what it holds. */
  access: 'read' | 'assign' | 'change' | 'look-up' | 'insert';
  /** What is assigned or inserted. */
  given?: Argument;
  /** Whether `given` was just made, as in `Operand`. */
  fresh?: Operand['fresh'];
}

export interface ApiUse {
  node: Expression;
  row: ApiRow;
  /** The called name, as written. */
  call: string;
  args: Argument[];
  /** The resource that it touches. */
  slots: Slot[];
  /** That resource as written, for where nothing else names it. */
  resource?: Expression;
}

export interface Uses {
  calls: CallUse[];
  fields: FieldUse[];
  api: ApiUse[];
  /** With the line of the first of each. */
  creates: Map<TypeSymbol, number>;
  mentions: Map<TypeSymbol, number>;
  /** Names from outside the function that it needs at run time. */
  globals: Set<string>;
  returned: Operand[];
}

export function noUses(): Uses {
  return { calls: [], fields: [], api: [], creates: new Map(), mentions: new Map(), globals: new Set(), returned: [] };
}

export function isWrite({ access }: FieldUse): boolean {
  return access !== 'read' && access !== 'look-up';
}
