/** Notes which structs have an `#if` among their fields that was decided without knowing its symbol. */
import type { Attribute, TypeFacts } from '../../facts/facts.ts';
import type { HostFile } from '../host-file.ts';
import type { Preprocessed } from './preprocess.ts';

/** The name of the attribute whose arguments are those symbols. No language lets an author write it. */
export const GUESSED_SYMBOLS = '#if';

export function markGuessedFields(file: HostFile, { guesses }: Preprocessed): void {
  const placed = guesses.map(({ at, symbol }) => ({ kind: 'string' as const, ...file.span(at, at), value: symbol }));
  for (const type of file.facts.types) {
    const args: Attribute['args'] =
      type.kind === 'struct' ? placed.filter(({ line }) => isAmongFields(line, type)) : [];
    if (args.length > 0) type.attributes = [...(type.attributes ?? []), { name: GUESSED_SYMBOLS, args }];
  }
}

function isAmongFields(at: number, type: TypeFacts): boolean {
  const holds = ({ line, endLine }: Pick<TypeFacts, 'line' | 'endLine'>): boolean => line < at && at < endLine;
  return holds(type) && !type.methods.some(holds);
}
