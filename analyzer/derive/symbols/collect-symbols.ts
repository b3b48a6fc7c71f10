/** Builds the symbol table from the facts of every file. */
import type { FieldFacts, FileFacts, FunctionFacts } from '../../facts/facts.ts';
import type { SourceText } from '../../model/source.ts';
import { thirdPartyFolders } from '../../sources/third-party.ts';
import { addTo, groupBy } from '../../../platform/multimap.ts';
import { addMethod, functionSymbol, initializersOf, mergeInto, topLevelOf } from './declare-functions.ts';
import { declareTypes, nestIn } from './declare-types.ts';

import { Names } from './names.ts';
import { isHeader } from './namespace-names.ts';
import {
  familyOf,
  type FieldSymbol,
  fieldName,
  type FileSymbol,
  type FunctionSymbol,
  functionsOf,
  insideOf,
  joinName,
  nestedName,
  type Site,
  type Symbols,
  type TypeSymbol,
} from './symbols.ts';

const MAX_ANCESTORS = 100;
const BUNDLE_CHARACTERS = 50_000;
const GENERATED_PATH = /(^|\/)(build|dist)\/|\.d\.[cm]?ts$|\.(designer|g|g\.i|generated)\.cs$/i;
const GENERATED_MARK = /<auto-?generated|@generated\b|generated.{0,80}do not (edit|modify)/i;

export function collectSymbols(facts: FileFacts[], sources: SourceText[]): { symbols: Symbols; names: Names } {
  const texts = new Map(sources.map(({ path, text }) => [path, text]));
  const files = facts
    .toSorted((a, b) => (a.path < b.path ? -1 : 1))
    .map((file) => fileSymbol(file, texts.get(file.path) ?? ''));
  if (files.every(({ generated }) => generated)) for (const file of files) file.generated = file.bundled = false;
  const thirdPartyFolder = thirdPartyFolders(files.map(({ path }) => path));
  for (const file of files) file.thirdParty = thirdPartyFolder(file.path);
  const types = declareTypes(files);
  types.forEach(declareMembers);
  const variables = files.flatMap(declareVariables);
  const free = declareFreeFunctions(files);
  const names = new Names(files);

  const depthOf = ({ facts }: TypeSymbol): number => facts.outer?.length ?? 0;
  for (const type of types.toSorted((a, b) => depthOf(a) - depthOf(b))) adoptIfNested(type, names);
  for (const type of types) linkBases(type, names);
  for (const type of types) type.lineage = ancestryOf(type);
  for (const file of files) {
    for (const method of file.facts.functions) if (method.owner) placeOutOfLine(method, file, names, free);
    file.topLevel = topLevelOf(file);
  }
  const functions = [...files.flatMap((file) => file.topLevel ?? []), ...free, ...types.flatMap(functionsOf)];
  functions.sort((a, b) => (a.file === b.file ? a.facts.line - b.facts.line : a.file.path < b.file.path ? -1 : 1));
  const symbols = { files, types, functions, variables };
  assignIds(symbols);
  return { symbols, names };
}

function fileSymbol(facts: FileFacts, text: string): FileSymbol {
  const { path, language } = facts;
  const generated = GENERATED_PATH.test(path) || GENERATED_MARK.test(text.slice(0, 600));
  const bundled = generated && language === 'javascript' && text.length > BUNDLE_CHARACTERS;
  return { path, family: familyOf(language), facts, text, generated, bundled, declared: new Map() };
}

function fieldSymbol(facts: FieldFacts, { file, namespace, owner }: Site): FieldSymbol {
  return { kind: 'field', id: '', name: facts.name, file, namespace, owner, facts };
}

function declareMembers(type: TypeSymbol): void {
  for (const part of type.parts) {
    const site = insideOf(type, part.file);
    for (const field of part.facts.fields) {
      if (!type.fields.has(field.name)) type.fields.set(field.name, fieldSymbol(field, site));
    }
    for (const method of part.facts.methods) addMethod(type, method, part.file);
    type.initializers.push(...initializersOf(type, part));
  }
}

function declareVariables(file: FileSymbol): FieldSymbol[] {
  return file.facts.variables.map((facts) => {
    const variable = fieldSymbol(facts, { file, namespace: '' });
    addTo(file.declared, variable.name, variable);
    return variable;
  });
}

