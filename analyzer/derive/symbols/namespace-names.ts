/** What a name means in C# or C++: enclosing namespaces, then usings, with includes and folders to part namesakes. */
import { reachable } from '../graph.ts';
import { addTo, memoize } from '../../../platform/multimap.ts';
import { type FileIndex, nearest } from './file-index.ts';
import { isForeignShim } from './shims.ts';
import { type Declared, type FileSymbol, joinName, type Site } from './symbols.ts';

interface Usings {
  /** Namespaces, types of `using static`, and single names of C++'s `using a::b`. */
  opened: string[];
  aliases: Map<string, string>;
}

export class NamespaceNames {
  private readonly byQualifiedName = new Map<string, Declared[]>();
  private readonly simpleNames = new Set<string>();
  /** What a C++ inline namespace holds is in the one around it too, so these are left out of every name. */
  private readonly inline = new Set<string>();

  constructor(
    files: FileSymbol[],
    private readonly index: FileIndex,
  ) {
    for (const { family, text } of files) {
      if (family === 'cpp')
        for (const [, name] of text.matchAll(/\binline\s+namespace\s+(\w+)/g)) this.inline.add(name);
    }
    for (const file of files)
      for (const symbols of file.declared.values()) symbols.forEach((symbol) => this.add(symbol));
  }

  add(symbol: Declared, name = symbol.name): void {
    addTo(this.byQualifiedName, this.keyOf(joinName(symbol.namespace, name)), symbol);
    this.simpleNames.add(name);
  }

  /** `dotted` is a name with as much of its namespace as was written. Only functions come in numbers. */
  lookUp(dotted: string, site: Site): Declared[] {
    const isDeclared = this.simpleNames.has(dotted.slice(dotted.lastIndexOf('.') + 1));
    return isDeclared || this.usingsOf(site.file).aliases.has(dotted)
      ? this.finderFor(site.file)(site.namespace)(dotted)
      : [];
  }

  private keyOf(dotted: string): string {
    if (this.inline.size === 0) return dotted;
    return dotted
      .split('.')
      .filter((part) => !this.inline.has(part))
      .join('.');
  }

  private named(dotted: string): Declared[] {
    return this.byQualifiedName.get(this.keyOf(dotted)) ?? [];
  }

  private readonly finderFor = memoize((file: FileSymbol) =>
    memoize((namespace: string) => memoize((dotted: string) => this.find(dotted, { file, namespace }))),
  );

  /** As `lookUp`, but not remembered: for use while symbols are still being added. */
  find(written: string, site: Site): Declared[] {
    const { opened, aliases } = this.usingsOf(site.file);
    const [head, ...rest] = written.split('.');
    const dotted = joinName(aliases.get(head) ?? head, ...rest);

    const enclosing = outwards(site.namespace);
    for (const namespace of enclosing) {
      const found = this.choose(this.named(joinName(namespace, dotted)), site.file);
      if (found.length > 0) return found;
    }
    const names = enclosing.flatMap((outer) => opened.map((used) => joinName(outer, used, dotted)));
    if (site.file.family === 'cpp') names.push(...opened.filter((used) => used.endsWith(`.${dotted}`)));
    return this.choose([...new Set(names.flatMap((name) => this.named(name)))], site.file);
  }

  private choose(namesakes: Declared[], from: FileSymbol): Declared[] {
    const visible = namesakes.filter((symbol) => this.canSee(symbol, from));
    if (visible.length < 2) return visible;
    const included = from.family === 'cpp' ? visible.filter((symbol) => this.includesOf(from).has(homeOf(symbol))) : [];
    const likely = included.length > 0 ? included : visible;
    if (likely.every((symbol) => symbol.kind === 'function')) return likely;
    const closest = nearest(likely, from);
    const isSure = closest.every((symbol) => symbol.file === closest[0].file) || likely[0].kind === 'field';
    return isSure ? closest : [];
  }

  /** What a C++ source file declares is its own, but for a function or variable that others can link to. */
  private canSee(symbol: Declared, from: FileSymbol): boolean {
    const home = homeOf(symbol);
    if (home.family !== from.family) return false;
    if (from.family === 'csharp') return !isForeignShim(symbol, from, this.usingsOf(from).opened);
    if (home === from || home.family !== 'cpp' || isHeader(home)) return true;
    return symbol.kind !== 'type' && symbol.facts.visibility === 'public' && !symbol.facts.static;
  }

  private readonly includesOf = memoize((start: FileSymbol) =>
    reachable([start], (file) => file.facts.imports.flatMap((entry) => this.index.find(entry.specifier, file) ?? [])),
  );

  private readonly usingsOf = memoize((start: FileSymbol): Usings => {
    const opened = new Set<string>();
    const aliases = new Map<string, string>();
    for (const file of start.family === 'cpp' ? this.includesOf(start) : [start]) {
      for (const { specifier, names } of file.facts.imports) {
        if (file.family === 'cpp' && /[</\\]|\.(h|hh|hpp|hxx|inl|inc)$/i.test(specifier)) continue;
        const target = specifier.replaceAll('::', '.');
        const alias = names.find(({ local }) => local !== '' && local !== '*');
        if (alias && !aliases.has(alias.local)) aliases.set(alias.local, target);
        else if (!alias) opened.add(target);
      }
    }
    return { opened: [...opened], aliases };
  });
}

/** `a.b`, `a`, and the global namespace. */
function outwards(namespace: string): string[] {
  const parts = namespace === '' ? [] : namespace.split('.');
  return [...parts.map((_, at) => parts.slice(0, parts.length - at).join('.')), ''];
}

function homeOf(symbol: Declared): FileSymbol {
  return (symbol.kind === 'function' && symbol.declaration?.file) || symbol.file;
}

export function isHeader(file: FileSymbol): boolean {
  return /\.(h|hh|hpp|hxx|inl|ipp)$/i.test(file.path);
}
