/** What a name means in a JavaScript or TypeScript file: its own declarations, its imports, then globals. */
import type { ImportFacts } from '../../facts/facts.ts';
import { groupBy, memoize } from '../../../platform/multimap.ts';
import { type FileIndex, nearest } from './file-index.ts';
import type { Declared, FileSymbol } from './symbols.ts';

/** A name may be a type and a value at once, so it has a list of declarations. */
export type Meaning =
  | { kind: 'declared'; symbols: Declared[] }
  | { kind: 'module'; file: FileSymbol }
  /** Imported from outside the analysed files. */
  | { kind: 'foreign'; name: string };

interface Binding {
  entry: ImportFacts;
  imported: string;
}

export class ScriptNames {
  private readonly everything: Map<string, Declared[]>;

  constructor(
    files: FileSymbol[],
    private readonly index: FileIndex,
  ) {
    const declared = files.flatMap((file) => (file.family === 'script' ? [...file.declared.values()].flat() : []));
    this.everything = groupBy(declared, (symbol) => symbol.name);
  }

  lookUp(name: string, file: FileSymbol): Meaning | undefined {
    return this.inFile(name, file, new Set()) ?? this.global(name, file);
  }

  exportOf(file: FileSymbol, name: string): Meaning | undefined {
    return this.exportsOf(file)(name);
  }

  /** Documentation comments and `import('…').T` name types that the file never imports. */
  onlyTypeNamed(name: string): Declared | undefined {
    const types = this.everything.get(name)?.filter((symbol) => symbol.kind === 'type') ?? [];
    const written = types.filter((type) => !type.file.generated);
    return written.length === 1 ? written[0] : undefined;
  }

  private readonly exportsOf = memoize((file: FileSymbol) =>
    memoize((name: string) => this.findExport(file, name, new Set())),
  );

  private readonly importsOf = memoize((file: FileSymbol) => {
    const bindings = new Map<string, Binding>();
    const passedOn = new Map<string, Binding>();
    const stars: ImportFacts[] = [];
    for (const entry of file.facts.imports) {
      if (entry.reexport && entry.names.every(({ local }) => local === '*' || local === '')) stars.push(entry);
      for (const { imported, local } of entry.names)
        (entry.reexport ? passedOn : bindings).set(local, { entry, imported });
    }
    const renamed = new Map(file.facts.exports.map(({ exported, local }) => [exported, local]));
    return { bindings, passedOn, stars, renamed };
  });

  /** The files of `export * from`. One that has none of its own comes with its names, as an index may list hundreds. */
  private readonly starSourcesOf = memoize((file: FileSymbol) =>
    this.importsOf(file).stars.flatMap(({ specifier }) => {
      const source = this.index.find(specifier, file);
      if (!source) return [];
      const { bindings, passedOn, stars, renamed } = this.importsOf(source);
      const names = [bindings, passedOn, renamed, source.declared].flatMap((map) => [...map.keys()]);
      return { source, names: stars.length === 0 ? new Set(names) : undefined };
    }),
  );

  private inFile(name: string, file: FileSymbol, seen: Set<string>): Meaning | undefined {
    const binding = this.importsOf(file).bindings.get(name);
    if (binding) return this.follow(binding, name, file, seen);
    const symbols = file.declared.get(name);
    return symbols && { kind: 'declared', symbols };
  }

  private follow(
    { entry, imported }: Binding,
    local: string,
    from: FileSymbol,
    seen: Set<string>,
  ): Meaning | undefined {
    const file = this.index.find(entry.specifier, from);
    if (!file) return { kind: 'foreign', name: imported === '*' || imported === 'default' ? local : imported };
    const found = imported === '*' ? undefined : this.findExport(file, imported, seen);
    return found ?? (imported === '*' || imported === 'default' ? { kind: 'module', file } : undefined);
  }

  private findExport(file: FileSymbol, name: string, seen: Set<string>): Meaning | undefined {
    const step = `${file.path}\n${name}`;
    if (seen.has(step) || seen.size > MAX_REEXPORT_STEPS) return undefined;
    seen.add(step);
    const { passedOn, renamed } = this.importsOf(file);
    const binding = passedOn.get(name);
    if (binding) return this.follow(binding, name, file, seen);
    const local = renamed.get(name);
    const own = this.inFile(local ?? name, file, seen);
    const isExported =
      local !== undefined || file.declared.get(name)?.some(({ facts }) => facts.visibility === 'public');
    if (own && isExported) return own;
    for (const { source, names } of name === 'default' ? [] : this.starSourcesOf(file)) {
      const found = (names?.has(name) ?? true) && this.findExport(source, name, seen);
      if (found) return found;
    }
    return own;
  }

  /** Classic scripts share one scope. */
  private global(name: string, from: FileSymbol): Meaning | undefined {
    const shared = this.everything.get(name)?.filter(({ file }) => this.isClassic(file)) ?? [];
    const symbols = nearest(
      // A module does not lean on the variables of a stray script, but it does on ambient types.
      this.isClassic(from) ? shared : shared.filter(({ file }) => /\.d\.\w+$/.test(file.path)),
      from,
    );
    return new Set(symbols.map(({ file }) => file)).size === 1 ? { kind: 'declared', symbols } : undefined;
  }

  private readonly isClassic = memoize(
    ({ facts, text }: FileSymbol) => facts.imports.length + facts.exports.length === 0 && !/^export\b/m.test(text),
  );
}

/** Keeps the stack shallow whatever the length of a chain of re-exports. */
const MAX_REEXPORT_STEPS = 1500;
