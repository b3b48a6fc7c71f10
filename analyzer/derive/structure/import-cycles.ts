/** Files that load each other at run time. Imports that a compiler drops, or that load later, make no cycle. */
import type { ImportFacts } from '../../facts/facts.ts';
import type { ImportCycle } from '../../model/structure.ts';
import type { CodeBase } from '../code-base.ts';
import { shortestCycle, stronglyConnected } from '../graph.ts';
import { groupBy, memoize } from '../../../platform/multimap.ts';
import type { Meaning } from '../symbols/script-names.ts';
import type { FileSymbol, FunctionSymbol } from '../symbols/symbols.ts';

/** A shortest cycle for each knot of files. */
export function findImportCycles(code: CodeBase): ImportCycle[] {
  const functions = groupBy(code.bodies.keys(), (symbol) => symbol.file);
  const loadsOf = memoize((file: FileSymbol) => {
    const lines = new Map<FileSymbol, number>();
    for (const entry of loadingImports(file, functions.get(file) ?? [], code)) {
      const loaded = code.names.files.find(entry.specifier, file);
      if (loaded && loaded !== file && !lines.has(loaded)) lines.set(loaded, entry.line);
    }
    return lines;
  });
  const knots = stronglyConnected(code.files, (file) => loadsOf(file).keys()).filter(({ size }) => size > 1);
  const cycles = knots.map((knot) => {
    const first = [...knot].reduce((a, b) => (a.path < b.path ? a : b));
    const files = shortestCycle(first, (file) => [...loadsOf(file).keys()].filter((next) => knot.has(next)));
    return files.map((file, at) => ({ file: file.path, line: loadsOf(file).get(files[(at + 1) % files.length]) ?? 1 }));
  });
  return cycles.sort((a, b) => (a[0].file < b[0].file ? -1 : 1));
}

/** A header's inline definitions include it again, as does whatever it includes after its own types: both by design. */
function neededIncludes({ path, facts: { imports, types } }: FileSymbol): ImportFacts[] {
  if (/[-._](inl|ipp|impl)(\.\w+)?$/i.test(path)) return [];
  return imports.filter(({ line }) => types.length === 0 || types.some(({ endLine }) => line < endLine));
}

function loadingImports(file: FileSymbol, functions: FunctionSymbol[], code: CodeBase): ImportFacts[] {
  if (file.family === 'csharp' || /\.d\.[cm]?ts$/.test(file.path)) return [];
  if (file.family === 'cpp') return neededIncludes(file);
  const isInFunction = ({ line }: ImportFacts): boolean =>
    functions.some(
      ({ facts, implicit }) => facts.kind !== 'module' && !implicit && facts.line < line && line < facts.endLine,
    );
  const eager = file.facts.imports.filter((entry) => !entry.typeOnly && !entry.dynamic && !isInFunction(entry));
  if (file.facts.language === 'javascript') return eager;

  // TypeScript drops an import whose names are used only as types.
  const needed = new Set(functions.flatMap((symbol) => [...code.inference.usesOf(symbol).globals]));
  for (const { kind, extends: bases } of file.facts.types) {
    if (kind === 'class') for (const { qualifier, name } of bases) needed.add(qualifier?.split('.')[0] ?? name);
  }
  const exported = new Set(file.facts.exports.map(({ local }) => local));
  const isKept = ({ reexport }: ImportFacts, { local }: ImportFacts['names'][number]): boolean => {
    if (reexport) return !isOnlyType(code.names.scripts.exportOf(file, local));
    return needed.has(local) || (exported.has(local) && !isOnlyType(code.names.scripts.lookUp(local, file)));
  };
  return eager.filter((entry) => entry.names.length === 0 || entry.names.some((name) => isKept(entry, name)));
}

function isOnlyType(meaning: Meaning | undefined): boolean {
  return (
    meaning?.kind === 'declared' &&
    meaning.symbols.every(({ kind, facts }) => kind === 'type' && /^(interface|alias)$/.test(facts.kind))
  );
}
