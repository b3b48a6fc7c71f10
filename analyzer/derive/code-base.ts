import type { Inference } from './inference/inference.ts';
import type { Uses } from './inference/uses.ts';
import type { Names } from './symbols/names.ts';
import type { FileSymbol, FunctionSymbol, Symbols } from './symbols/symbols.ts';

/** The resolved code that every model is derived from. */
export interface CodeBase extends Symbols {
  names: Names;
  inference: Inference;
  /** Every function that has a body, in the order of files and lines. */
  bodies: Map<FunctionSymbol, Uses>;
  /** The id of a file's level-1 module. */
  moduleOf(file: FileSymbol): string;
}
