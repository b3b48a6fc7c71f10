/** What is known of an expression. Anything unknown is simply absent. */
import type { FieldSymbol, FileSymbol, FunctionSymbol, TypeSymbol } from '../symbols/symbols.ts';
import type { Slot } from './slots.ts';

/** Smart pointers, promises and optionals are the value that they wrap. */
export type Value =
  | { kind: 'instance'; type: TypeSymbol; args: (Value | undefined)[] }
  /** Of a type that is not among the analysed files. */
  | { kind: 'library'; name: string; args: (Value | undefined)[] }
  /** The type itself, as before a static member. */
  | { kind: 'type'; type: TypeSymbol }
  /** A dotted name that is nothing analysed, or not yet: a namespace, or a library's class or function. */
  | { kind: 'path'; name: string; foreign?: boolean }
  | { kind: 'module'; file: FileSymbol }
  | { kind: 'functions'; functions: FunctionSymbol[]; receiver?: Value; exact?: boolean }
  | { kind: 'lambda'; parameters: Slot[]; result: Operand }
  | { kind: 'object'; properties: Map<string, Operand> };

export interface Operand {
  value?: Value;
  /** Where it came from, if it may be a GPU resource. */
  slots?: Slot[];
  /** Just made, so that nothing else holds it; or the result of this function, which may have made it. */
  fresh?: true | FunctionSymbol;
  /** The field or variable that it was read from. */
  field?: FieldSymbol;
}

export const UNKNOWN: Operand = Object.freeze({});

export function library(name: string, ...args: (Value | undefined)[]): Value {
  return { kind: 'library', name, args };
}

export function instanceOf(type: TypeSymbol, args: (Value | undefined)[] = []): Value {
  return { kind: 'instance', type, args };
}

/** The simple name of a value's type. */
export function typeNameOf(value: Value | undefined): string | undefined {
  if (value?.kind === 'instance') return value.type.name;
  return value?.kind === 'library' ? value.name : undefined;
}
