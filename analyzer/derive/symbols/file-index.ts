/** Finds the analysed file that an import or include names, with no help from a build. */
import { posix } from 'node:path';
import { groupBy, memoize } from '../../../platform/multimap.ts';
import type { FileSymbol } from './symbols.ts';

const SCRIPT_EXTENSION = /(\.d)?\.[cm]?[jt]sx?$/i;
/** `@/`, `~/` and `#` are the usual aliases for a project's own source folder. */
const ROOT_ALIAS = /^(@\/|~\/?|#\/?|\/)/;

export class FileIndex {
  private readonly byPath: Map<string, FileSymbol[]>;
  private readonly byName: Map<string, FileSymbol[]>;

  constructor(files: FileSymbol[]) {
    this.byPath = groupBy(files, (file) => keyOf(file.path));
    this.byName = groupBy(files, (file) => posix.basename(keyOf(file.path)));
  }

  find(specifier: string, from: FileSymbol): FileSymbol | undefined {
    return from.family === 'csharp' ? undefined : this.finderFor(from)(specifier);
  }

  private readonly finderFor = memoize((from: FileSymbol) =>
    memoize((specifier: string) =>
      from.family === 'cpp' ? this.findInclude(specifier, from) : this.findScript(specifier, from),
    ),
  );

  private findInclude(specifier: string, from: FileSymbol): FileSymbol | undefined {
    if (!/\.(h|hh|hpp|hxx|inl|ipp|c|cc|cpp|cxx)$/i.test(specifier)) return undefined;
    const name = specifier.replaceAll('\\', '/');
    const beside = this.byPath.get(keyOf(posix.join(posix.dirname(from.path), name)));
    return (beside ?? nearest(this.endingIn(keyOf(name)), from))[0];
  }

  private findScript(specifier: string, from: FileSymbol): FileSymbol | undefined {
    if (!specifier.startsWith('.')) return this.findBare(specifier, from);
    const path = posix.join(posix.dirname(from.path), specifier);
    const found = this.byPath.get(keyOf(path)) ?? this.byPath.get(keyOf(posix.join(path, 'index'))) ?? [];
    const scripts = found.filter((file) => file.family === 'script');
    return (
      scripts.find((file) => file.path === path) ?? scripts.find(({ path }) => !/\.d\.\w+$/.test(path)) ?? scripts[0]
    );
  }

  /** An alias of a folder, or a package of the same repository. Anything else is a dependency. */
  private findBare(specifier: string, from: FileSymbol): FileSymbol | undefined {
    const path = keyOf(specifier.replace(ROOT_ALIAS, '').replace(/^@[^/]+\//, ''));
    const [name, ...inner] = path.split('/');
    const endings = inner.length > 0 || ROOT_ALIAS.test(specifier) ? [path, `${path}/index`] : [];
    if (inner.length > 0) endings.push(`${name}/src/${inner.join('/')}`, `src/${name}.${inner.join('.')}`);
    else endings.push(`${name}/src/index`, `packages/${name}/index`, `src/${name}`);
    for (const ending of endings) {
      const scripts = this.endingIn(ending).filter((file) => file.family === 'script' && file !== from);
      const [file, rival] = nearest(scripts, from);
      // `src/<package>` is that package's door only if it passes things on, and not a wrapper that is named after it.
      const isWrapper = ending === `src/${name}` && !file?.facts.imports.some((entry) => entry.reexport);
      if (file && !rival && !isWrapper) return file;
    }
    return undefined;
  }

  private endingIn(key: string): FileSymbol[] {
    return (this.byName.get(posix.basename(key)) ?? []).filter((file) => `/${keyOf(file.path)}`.endsWith(`/${key}`));
  }
}

/** `./a.js` may mean `a.ts`, and code written on Windows spells paths in any case. */
function keyOf(path: string): string {
  return path.replace(SCRIPT_EXTENSION, '').toLowerCase();
}

/** Those whose folders have most in common with that of `from`: several on a tie. */
export function nearest<Item extends FileSymbol | { file: FileSymbol }>(items: Item[], from: FileSymbol): Item[] {
  if (items.length < 2) return items;
  const scores = items.map((item: FileSymbol | { file: FileSymbol }) =>
    closeness('file' in item ? item.file : item, from),
  );
  const best = scores.reduce((a, b) => Math.max(a, b));
  return items.filter((_, at) => scores[at] === best);
}

function closeness(file: FileSymbol, from: FileSymbol): number {
  if (file === from) return Infinity;
  let shared = 0;
  let at = 0;
  for (; at < file.path.length && file.path[at] === from.path[at]; at++) if (file.path[at] === '/') shared++;
  // Of two files under the same shared folder, the one that lies directly in it is the closer.
  return shared + (file.path.includes('/', at) ? 0 : 0.5);
}
