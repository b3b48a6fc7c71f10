/** The two-level module hierarchy, with the uses between its parts. */
import { posix } from 'node:path';
import type { ModuleModel } from '../../model/structure.ts';
import type { CodeBase } from '../code-base.ts';
import { groupBy } from '../../../platform/multimap.ts';
import type { Declared, FileSymbol } from '../symbols/symbols.ts';
import type { FileGroup } from './group-files.ts';
import { holdingsOf } from './holdings.ts';

/** For each file, the declarations and files that it uses, each once, with the line of the first use. */
type FileUses = Map<FileSymbol, Map<Declared | FileSymbol, number>>;

export function deriveModules(code: CodeBase, groups: FileGroup[]): ModuleModel[] {
  const uses = usesByFile(code);
  const typesByFile = groupBy(code.types, (type) => type.file);
  const build = ({ id, name, files }: FileGroup, idOf: (file: FileSymbol) => string, parent?: string): ModuleModel => ({
    id,
    name,
    level: parent === undefined ? 1 : 2,
    parent,
    files: files.map(({ path }) => path),
    types: files.flatMap((file) => typesByFile.get(file)?.map((type) => type.id) ?? []),
    lines: files.reduce((sum, { text }) => sum + countLines(text), 0),
    fanIn: 0,
    ...couplingOf(id, files, uses, idOf),
    doc: (files.length === 1 ? files[0] : files.find(({ path }) => /(^|\/)index\.\w+$/.test(path)))?.facts.doc,
  });
  const modules = groups.flatMap((group) => [
    build(group, code.moduleOf),
    ...group.files.map((file) =>
      build({ id: file.path, name: posix.basename(file.path), files: [file] }, ({ path }) => path, group.id),
    ),
  ]);
  const users = groupBy(
    modules.flatMap((module) => module.uses),
    ({ to }) => to,
  );
  for (const module of modules) module.fanIn = users.get(module.id)?.length ?? 0;
  return modules;
}

function countLines(text: string): number {
  let lines = text === '' || text.endsWith('\n') ? 0 : 1;
  for (let at = text.indexOf('\n'); at >= 0; at = text.indexOf('\n', at + 1)) lines++;
  return lines;
}

function couplingOf(
  id: string,
  files: FileSymbol[],
  uses: FileUses,
  idOf: (file: FileSymbol) => string,
): Pick<ModuleModel, 'fanOut' | 'cohesion' | 'uses'> {
  const outward = new Map<string, ModuleModel['uses'][number]>();
  let inside = 0;
  let total = 0;
  for (const file of files) {
    for (const [used, line] of uses.get(file) ?? []) {
      const to = idOf(fileOf(used));
      const known = outward.get(to);
      total++;
      if (to === id) inside++;
      else if (known) known.count++;
      else outward.set(to, { to, count: 1, file: file.path, line });
    }
  }
  const cohesion = total === 0 ? null : Math.round((100 * inside) / total) / 100;
  return { fanOut: outward.size, cohesion, uses: [...outward.values()].sort((a, b) => (a.to < b.to ? -1 : 1)) };
}

/** A C++ function is used through the header that declares it. */
function fileOf(used: Declared | FileSymbol): FileSymbol {
  if (!('kind' in used)) return used;
  return (used.kind === 'function' && used.declaration?.file) || used.file;
}

function usesByFile(code: CodeBase): FileUses {
  const uses: FileUses = new Map(code.files.map((file) => [file, new Map()]));
  const note = (file: FileSymbol, used: Declared | FileSymbol, line: number): void => {
    const lines = uses.get(file);
    if (lines && !lines.has(used)) lines.set(used, line);
  };
  for (const file of code.files) {
    for (const { specifier, line } of file.facts.imports) {
      const imported = code.names.files.find(specifier, file);
      if (imported) note(file, imported, line);
    }
  }
  for (const type of code.types) {
    for (const base of type.bases) note(type.file, base, type.facts.line);
    for (const field of type.fields.values()) {
      for (const { value } of field.facts.type ? holdingsOf(field, code) : []) {
        if (value.kind === 'instance') note(field.file, value.type, field.facts.line);
      }
    }
  }
  for (const symbol of code.functions) {
    const { mentions, calls, fields } = code.inference.usesOf(symbol);
    for (const [type, line] of mentions) note(symbol.file, type, line);
    // A base class does not depend on the overrides that its calls may reach.
    for (const { callee, node, possible } of calls) if (!possible) note(symbol.file, callee, node.line);
    for (const { field, node } of fields) note(symbol.file, field, node.line);
  }
  return uses;
}
