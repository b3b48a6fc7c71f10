/** All of a project's shaders, from files, strings and captures. */
import { posix } from 'node:path';
import type { Layout } from '../model/layout.ts';
import type { ShaderModel, ShaderText } from '../model/shader.ts';
import type { Problem, SourceText } from '../model/source.ts';
import type { AnalysisContext } from '../options.ts';
import type { ReadInclude } from '../sources/read-sources.ts';
import { fileTexts } from './file-texts.ts';
import { LayoutTable } from './packing/layout-table.ts';
import type { FindInclude } from './preprocess/preprocess.ts';
import { reflectShader } from './reflect/reflect-shader.ts';
import { syntaxProblems } from './syntax-problems.ts';
import { findUnused } from './unused.ts';
import { wgslLibraries } from './wgsl-libraries.ts';

export interface ShaderInput {
  files: SourceText[];
  texts: ShaderText[];
  readInclude: ReadInclude;
}

export interface ShaderAnalysis {
  shaders: ShaderModel[];
  layouts: Layout[];
  problems: Problem[];
}

export function analyzeShaders({ files, texts, readInclude }: ShaderInput, context: AnalysisContext): ShaderAnalysis {
  const table = new LayoutTable();
  const findInclude = includeFinder(texts, readInclude);
  const { defines = {}, limits } = context;
  const libraries = wgslLibraries(files);
  const reflected = [
    ...files
      .flatMap((file) => fileTexts(file, Object.keys(defines)))
      .map(({ text, define }) =>
        reflectShader(text, table, findInclude, {
          defines: define ? { ...defines, [define]: true } : defines,
          libraries: libraries.get(text.file),
          limits,
        }),
      ),
    ...texts.map((text) => reflectShader(text, table, findInclude, context)),
  ];
  const unused = findUnused(reflected);
  const ids = uniqueIds(reflected.map(({ text }) => text));
  const shaders = reflected.map(({ text, model }, index) => ({ ...text, id: ids[index], ...model, ...unused[index] }));

  // An included file is judged where it is included, with the macros that it needs.
  const included = new Set(
    shaders.filter((shader) => shader.complete || shader.entryPoints.length > 0).flatMap((shader) => shader.includes),
  );
  const problems = reflected.flatMap((shader) =>
    syntaxProblems(shader, included.has(shader.text.file) && shader.model.entryPoints.length === 0),
  );
  const distinct = new Map(problems.map((problem) => [JSON.stringify(problem), problem]));
  return { shaders, layouts: table.layouts, problems: [...distinct.values()] };
}

/** An include is a file; or a chunk that the host keeps in a string, if just one has that name or is alone in such a file. */
function includeFinder(texts: ShaderText[], readInclude: ReadInclude): FindInclude {
  const chunks = new Map<string, ShaderText[]>();
  for (const text of texts.filter(({ origin }) => origin === 'string')) {
    for (const name of new Set([text.name, posix.basename(text.file).split('.')[0]]))
      chunks.set(name, [...(chunks.get(name) ?? []), text]);
  }
  const found = new Map<string, ReturnType<FindInclude>>();
  const find: FindInclude = (name, from) => {
    const file = name === '' || name.includes('\0') ? undefined : readInclude(name, from);
    if (file && 'path' in file) return { file: file.path, line: 1, code: file.text, holes: [] };
    return chunks.get(name)?.length === 1 ? chunks.get(name)![0] : undefined;
  };
  return (name, from) => {
    const key = `${posix.dirname(from)}\n${name}`;
    if (!found.has(key)) found.set(key, find(name, from));
    return found.get(key);
  };
}

function uniqueIds(texts: ShaderText[]): string[] {
  const uses = new Map<string, number>();
  return texts.map(({ origin, file, name }) => {
    const id = origin === 'file' ? file : `${file}#${name}`;
    uses.set(id, (uses.get(id) ?? 0) + 1);
    return uses.get(id) === 1 ? id : `${id}~${uses.get(id)}`;
  });
}
