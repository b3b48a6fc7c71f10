import { linesOf } from '../site/links.ts';
import { groupBy } from '../../platform/multimap.ts';
import type { Page } from '../site/page.ts';
import { languageName } from '../site/prose.ts';
import type { Site } from '../site/site.ts';

export function* sourcePages({ input, model, catalog, to, t }: Site): Generator<Page> {
  const ratios = new Map(model.comments.files.map(({ path, ratio }) => [path, ratio]));
  yield {
    path: 'source.html',
    section: 'source',
    title: t('section.source'),
    lede: t('source.lede'),
    template: 'sources',
    data: { files: model.files.map((file) => ({ ...file, ratio: ratios.get(file.path) })) },
  };

  const modules = new Map(catalog.topModules.flatMap((module) => module.files.map((file) => [file, module] as const)));
  const shaders = groupBy(catalog.shaders.values(), ({ file }) => file);
  for (const { path, language, text } of input.sources) {
    const module = modules.get(path);
    const declared = [
      ...(catalog.typesByFile.get(path) ?? []).map((type) => ({ line: type.line, ...to.type(type) })),
      ...(shaders.get(path) ?? []).map((shader) => ({ line: shader.line, ...to.shader(shader) })),
      ...(catalog.functionsByFile.get(path) ?? [])
        .filter(({ kind }) => kind !== 'module')
        .map((fn) => ({ line: fn.line, ...to.function(fn) })),
    ];
    yield {
      path: to.file(path).href!,
      section: 'source',
      trail: module && [to.module(module)],
      kind: languageName(language),
      title: path,
      titleIsCode: true,
      wide: true,
      template: 'source',
      data: {
        declared: declared.sort((a, b) => a.line - b.line),
        findings: catalog.findingsByFile.get(path) ?? [],
        code: { language, anchor: 'L', lines: linesOf(text) },
      },
    };
  }
}
