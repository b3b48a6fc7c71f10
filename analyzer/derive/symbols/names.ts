/** One door to name lookup, whatever the language. */
import type { TypeRef } from '../../facts/syntax.ts';
import { FileIndex } from './file-index.ts';
import { NamespaceNames } from './namespace-names.ts';
import { type Meaning, ScriptNames } from './script-names.ts';
import { type Declared, type FileSymbol, joinName, type Site, type TypeSymbol } from './symbols.ts';

export class Names {
  readonly files: FileIndex;
  readonly scripts: ScriptNames;
  readonly namespaces: NamespaceNames;

  constructor(files: FileSymbol[]) {
    this.files = new FileIndex(files);
    this.scripts = new ScriptNames(files, this.files);
    this.namespaces = new NamespaceNames(files, this.files);
  }

  /** What a name means outside any function or type. It is dotted where it begins with a namespace. */
  lookUp(dotted: string, site: Site): Meaning | undefined {
    if (site.file.family === 'script' && !dotted.includes('.')) return this.scripts.lookUp(dotted, site.file);
    const symbols = this.namespaces.lookUp(dotted, site);
    return symbols.length > 0 ? { kind: 'declared', symbols } : undefined;
  }

  typeOf({ name, qualifier }: Pick<TypeRef, 'name' | 'qualifier'>, site: Site): TypeSymbol | undefined {
    if (name === '') return undefined;
    const dotted = joinName(qualifier, name);
    const isSimple = !dotted.includes('.') && site.file.family !== 'script';
    if (isSimple) return enclosedType(name, site) ?? typeAmong(this.namespaces.lookUp(name, site));
    const path = dotted.split('.');
    if (site.file.family === 'script') return this.scriptType(path, site);
    // The namespace ends and the types begin at some point of the path.
    for (let split = 1; split <= path.length; split++) {
      const head = path.slice(0, split).join('.');
      let type = (split === 1 ? enclosedType(head, site) : undefined) ?? typeAmong(this.namespaces.lookUp(head, site));
      if (!type) continue;
      for (const inner of path.slice(split)) type &&= nestedType(type, inner);
      return type;
    }
    return undefined;
  }

  private scriptType([head, ...rest]: string[], site: Site): TypeSymbol | undefined {
    let meaning = this.scripts.lookUp(head, site.file);
    if (meaning?.kind === 'foreign') return undefined;
    for (const name of rest)
      meaning = meaning?.kind === 'module' ? this.scripts.exportOf(meaning.file, name) : undefined;
    const found = meaning?.kind === 'declared' ? typeAmong(meaning.symbols) : undefined;
    if (found) return found;
    const name = rest.at(-1) ?? head;
    const mayBeUnimported = rest.length > 0 || (!meaning && site.file.facts.language === 'javascript');
    const guess =
      mayBeUnimported && !site.file.generated && !PLATFORM_TYPE.test(name)
        ? this.scripts.onlyTypeNamed(name)
        : undefined;
    const qualified = rest.length > 0 ? this.namespaces.lookUp(joinName(head, ...rest), site) : [];
    return typeAmong(guess ? [...qualified, guess] : qualified);
  }
}

/** Where a file names one of these without importing it, it means the platform's. */
const PLATFORM_TYPE =
  /^(Object|Array|Map|Set|Promise|Error|Date|Function|Image|Audio|Text|Worker|Request|Response|Event|Element|Document|File|Blob|URL|Path2D|(WebGL|GPU)(Buffer|Texture|Program|Shader|RenderTarget))$/;

export function typeAmong(symbols: Declared[]): TypeSymbol | undefined {
  return symbols.find((symbol) => symbol.kind === 'type');
}

export function nestedType(type: TypeSymbol, name: string): TypeSymbol | undefined {
  for (const ancestor of type.lineage) {
    const nested = ancestor.nested.get(name);
    if (nested) return nested;
  }
  return undefined;
}

/** A type that is in scope because the site is inside another. */
export function enclosedType(name: string, site: Site): TypeSymbol | undefined {
  for (let owner = site.owner; owner; owner = owner.owner) {
    const type = owner.name === name ? owner : nestedType(owner, name);
    if (type) return type;
  }
  return undefined;
}