function declareFreeFunctions(files: FileSymbol[]): FunctionSymbol[] {
  const overloads = new Map<string, FunctionSymbol[]>();
  // Headers go first, so that a definition finds its declaration waiting.
  for (const file of [...files.filter(isHeader), ...files.filter((other) => !isHeader(other))]) {
    for (const facts of file.facts.functions) {
      if (facts.owner || facts.kind === 'module') continue;
      const symbol = functionSymbol(facts, { file, namespace: facts.namespace ?? '' });
      const isLinked = file.family === 'cpp' && facts.visibility === 'public' && !facts.static;
      const key = `${isLinked ? '' : file.path}\n${joinName(facts.namespace, facts.name)}`;
      if (mergeInto(overloads.get(key) ?? [], symbol)) continue;
      addTo(overloads, key, symbol);
      addTo(file.declared, symbol.name, symbol);
    }
  }
  return [...overloads.values()].flat();
}

/** `class Outer::Inner { … }` may name its outer type through a using. */
function adoptIfNested(type: TypeSymbol, names: Names): void {
  const outer = type.owner ?? names.typeOf({ name: type.facts.outer ?? '' }, type);
  if (outer && !encloses(type, outer)) nestIn(outer, type);
  for (const member of [...type.fields.values(), ...functionsOf(type)]) member.namespace = type.namespace;
  // The members of a plain C++ enum are in scope beside it.
  if (type.facts.kind === 'enum' && type.file.family === 'cpp' && !type.owner) {
    for (const member of type.fields.values()) names.namespaces.add(member);
  }
}

function encloses(outer: TypeSymbol, inner: TypeSymbol): boolean {
  for (let type: TypeSymbol | undefined = inner; type; type = type.owner) if (type === outer) return true;
  return false;
}

function ancestryOf(type: TypeSymbol): TypeSymbol[] {
  const ancestry = new Set([type]);
  for (const { bases } of ancestry) if (ancestry.size < MAX_ANCESTORS) for (const base of bases) ancestry.add(base);
  return [...ancestry];
}

function linkBases(type: TypeSymbol, names: Names): void {
  for (const { facts, file } of type.parts) {
    for (const written of [...facts.extends, ...facts.implements]) {
      const base = names.typeOf(written, { file, namespace: type.namespace, owner: type.owner });
      if (!base || type.bases.includes(base) || ancestryOf(base).includes(type)) continue;
      type.bases.push(base);
      base.subtypes.push(type);
    }
  }
}

/** What is written before a function's name is its type, or else a namespace or an object that stands for one. */
function placeOutOfLine(facts: FunctionFacts, file: FileSymbol, names: Names, free: FunctionSymbol[]): void {
  const site = { file, namespace: facts.namespace ?? '' };
  const owner = names.typeOf({ name: facts.owner ?? '' }, site);
  if (owner) return addMethod(owner, facts, file);
  const symbol = functionSymbol(
    { ...facts, kind: 'function' },
    { file, namespace: joinName(site.namespace, facts.owner) },
  );
  symbol.qualifiedName = joinName(facts.owner, facts.name);
  const declared = names.namespaces.find(symbol.qualifiedName, site);
  if (
    mergeInto(
      declared.filter((other) => other.kind === 'function'),
      symbol,
    )
  )
    return;
  names.namespaces.add(symbol);
  free.push(symbol);
}

/** `path#Name`. Namesakes add their namespace, overloads their parameter types, and only true twins a number. */
function assignIds({ types, functions, variables }: Symbols): void {
  const taken = new Map<string, number>();
  const claim = (id: string): string => {
    const count = (taken.get(id) ?? 0) + 1;
    taken.set(id, count);
    return count === 1 ? id : `${id}~${count}`;
  };

  const namesakes = groupBy(types, (type) => `${type.file.path}#${nestedName(type)}`);
  for (const type of types) {
    const id = `${type.file.path}#${nestedName(type)}`;
    type.id = claim(namesakes.get(id)?.length === 1 ? id : `${type.file.path}#${type.qualifiedName}`);
    for (const field of type.fields.values()) field.id = `${type.id}.${field.name}`;
  }
  for (const variable of variables) variable.id = `${variable.file.path}#${fieldName(variable)}`;
  for (const symbol of functions)
    if (symbol.owner) symbol.qualifiedName = joinName(nestedName(symbol.owner), symbol.name);
  const plainId = ({ file, facts, qualifiedName }: FunctionSymbol): string => {
    if (facts.kind === 'module') return `${file.path}#(top level)`;
    const accessor = facts.kind === 'getter' ? ':get' : facts.kind === 'setter' ? ':set' : '';
    return `${file.path}#${qualifiedName}${accessor}`;
  };
  for (const [id, overloads] of groupBy(functions, plainId)) {
    const signature = ({ facts }: FunctionSymbol): string =>
      facts.parameters.map(({ type, name }) => type?.text ?? name).join(', ');
    for (const symbol of overloads) symbol.id = claim(overloads.length === 1 ? id : `${id}(${signature(symbol)})`);
  }
}
