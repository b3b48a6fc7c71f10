import type { FunctionModel, ModuleModel } from '../../analyzer/model/structure.ts';
import { isGpuWork } from '../insight/call-graph.ts';
import { hostFlowchart } from '../site/flows.ts';
import { addTo, groupBy } from '../../platform/multimap.ts';
import { ranked } from '../site/lists.ts';
import type { Page } from '../site/page.ts';
import { summaryOf } from '../site/prose.ts';
import type { Site } from '../site/site.ts';

const MAIN_FUNCTIONS = 5;
/** A flowchart with more paths than this is for looking things up in, not for a first reading. */
const READABLE_COMPLEXITY = 15;

export function* modulePages(site: Site): Generator<Page> {
  const { model, catalog, to, t } = site;
  const modules = ranked(catalog.topModules, ({ lines }) => lines);
  yield {
    path: 'modules.html',
    section: 'modules',
    title: t('section.modules'),
    lede: t('modules.lede'),
    wide: true,
    template: 'modules',
    data: { modules },
  };

  const users = new Map<string, (ModuleModel['uses'][number] & { module: ModuleModel })[]>();
  for (const module of modules) for (const use of module.uses) addTo(users, use.to, { ...use, module });
  const types = groupBy(catalog.types.values(), ({ module }) => module);
  const functions = groupBy(catalog.functions.values(), ({ module }) => module);
  const parts = groupBy(model.modules, ({ parent }) => parent);
  const flowing = new Set(model.dataFlow.nodes.filter(({ role }) => role === 'process').map(({ module }) => module));
  for (const module of modules) {
    const uses = module.uses.flatMap((use) =>
      catalog.modules.has(use.to) ? [{ ...use, module: catalog.modules.get(use.to) }] : [],
    );
    const files = new Set(module.files);
    yield {
      path: to.module(module).href!,
      section: 'modules',
      kind: t('kind.module'),
      title: module.name,
      titleIsCode: true,
      lede: summaryOf(module.doc),
      wide: true,
      template: 'module',
      data: {
        module,
        uses: ranked(uses, ({ count }) => count),
        users: ranked(users.get(module.id) ?? [], ({ count }) => count),
        types: ranked(types.get(module.id) ?? [], ({ metrics }) => (1 + metrics.fanIn) * metrics.lines),
        main: mainFunctions(site, functions.get(module.id) ?? []).map((fn) => ({
          fn,
          figure: hostFlowchart(site, fn),
        })),
        files: parts.get(module.id) ?? [],
        flows: flowing.has(module.id),
        shaders: model.shaders.filter(({ file }) => files.has(file)),
      },
    };
  }
}

/** Those with some logic to show, and that start things, draw things or serve other modules. */
function mainFunctions({ model, catalog, calls }: Site, functions: FunctionModel[]): FunctionModel[] {
  const starts = new Set(model.entryPoints.filter(({ kind }) => kind !== 'export').map((entry) => entry.function));
  const weight = (fn: FunctionModel): number => {
    const outsiders = (catalog.callers.get(fn.id) ?? []).filter(({ user }) => user.module !== fn.module).length;
    const drawing = (fn.effects.some(isGpuWork) ? 2 : 0) + (calls.toDraw.has(fn) ? 2 : 0);
    const logic = Math.min(fn.complexity, 6) * (fn.complexity > READABLE_COMPLEXITY ? 0.4 : 1);
    return (1 + (starts.has(fn.id) ? 6 : 0) + drawing + Math.log2(1 + outsiders)) * logic;
  };
  return ranked(
    functions.filter(({ flow, complexity }) => flow.length > 1 || complexity > 1),
    weight,
  ).slice(0, MAIN_FUNCTIONS);
}
