import { posix } from 'node:path';
import { hierarchy, treemap } from 'd3-hierarchy';
import { isHostLanguage } from '../../analyzer/sources/languages.ts';
import { isGpuWork } from '../insight/call-graph.ts';
import type { Reading } from '../insight/reading-order.ts';
import { groupBy } from '../../platform/multimap.ts';
import { ranked, sum } from '../site/lists.ts';
import type { Page } from '../site/page.ts';
import { languageName, percent } from '../site/prose.ts';
import type { Site } from '../site/site.ts';

const MAX_STILLS = 6;
/** The map's own units, in the proportions in which a wide page shows it. */
const MAP = { width: 1000, height: 440, letterWidth: 7 };

export function overviewPage(site: Site, readings: Reading[]): Page {
  const { model, catalog, input, t } = site;
  const lines = sum(model.files, (file) => file.lines);
  const languages = ranked(
    Array.from(
      groupBy(model.files, ({ language }) => language),
      ([id, files]) => ({ id, lines: sum(files, (file) => file.lines) }),
    ),
    (language) => language.lines,
  );
  const cases = input.tests?.kind === 'ran' ? input.tests.cases : [];
  return {
    path: 'index.html',
    section: 'overview',
    title: model.name,
    lede: input.description,
    wide: true,
    template: 'overview',
    data: {
      sentence: makeUp(
        site,
        lines,
        languages
          .filter(({ id, lines: own }) => !isHostLanguage(id) || own * 100 >= lines)
          .map(({ id }) => languageName(id)),
      ),
      stills: cases.filter(({ files }) => files.actual).slice(0, MAX_STILLS),
      measures: [
        [t('measure.lines'), lines],
        [t('section.modules'), catalog.topModules.length],
        [t('measure.types'), model.types.length],
        [t('measure.functions'), model.functions.length],
        [t('section.shaders'), model.shaders.length],
        [t('measure.comments'), percent(model.comments.total.ratio)],
      ],
      languages: languages.map(({ id, lines: own }) => `${languageName(id)} ${percent(own / Math.max(1, lines))}`),
      readings: readings.slice(0, 4),
      questions: questions(site),
      map: lines > 0 ? codeMap(site) : undefined,
    },
  };
}

function makeUp({ model, t }: Site, lines: number, languages: string[]): string {
  if (model.files.length === 0) return t('overview.nothing');
  const effects = model.functions.flatMap((fn) => fn.effects.filter(isGpuWork));
  const apis = ranked(
    groupBy(effects, ({ api }) => api),
    ([, calls]) => calls.length,
  );
  // A stray call is more likely a namesake than a second back end.
  const main = apis.filter(([, calls]) => calls.length * 10 >= effects.length).map(([api]) => api);
  const list = (names: string[]): string =>
    names.length > 1
      ? t('list.and', { first: names.slice(0, -1).join(t('list.comma')), last: names.at(-1)! })
      : names[0];
  const size = t('overview.size', { lines, files: model.files.length, languages: list(languages) });
  return main.length ? `${size} ${t('overview.api', { apis: list(main) })}` : size;
}

function questions({
  model,
  catalog,
  calls,
  input,
  to,
  t,
}: Site): { question: string; href: string; answer: string }[] {
  const [frame] = calls.frameFunctions();
  const blocks = model.layouts.filter(({ side }) => side === 'shader').length;
  const cases = input.tests?.kind === 'ran' ? input.tests.cases : [];
  const passed = cases.filter(({ status }) => status === 'passed').length;
  const asked = [
    [frame !== undefined, 'frame', 'onboarding.html#frame', { name: frame ? to.function(frame).text : '' }],
    [calls.toGpu.size > 0, 'texture', 'resources.html#texture', {}],
    [model.shaders.length > 0, 'shaders', 'shaders.html', { count: model.shaders.length }],
    [blocks > 0, 'registers', 'registers.html', { count: blocks }],
    [model.variants.length > 0, 'variants', 'variants.html', {}],
    [catalog.topModules.length > 0, 'modules', 'modules.html', { count: catalog.topModules.length }],
    [model.files.length > 0, 'health', 'assessment.html', { count: model.findings.length }],
    [cases.length > 0, 'tests', 'tests.html', { passed, count: cases.length }],
  ] as const;
  return asked
    .filter(([answerable]) => answerable)
    .map(([, id, href, values]) => ({ question: t(`ask.${id}`), href, answer: t(`answer.${id}`, values) }));
}

interface MapNode {
  name: string;
  href?: string;
  lines?: number;
  role?: 'shader' | 'gpu' | 'other';
  children?: MapNode[];
}

/** Every file as a tile of its size, grouped by module and coloured by its part in drawing. */
function codeMap({ model, catalog, to }: Site): object {
  const shaderFiles = new Set(model.shaders.map(({ file }) => file));
  const moduleOf = new Map(catalog.topModules.flatMap((module) => module.files.map((file) => [file, module] as const)));
  const roleOf = (path: string): MapNode['role'] => {
    if (shaderFiles.has(path)) return 'shader';
    return catalog.functionsByFile.get(path)?.some(({ effects }) => effects.some(isGpuWork)) ? 'gpu' : 'other';
  };
  const moduleIn = new Map(Array.from(moduleOf, ([file, module]) => [posix.dirname(file), module]));
  // Shader files are in no module. They join the one in their folder or in the folder above.
  const groups = groupBy(model.files, ({ path }) => {
    const folder = posix.dirname(path);
    return moduleOf.get(path) ?? moduleIn.get(folder) ?? moduleIn.get(posix.dirname(folder)) ?? folder;
  });
  const children = Array.from(groups, ([group, files]): MapNode => ({
    ...(typeof group === 'string'
      ? { name: group, href: 'source.html' }
      : { name: group.name, href: to.module(group).href }),
    children: files.map(({ path, lines }) => ({ name: path, lines, role: roleOf(path) })),
  }));
  const tree = hierarchy<MapNode>({ name: '', children })
    .sum(({ lines }) => lines ?? 0)
    .sort((a, b) => b.value! - a.value!);
  const root = treemap<MapNode>()
    .size([MAP.width, MAP.height])
    .paddingInner(({ depth }) => (depth === 0 ? 5 : 1))
    .round(true)(tree);
  const box = ({ x0, y0, x1, y1 }: typeof root): { x: number; y: number; width: number; height: number } => ({
    x: x0,
    y: y0,
    width: x1 - x0,
    height: y1 - y0,
  });
  const visible = ({ x0, y0, x1, y1 }: typeof root): boolean => x1 > x0 && y1 > y0;
  return {
    ...MAP,
    modules: (root.children ?? []).filter(visible).map((node) => ({
      ...node.data,
      label: labelFor(node.data.name, node.x1 - node.x0),
      lines: node.value,
      ...box(node),
    })),
    files: root
      .leaves()
      .filter(visible)
      .map((node) => ({ role: node.data.role, ...box(node) })),
  };
}

/** Where a module's name does not fit its tile, its end says most. */
function labelFor(name: string, width: number): string {
  return (name.length + 2) * MAP.letterWidth <= width ? name : name.replace(/^.*(\/|: )(?=.)/, '');
}
