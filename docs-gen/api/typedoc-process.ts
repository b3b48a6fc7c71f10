/**
 * Runs TypeDoc once, in a process of its own. It sees the analysed text and the standard types and nothing else: no
 * tsconfig, no installed package, and none of the project's TypeDoc options or plugins.
 */
import { readdirSync, readFileSync, statSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join, posix, resolve } from 'node:path';
import {
  Application,
  FileRegistry,
  JSX,
  normalizePath,
  type ProjectReflection,
  ReflectionKind,
  RendererEvent,
  type Router,
} from 'typedoc';
import ts from 'typescript';
import { messageOf } from '../../platform/errors.ts';
import { isInside, portablePath } from '../../platform/paths.ts';
import { type ApiSymbol, SOURCE_MARK, TOP_MARK, type TypeDocJob, type TypeDocOutput } from './typedoc-job.ts';

const COMPILER_OPTIONS: ts.CompilerOptions = {
  target: ts.ScriptTarget.ESNext,
  module: ts.ModuleKind.ESNext,
  moduleResolution: ts.ModuleResolutionKind.Bundler,
  lib: ['lib.es2023.d.ts', 'lib.dom.d.ts'],
  jsx: ts.JsxEmit.Preserve,
  allowImportingTsExtensions: true,
  strict: true,
  noEmit: true,
  types: [],
};

/** TypeDoc copies each file that a comment links to. This registry knows none. */
class NoFiles extends FileRegistry {
  override register(): undefined {
    return undefined;
  }
}

/** These tags would read any file on the machine into the site. */
function withoutIncludes(text: string): string {
  return text.replace(/@(?=include|document\b)/g, '\\@');
}

function programOf({ root, sources }: TypeDocJob): ts.Program {
  const texts = new Map<string, string>(
    sources.map(({ path, text }) => [normalizePath(resolve(root, path)), withoutIncludes(text)]),
  );
  const gpuTypes = createRequire(import.meta.url).resolve('@webgpu/types/dist/index.d.ts');
  const standard = [dirname(ts.getDefaultLibFilePath(COMPILER_OPTIONS)), dirname(gpuTypes)];
  const isStandard = (path: string): boolean => standard.some((folder) => isInside(folder, path));
  const host = Object.assign(ts.createCompilerHost(COMPILER_OPTIONS), {
    fileExists: (path: string) => texts.has(path) || (isStandard(path) && ts.sys.fileExists(path)),
    readFile: (path: string) => texts.get(path) ?? (isStandard(path) ? ts.sys.readFile(path) : undefined),
    directoryExists: undefined,
    realpath: undefined,
  });
  return ts.createProgram([...texts.keys(), gpuTypes], COMPILER_OPTIONS, host);
}

async function document(job: TypeDocJob): Promise<TypeDocOutput> {
  const { root, name, lang, outDir } = job;
  // With no readers, no file of options is looked for.
  const app = await Application.bootstrap(
    {
      name,
      lang: lang === 'zh-CN' ? 'zh' : 'en',
      readme: 'none',
      displayBasePath: root,
      disableGit: true,
      sourceLinkTemplate: SOURCE_MARK,
      excludeExternals: true,
      externalPattern: ['**/typescript/lib/lib*.d.ts', '**/@webgpu/types/**'],
      markdownItOptions: { html: false, linkify: true },
      highlightLanguages: ['typescript', 'javascript', 'json', 'bash', 'wgsl', 'glsl'],
      lightHighlightTheme: 'github-light-high-contrast',
      darkHighlightTheme: 'github-dark-default',
      githubPages: false,
      hideGenerator: true,
      logLevel: 'None',
    },
    [],
  );
  app.files = new NoFiles();
  const program = programOf(job);
  const project = app.converter.convert(
    [...new Set(job.entryPoints)].map((path) => ({
      displayName: path.replace(/(\/index)?\.[cm]?tsx?$/i, ''),
      program,
      sourceFile: program.getSourceFile(normalizePath(resolve(root, path)))!,
    })),
  );
  markSources(project, root);

  let symbols: ApiSymbol[] = [];
  app.renderer.hooks.on('content.begin', () => JSX.createElement(JSX.Raw, { html: TOP_MARK }));
  app.renderer.on(RendererEvent.END, () => (symbols = symbolsOf(project, app.renderer.router!, root)));
  await app.renderer.render(project, outDir);
  const paths = readdirSync(outDir, { recursive: true, encoding: 'utf8' }).map((path) => join(outDir, path));
  const files = paths
    .filter((path) => statSync(path).isFile())
    .map((path) => ({
      path: portablePath(outDir, path),
      content: posix.extname(path) === '.html' ? readFileSync(path, 'utf8') : readFileSync(path),
    }));
  if (!files.some(({ path }) => path === 'index.html')) throw new Error('It wrote no pages.');
  return { files, symbols };
}

function markSources(project: ProjectReflection, root: string): void {
  for (const reflection of Object.values(project.reflections)) {
    if (!reflection.isDeclaration() && !reflection.isSignature()) continue;
    for (const source of reflection.sources ?? []) {
      source.url = `${SOURCE_MARK}${encodeURIComponent(portablePath(root, source.fullFileName))}:${source.line}`;
    }
  }
}

function symbolsOf(project: ProjectReflection, router: Router, root: string): ApiSymbol[] {
  return Object.values(project.reflections).flatMap((reflection) => {
    if (!reflection.isDeclaration() || reflection.kindOf(ReflectionKind.Reference | ReflectionKind.Module)) return [];
    if (reflection.flags.isInherited || !router.hasUrl(reflection)) return [];
    const url = router.getFullUrl(reflection);
    return (reflection.sources ?? []).map(({ fullFileName, line }) => ({
      name: reflection.name,
      file: portablePath(root, fullFileName),
      line,
      url,
    }));
  });
}

process.once('disconnect', () => process.exit());
process.once('message', async (job: TypeDocJob) => {
  process.send!(await document(job).catch((error: unknown) => ({ error: messageOf(error) })));
});
