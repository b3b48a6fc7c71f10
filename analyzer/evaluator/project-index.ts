/** Finds the declaration that a name stands for, across files. Where several fit equally, it finds none. */
import { posix } from 'node:path';
import type { FieldFacts, FileFacts, FunctionFacts, TypeFacts } from '../facts/facts.ts';

export interface TypeEntry {
  name: string;
  /** With its namespaces and enclosing types, joined with dots. */
  qualifiedName: string;
  file: FileFacts;
  facts: TypeFacts;
  /** Of all its partial declarations, in order. */
  fields: VariableEntry[];
  methods: Map<string, FunctionEntry[]>;
}

export interface FunctionEntry {
  facts: FunctionFacts;
  file: FileFacts;
  owner?: TypeEntry;
}

export interface VariableEntry {
  facts: FieldFacts;
  file: FileFacts;
  owner?: TypeEntry;
}

/** Where a name is written. */
export interface Viewpoint {
  file: FileFacts;
  owner?: TypeEntry;
}

export type Declared =
  | { kind: 'type'; type: TypeEntry }
  | { kind: 'function'; overloads: FunctionEntry[] }
  | { kind: 'variable'; variable: VariableEntry }
  | { kind: 'module'; file: FileFacts }
  /** A file that is not host code, imported for its text. */
  | { kind: 'asset'; specifier: string; from: FileFacts };

const SCRIPT_ENDINGS = ['', '.ts', '.tsx', '.js', '.mjs', '.jsx', '.mts', '/index.ts', '/index.js'];

export function isScript({ language }: FileFacts): boolean {
  return language === 'typescript' || language === 'javascript';
}

export function addTo<Key, Entry>(map: Map<Key, Entry[]>, key: Key, entry: Entry): void {
  const entries = map.get(key);
  if (entries) entries.push(entry);
  else map.set(key, [entry]);
}

export class ProjectIndex {
  readonly types: TypeEntry[] = [];
  /** Every function and method that has a body. */
  readonly functions: FunctionEntry[] = [];
  /** Every field and file-level variable. */
  readonly variables: VariableEntry[] = [];
  readonly #files = new Map<string, FileFacts>();
  readonly #types = new Map<string, TypeEntry[]>();
  readonly #functions = new Map<string, FunctionEntry[]>();
  /** Functions that a script attaches to a plain object. */
  readonly #attached = new Map<string, FunctionEntry[]>();
  /** The methods of C#'s static classes, which alone can extend other types. */
  readonly #extensions = new Map<string, FunctionEntry[]>();
  readonly #globals = new Map<string, VariableEntry[]>();
  readonly #meanings = new Map<FileFacts, Map<string, Declared | undefined>>();
  readonly #lineages = new Map<TypeEntry, TypeEntry[]>();

