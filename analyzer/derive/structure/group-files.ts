/** Parts the files into level-1 modules of a size that a reader can take in, whatever the layout of the folders. */
import { posix } from 'node:path';
import { addTo, groupBy } from '../../../platform/multimap.ts';
import type { FileSymbol, Symbols, TypeSymbol } from '../symbols/symbols.ts';

export interface FileGroup {
  id: string;
  name: string;
  files: FileSymbol[];
}

interface Folder {
  /** Empty for the root. */
  path: string;
  files: FileSymbol[];
}

const MAX_MODULES = 64;
/** A folder is opened into its subfolders if it has this share of all files, or both a tenth and this many. */
const LARGE = { files: 80, share: 0.4 };
const MAX_FAMILIES = 16;
/** In a project that is one folder of at most this many files, each file is a module. */
const FEW_FILES = 20;

export function groupFiles({ files, types }: Symbols): FileGroup[] {
  if (files.length === 0) return [];
  const top = commonFolder(files);
  const borrowed = groupBy(files, ({ thirdParty }) => thirdParty ?? '');
  const own = borrowed.get('') ?? [];
  borrowed.delete('');
  // However large they are, others' libraries must not crowd out the project's own modules.
  return [
    ...groupOwnFiles(own, types),
    ...[...borrowed].map(([id, inside]) => ({ id, name: nameOf(id, top), files: inside })),
  ];
}

function groupOwnFiles(files: FileSymbol[], types: TypeSymbol[]): FileGroup[] {
  const top = commonFolder(files);
  const maxFiles = Math.max(LARGE.files, files.length / 10);
  const folders = openFolders({ path: top, files }, maxFiles);
  const typesByFile = new Map<FileSymbol, TypeSymbol[]>();
  for (const type of types) if (!type.owner) for (const { file } of type.parts) addTo(typesByFile, file, type);
  return folders.flatMap((folder) => {
    const name = nameOf(folder.path, top);
    const whole = { id: folder.path || '.', name, files: folder.files };
    const stems = groupBy(folder.files, stemOf);
    if (folders.length === 1 && stems.size <= FEW_FILES) {
      return [...stems].map(([stem, parts]) => ({ id: `${whole.id}:${stem}`, name: stem, files: parts }));
    }
    const isFlat = folder.files.every(
      ({ path, generated }) => !path.includes('/', folder.path.length + 1) || generated,
    );
    const isLarge = folders.length === 1 || folder.files.length > maxFiles;
    return isFlat && isLarge && !folder.files.every(({ generated }) => generated)
      ? intoFamilies(whole, typesByFile)
      : [whole];
  });
}

function commonFolder(files: FileSymbol[]): string {
  let folder = posix.dirname(files[0].path);
  while (folder !== '.' && folder !== '/' && !files.every(({ path }) => path.startsWith(`${folder}/`)))
    folder = posix.dirname(folder);
  return folder === '.' ? '' : folder;
}

/** Its path below the top, less the wrappers that say nothing. */
function nameOf(path: string, top: string): string {
  const parts = path.slice(top.length).split('/').filter(Boolean);
  const telling = parts.filter((part, at) => part !== parts[at - 1] && !(at > 0 && /^(src|source|lib)$/i.test(part)));
  return telling.join('/') || posix.basename(top) || '(top level)';
}

function openFolders(top: Folder, maxFiles: number): Folder[] {
  const total = top.files.length;
  const open = [top];
  const done: Folder[] = [];
  for (let folder = open.pop(); folder; folder = open.pop()) {
    const { length } = folder.files;
    const isLarge = length > maxFiles || length > total * LARGE.share;
    const parts = isLarge ? subfoldersOf(folder) : [folder];
    if (parts.length > 1 && (folder === top || done.length + open.length + parts.length <= MAX_MODULES))
      open.push(...parts);
    else done.push(folder);
    open.sort((a, b) => a.files.length - b.files.length);
  }
  return done.sort((a, b) => (a.path < b.path ? -1 : 1));
}

/** Its own files, and each subfolder, followed down as far as it is a mere wrapper. */
function subfoldersOf({ path, files }: Folder): Folder[] {
  const start = path === '' ? 0 : path.length + 1;
  const bySubfolder = groupBy(files, (file) => file.path.slice(start, Math.max(start, file.path.indexOf('/', start))));
  return [...bySubfolder].map(([name, inside]) => ({ path: name === '' ? path : commonFolder(inside), files: inside }));
}

/** `Tile` for `Tile.h`, `Tile.cpp`, `Tile.Designer.cs` and `Tile.test.ts`. */
function stemOf({ path }: FileSymbol): string {
  return /^.[^.]*/.exec(posix.basename(path))?.[0] ?? path;
}

/** Parts a flat folder by what its files have in common: the root of their classes, or a word of their names. */
function intoFamilies(whole: FileGroup, typesByFile: Map<FileSymbol, TypeSymbol[]>): FileGroup[] {
  const byLabel = new Map<string, FileSymbol[]>();
  for (const [stem, files] of groupBy(whole.files, stemOf)) {
    const roots = files.flatMap((file) => rootOf(typesByFile.get(file) ?? [], stem) ?? []);
    const words = stem.match(/\p{Lu}+(?!\p{Ll})|\p{Lu}?\p{Ll}+/gu) ?? [];
    const labels = [...roots, ...words.filter((word) => word.length > 2 && !VAGUE.test(word)).map(singular)];
    for (const label of new Set(labels)) for (const file of files) addTo(byLabel, label, file);
  }
  const left = new Set(whole.files);
  const minFiles = Math.max(3, Math.min(10, Math.round(whole.files.length / 25)));
  const families: FileGroup[] = [];
  while (families.length < MAX_FAMILIES) {
    const choices = [...byLabel].map(([label, files]) => ({ label, files: files.filter((file) => left.has(file)) }));
    const fitting = choices.filter(({ files }) => files.length >= minFiles && files.length < left.size);
    // A family that would itself be too large goes last, and takes only what no other has.
    const size = ({ files }: (typeof fitting)[number]): number =>
      files.length > LARGE.files && families.length < MAX_FAMILIES - 1 ? 0 : files.length;
    const [best] = fitting.sort((a, b) => size(b) - size(a) || b.files.length - a.files.length);
    if (!best) break;
    families.push({ id: `${whole.id}:${best.label}`, name: `${whole.name}: ${best.label}`, files: best.files });
    for (const file of best.files) left.delete(file);
  }
  return [{ ...whole, files: [...left] }, ...families.sort((a, b) => (a.id < b.id ? -1 : 1))];
}

const VAGUE =
  /^(get|set|create|make|new|add|remove|for|from|the|and|with|base|type|info|data|util|utils|helper|helpers)$/i;

function singular(word: string): string {
  const plain = word.replace(/(?<![siu]|ie)s$/, '');
  return plain[0].toUpperCase() + plain.slice(1);
}

/** The name at the top of the inheritance of the class that a file is named after. */
function rootOf(types: TypeSymbol[], stem: string): string | undefined {
  const main = types.find(({ name }) => name.toLowerCase() === stem.replace(/[-_]/g, '').toLowerCase());
  const root = main && main.lineage.findLast(({ facts }) => facts.kind === 'class');
  if (!root) return undefined;
  const [base] = root.facts.extends;
  if (base && !/^I[A-Z]/.test(base.name)) return base.name;
  return root.subtypes.length > 0 ? root.name : undefined;
}
