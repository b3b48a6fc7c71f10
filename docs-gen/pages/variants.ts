import type { Page } from '../site/page.ts';
import type { Site } from '../site/site.ts';
import { causesOfLines, nearestVariant } from '../site/variant-lines.ts';

export function variantsPage({ input, model, catalog, to, t }: Site): Page {
  const generators = model.variants.map((matrix) => {
    const emitted = { ...matrix, variants: matrix.variants.filter(({ refused }) => refused === undefined) };
    const first = nearestVariant(
      emitted,
      matrix.axes.map(() => 0),
    );
    const lines = first?.code.map((line) => matrix.lines[line]) ?? [];
    const notes = first ? causesOfLines(matrix, first).map((causes) => causes.join(', ')) : [];
    const refusal = first ? undefined : matrix.variants[0]?.refused;
    return {
      matrix,
      key: first?.key,
      refusal,
      emitted: emitted.variants.length,
      code: { language: matrix.language, lines, notes },
    };
  });
  const conditional = [...catalog.shaders.values()].filter(({ lines }) =>
    lines?.some(({ conditions }) => conditions?.length),
  );
  return {
    path: 'variants.html',
    section: 'variants',
    title: t('section.variants'),
    lede: t('variants.lede'),
    wide: true,
    template: 'variants',
    data: {
      generators,
      live: input.generators !== undefined && 'script' in input.generators,
      conditional: conditional.map((shader) => ({
        link: { ...to.shader(shader), href: `${to.shader(shader).href}#source` },
        conditions: [...new Set(shader.lines!.flatMap(({ conditions }) => conditions ?? []))].map((text) => ({ text })),
      })),
    },
  };
}
