/** Shader files that the host imports or reads as text. */
import { posix } from 'node:path';
import type { Call } from '../evaluator/machine.ts';
import { addTo } from '../evaluator/project-index.ts';
import { literalsOf, literalText } from '../evaluator/text.ts';
import type { Text, Value } from '../evaluator/values.ts';
import type { SourceText } from '../model/source.ts';
import { isContainer } from '../sources/embedded-shaders.ts';
import { isHostLanguage } from '../sources/languages.ts';

const READS_A_FILE = /^(read|load)\w*$|^fetch$|^require$|^import$/i;
const MAKES_A_PATH = /^(URL|join|resolve|fileURLToPath|Combine)$/;

export class ShaderAssets {
  readonly #byName = new Map<string, SourceText[]>();
  readonly #texts = new Map<SourceText, Text>();

  constructor(sources: SourceText[]) {
    for (const source of sources) {
      if (!isHostLanguage(source.language) && !isContainer(source.path, source.text))
        addTo(this.#byName, posix.basename(source.path), source);
    }
  }

  /** The file that `written` names from the host file `from`: beside it, or the only one with that ending. */
  find(written: string, from: string): SourceText | undefined {
    const name = written.replaceAll('\\', '/').replace(/\?\w*$/, '');
    const namesakes = this.#byName.get(posix.basename(name));
    if (!namesakes) return undefined;
    const beside = posix.join(posix.dirname(from), name);
    const ending = `/${name.replace(/^([.@~]*\/)+/, '')}`;
    const fitting = namesakes.filter(({ path }) => `/${path}`.endsWith(ending));
    return namesakes.find(({ path }) => path === beside) ?? (fitting.length === 1 ? fitting[0] : undefined);
  }

  textOf(written: string, from: string): Text | undefined {
    const source = this.find(written, from);
    if (!source) return undefined;
    const { path: file, text } = source;
    const known =
      this.#texts.get(source) ??
      literalText({ text, file, line: 1, multiline: true, origin: { key: file, value: text } });
    this.#texts.set(source, known);
    return known;
  }

  /** The result of a library call that reads a shader file, or that makes the path to one. */
  resultOf({ name, args, frame }: Call): Value | undefined {
    const isRead = READS_A_FILE.test(name);
    if (!isRead && !MAKES_A_PATH.test(name)) return undefined;
    for (const path of args) {
      if (path.kind !== 'text' || path.length > 500) continue;
      // A folder that is only known at run time does not hide the file's name.
      const known = path.pieces.slice(path.pieces.findLastIndex(({ kind }) => kind !== 'literal') + 1);
      const text = this.textOf(
        literalsOf(known)
          .map((literal) => literal.text)
          .join(''),
        frame.file.path,
      );
      if (text) return isRead ? text : path;
    }
    return undefined;
  }
}