  constructor(files: FileFacts[]) {
    for (const file of files) {
      this.#files.set(file.path, file);
      for (const facts of file.types) this.#addType(facts, file);
    }
    for (const file of files) {
      for (const facts of file.functions) {
        this.#addFunction({ facts, file, owner: facts.owner ? this.typeNamed(facts.owner, { file }) : undefined });
      }
      for (const facts of file.variables) {
        this.variables.push({ facts, file });
        addTo(this.#globals, facts.name, this.variables[this.variables.length - 1]);
      }
    }
  }

  /** A type by its simple or dotted name. */
  typeNamed(name: string, from: Viewpoint): TypeEntry | undefined {
    if (isScript(from.file)) {
      const declared = this.#inScript(name, from.file, 0);
      if (declared) return declared.kind === 'type' ? declared.type : undefined;
    }
    const fitting = (this.#types.get(name.slice(name.lastIndexOf('.') + 1)) ?? []).filter(
      (type) => isSameFamily(type.file, from.file) && `.${type.qualifiedName}`.endsWith(`.${name}`),
    );
    const here = `${from.owner?.qualifiedName ?? ''}.`;
    return this.#nearest(fitting, from, ({ qualifiedName, name: simple }) => {
      const container = qualifiedName.slice(0, -simple.length);
      return here.startsWith(container) ? container.length : -1;
    })[0];
  }

  /** Whether any file has a variable or a macro of this name. */
  hasGlobal(name: string): boolean {
    return this.#globals.has(name);
  }

  /** What a bare name means outside any function and type. */
  global(name: string, from: Viewpoint): Declared | undefined {
    if (isScript(from.file)) {
      const declared = this.#meaningOf(name, from.file);
      // Classic scripts share their top-level names; a module has imports or exports.
      if (declared || from.file.imports.length > 0 || from.file.exports.length > 0) return declared;
    }
    const variables = this.#nearest(this.#globals.get(name) ?? [], from);
    const variable = variables.find(({ facts }) => facts.value) ?? variables[0];
    if (variable) return { kind: 'variable', variable };
    const overloads = this.#nearest(this.#functions.get(name) ?? [], from);
    if (overloads.length > 0) return { kind: 'function', overloads };
    const type = this.typeNamed(name, from);
    return type && { kind: 'type', type };
  }

  /** What a script file exports under a name. */
  exported(name: string, file: FileFacts, depth = 0): Declared | undefined {
    const local = file.exports.find(({ exported }) => exported === name)?.local ?? name;
    const own = this.#inScript(local, file, depth + 1);
    if (own || depth > 8) return own;
    for (const { specifier, reexport, names } of file.imports) {
      if (!reexport || names.some(({ imported, local: alias }) => imported !== '*' || alias !== '*')) continue;
      const source = this.#scriptAt(specifier, file);
      const found = source && this.exported(name, source, depth + 1);
      if (found) return found;
    }
    return undefined;
  }

  /** A type, then its bases, nearest first. */
  lineage(type: TypeEntry): TypeEntry[] {
    const known = this.#lineages.get(type);
    if (known) return known;
    const lineage = new Set([type]);
    for (const current of lineage) {
      for (const { name } of current.facts.extends) {
        const base = this.typeNamed(name, { file: current.file, owner: current });
        if (base) lineage.add(base);
      }
    }
    this.#lineages.set(type, [...lineage]);
    return [...lineage];
  }

  /** The type that a nested type is declared in. */
  outerOf(type: TypeEntry): TypeEntry | undefined {
    if (!type.facts.outer) return undefined;
    return this.typeNamed(type.qualifiedName.slice(0, -type.name.length - 1), { file: type.file });
  }

  /** A field, method or nested type of a type or of its bases. */
  member(type: TypeEntry, name: string): Declared | undefined {
    for (const current of this.lineage(type)) {
      const overloads = current.methods.get(name);
      if (overloads) return { kind: 'function', overloads };
      const variable = current.fields.find(({ facts }) => facts.name === name && !facts.computed);
      if (variable) return { kind: 'variable', variable };
      const nested = this.#types.get(name)?.find((each) => each.qualifiedName === `${current.qualifiedName}.${name}`);
      if (nested) return { kind: 'type', type: nested };
    }
    return undefined;
  }

  extensionsNamed(name: string): FunctionEntry[] {
    return this.#extensions.get(name) ?? [];
  }

  /** The function `object.name` of a script, where `object` is a variable and not a type. */
  attachedTo(object: string, name: string, from: Viewpoint): FunctionEntry[] {
    const declared = this.#attached.has(name) ? this.global(object, from) : undefined;
    if (declared?.kind !== 'variable') return [];
    const { file, facts } = declared.variable;
    return this.#attached.get(name)?.filter((each) => each.file === file && each.facts.owner === facts.name) ?? [];
  }

  #addType(facts: TypeFacts, file: FileFacts): void {
    const qualifiedName = [facts.namespace, facts.outer, facts.name].filter(Boolean).join('.');
    const namesakes = facts.partial ? this.#types.get(facts.name) : undefined;
    let owner = namesakes?.find((type) => type.facts.partial && type.qualifiedName === qualifiedName);
    if (!owner) {
      owner = { name: facts.name, qualifiedName, file, facts, fields: [], methods: new Map() };
      this.types.push(owner);
      addTo(this.#types, facts.name, owner);
    }
    for (const method of facts.methods) this.#addFunction({ facts: method, file, owner });
    for (const field of facts.fields) {
      const entry = { facts: field, file, owner };
      owner.fields.push(entry);
      this.variables.push(entry);
      // The members of a C++ enum are in scope beside it.
      if (field.kind === 'enum-member' && file.language === 'cpp') addTo(this.#globals, field.name, entry);
    }
  }

  #addFunction(entry: FunctionEntry): void {
    const { name, kind, body } = entry.facts;
    if (!body) return;
    this.functions.push(entry);
    if (kind === 'module') return;
    if (entry.facts.static && entry.owner?.facts.static && entry.file.language === 'csharp')
      addTo(this.#extensions, name, entry);
    if (entry.owner) addTo(entry.owner.methods, kind === 'constructor' ? CONSTRUCTOR : name, entry);
    else addTo(entry.facts.owner && isScript(entry.file) ? this.#attached : this.#functions, name, entry);
  }

  /** `#inScript`, remembered, and so not for use while declarations are still being added. */
  #meaningOf(name: string, file: FileFacts): Declared | undefined {
    const meanings = this.#meanings.get(file) ?? new Map<string, Declared | undefined>();
    if (!meanings.has(name)) this.#meanings.set(file, meanings.set(name, this.#inScript(name, file, 0)));
    return meanings.get(name);
  }

  #inScript(name: string, file: FileFacts, depth: number): Declared | undefined {
    const type = this.#types.get(name)?.find((each) => each.file === file && each.facts.kind !== 'alias');
    const overloads = this.#functions.get(name)?.filter((each) => each.file === file) ?? [];
    const variable = this.#globals.get(name)?.find((each) => each.file === file);
    if (type && type.facts.kind !== 'interface') return { kind: 'type', type };
    if (overloads.length > 0) return { kind: 'function', overloads };
    if (variable) return { kind: 'variable', variable };
    if (type) return { kind: 'type', type };
    if (depth > 16) return undefined;
    for (const { specifier, names } of file.imports) {
      const imported = names.find(({ local }) => local === name)?.imported;
      if (imported === undefined) continue;
      const source = this.#scriptAt(specifier, file);
      if (!source) return { kind: 'asset', specifier, from: file };
      return imported === '*' ? { kind: 'module', file: source } : this.exported(imported, source, depth + 1);
    }
    return undefined;
  }

  #scriptAt(specifier: string, from: FileFacts): FileFacts | undefined {
    if (!specifier.startsWith('.')) return undefined;
    const path = posix.join(posix.dirname(from.path), specifier);
    for (const stem of [path, path.replace(/\.[cm]?jsx?$/, '')]) {
      for (const ending of SCRIPT_ENDINGS) {
        const file = this.#files.get(stem + ending);
        if (file) return file;
      }
    }
    return undefined;
  }

  /** Those of the one best file: by `rank`, then this file, one that it includes, and the longest shared folder. */
  #nearest<Entry extends { file: FileFacts }>(
    entries: Entry[],
    from: Viewpoint,
    rank: (entry: Entry) => number = () => 0,
  ): Entry[] {
    let best = entries.filter(({ file }) => isSameFamily(file, from.file));
    const isIncluded = ({ path }: FileFacts): boolean =>
      from.file.imports.some(({ specifier }) => posix.basename(specifier) === posix.basename(path));
    const measures: ((entry: Entry) => number)[] = [
      rank,
      ({ file }) => (file === from.file ? 2 : Number(isIncluded(file))),
      ({ file }) => sharedFolders(file.path, from.file.path),
    ];
    for (const measure of measures) {
      if (best.length < 2) break;
      const scores = best.map(measure);
      const top = scores.reduce((a, b) => Math.max(a, b));
      best = best.filter((_, at) => scores[at] === top);
    }
    return best.every(({ file }) => file === best[0].file) ? best : [];
  }
}

/** The key of a type's constructors among its methods. */
export const CONSTRUCTOR = '<constructor>';

function isSameFamily(a: FileFacts, b: FileFacts): boolean {
  return a.language === b.language || (isScript(a) && isScript(b));
}

/** How many folders two paths share from the root down. */
export function sharedFolders(a: string, b: string): number {
  const [first, second] = [a.split('/').slice(0, -1), b.split('/').slice(0, -1)];
  const differing = first.findIndex((folder, at) => folder !== second[at]);
  return differing < 0 ? first.length : differing;
}

const INDEXES = new WeakMap<FileFacts[], ProjectIndex>();

/** One index serves all who read the same facts. */
export function indexOf(files: FileFacts[]): ProjectIndex {
  const index = INDEXES.get(files) ?? new ProjectIndex(files);
  INDEXES.set(files, index);
  return index;
}
