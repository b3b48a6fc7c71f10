import { postOrder } from '../graph.ts';
import { groupBy } from '../../../platform/multimap.ts';
import type { Names } from '../symbols/names.ts';
import type { FunctionSymbol, Symbols } from '../symbols/symbols.ts';

/**
 * JavaScript functions in an order that likely has each after one of its callers, which tells what its untyped
 * parameters are: importers before what they import, and in a file, its private functions last.
 */
export function callersFirst({ files, functions }: Symbols, names: Names): FunctionSymbol[] {
  const byFile = groupBy(functions, ({ file }) => file);
  const rank = ({ facts, owner }: FunctionSymbol): number =>
    facts.kind === 'module' ? 0 : owner || facts.visibility === 'public' ? 1 : 2;
  const untyped = files.filter(({ facts }) => facts.language === 'javascript');
  return postOrder(untyped, (file) =>
    file.facts.imports.flatMap(({ specifier }) => names.files.find(specifier, file) ?? []),
  )
    .reverse()
    .flatMap((file) => byFile.get(file)?.toSorted((a, b) => rank(a) - rank(b)) ?? []);
}
