/** Which host code builds or loads which shader. */
import { posix } from 'node:path';
import { addTo, indexOf, isScript, sharedFolders } from '../evaluator/project-index.ts';
import { usageOf } from '../evaluator/usage.ts';
import type { FileFacts } from '../facts/facts.ts';
import type { ShaderModel } from '../model/shader.ts';
import type { BufferUse } from './host-layout.ts';

export function fileStem(path: string): string {
  return posix.basename(path).replace(/\..*/, '');
}

/** `Sky.cpp` and `Shaders/Sky.hlsl`: a build step often stands between the two, so that neither names the other. */
function areNamesakes(host: string, shader: string): boolean {
  const stem = fileStem(host).toLowerCase();
  if (stem !== fileStem(shader).toLowerCase()) return false;
  const climbs = host.split('/').length - 1 - sharedFolders(host, shader);
  const isInShaderFolder = /shader/i.test(posix.dirname(shader));
  return climbs === 0 || (climbs === 1 && isInShaderFolder && !/^(main|index)$/.test(stem));
}

/** What a shader compiler adds to a file's name, or puts in the place of its extension. */
const COMPILED = /\.(spv|spirv|cso|dxil|dxbc|fxo)$/;

export class ShaderLinks {
  readonly #shaders: ShaderModel[];
  readonly #byStem = new Map<string, string[]>();
  readonly #linkedToAny = new Map<string, boolean>();
  /** For each host file, the files that it imports or names in a string, as written. */
  readonly #named = new Map<string, string[]>();

  readonly #linked = new Map<string, boolean>();

  constructor(facts: FileFacts[], shaders: ShaderModel[]) {
    this.#shaders = shaders;
    for (const path of new Set(shaders.map(({ file }) => file)))
      addTo(this.#byStem, fileStem(path).toLowerCase(), path);
    for (const file of facts) {
      for (const { specifier } of file.imports)
        addTo(this.#named, file.path, isScript(file) ? specifier.replace(/\?\w*$/, '') : `/${specifier}`);
    }
    for (const [{ file }, { strings }] of usageOf(indexOf(facts)).summaries) {
      for (const text of strings) {
        if (text.length < 200 && /^[^\n;]+\.\w+$/.test(text))
          addTo(this.#named, file.path, `/${text.replaceAll('\\', '/').replace(/^(\.*\/)+/, '')}`);
      }
    }
  }

  /** Whether the code at `use` has the shader's text in it, or names the file that has. */
  links({ file, types }: Pick<BufferUse, 'file' | 'types'>, shader: ShaderModel): boolean {
    if (
      shader.hostType !== undefined &&
      types.length > 0 &&
      (shader.file === file || types.includes(shader.hostType))
    ) {
      return types.includes(shader.hostType);
    }
    const key = `${file}\n${shader.file}`;
    const isLinked =
      this.#linked.get(key) ??
      (shader.file === file || this.#names(file, shader.file) || areNamesakes(file, shader.file));
    this.#linked.set(key, isLinked);
    return isLinked;
  }

  /** Whether a host file has or names a shader of its own. */
  linksAny(file: string): boolean {
    const isLinked =
      this.#linkedToAny.get(file) ?? this.#shaders.some((shader) => this.links({ file, types: [] }, shader));
    this.#linkedToAny.set(file, isLinked);
    return isLinked;
  }

  #names(host: string, path: string): boolean {
    const stem = fileStem(path).toLowerCase();
    const withoutEnding = (name: string): string => name.replace(/\.[cm]?[jt]sx?$/, '');
    const nearness = sharedFolders(host, path);
    // Sample projects that lie side by side each mean their own `shaders/sky.hlsl`.
    const isNearest = (written: string): boolean =>
      isNameOf(written, path) &&
      !this.#byStem.get(stem)?.some((other) => sharedFolders(host, other) > nearness && isNameOf(written, other));
    return (this.#named.get(host) ?? [])
      .filter((written) => written.toLowerCase().includes(stem))
      .some((written) =>
        written.startsWith('.')
          ? withoutEnding(posix.join(posix.dirname(host), written)) === withoutEnding(path)
          : isNearest(written.replace(/^[@~]/, '').toLowerCase()),
      );
  }
}

function isNameOf(written: string, file: string): boolean {
  const path = `/${file}`.toLowerCase();
  const source = written.replace(COMPILED, '');
  return path.endsWith(source) || (source !== written && path.replace(/\.\w+$/, '').endsWith(source));
}
