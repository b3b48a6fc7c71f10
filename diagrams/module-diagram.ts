import type { Model } from '../analyzer/model/model.ts';
import type { ModuleModel } from '../analyzer/model/structure.ts';
import { type Diagram, type DiagramOptions, type DiagramView, diagramOf } from './diagram.ts';
import { type BoxEdge, type BoxNode, boxNotation } from './graph/box-notation.ts';
import { VIEW_EDGES, VIEW_NODES } from './graph/draw-view.ts';
import type { Graph } from './graph/graph.ts';
import { nameMaker } from './graph/mermaid-text.ts';
import { scopeGraph } from './graph/scope.ts';
import { splitViews } from './graph/split-views.ts';

const TITLE = 'Modules';

export function moduleDiagram(model: Model, options: DiagramOptions): Diagram {
  return diagramOf('modules', TITLE, moduleViews(model, options), 'No host source file was found.');
}

function moduleViews(model: Model, options: DiagramOptions): DiagramView[] {
  const [groups, files] = [moduleGraph(model, 1), moduleGraph(model, 2)];
  const draw = (
    whole: Graph<BoxNode, BoxEdge>,
    scope: DiagramOptions,
    id = 'modules',
    title = TITLE,
  ): DiagramView[] => {
    const { graph, outsiders } = scopeGraph(whole, scope);
    return splitViews(graph, boxNotation('LR'), { id, title, outsiders });
  };
  if (options.focus !== undefined) {
    const views = options.level === 2 ? [] : draw(groups, options);
    return views.length > 0 ? views : draw(files, options);
  }
  if (options.level === 1) return draw(groups, { focus: options.module });
  if (options.level === 2 || options.module !== undefined) return draw(files, options);

  if (files.nodes.length <= VIEW_NODES && files.edges.length <= VIEW_EDGES) {
    const names = new Map(groups.nodes.map(({ id, label }) => [id, label]));
    return draw({ ...files, nodes: files.nodes.map((node) => ({ ...node, frame: names.get(node.group ?? '') })) }, {});
  }
  const makeId = nameMaker('files-', '-');
  const inner = groups.nodes.map(({ id, label }) => draw(files, { module: id }, `${makeId(label)}-`, label));
  const linked = groups.nodes.map((node, index) => ({ ...node, view: inner[index][0]?.id }));
  return [...draw({ ...groups, nodes: linked }, {}), ...inner.flat()];
}

function moduleGraph({ modules, importCycles }: Model, level: 1 | 2): Graph<BoxNode, BoxEdge> {
  const chosen = modules.filter((module) => module.level === level);
  const moduleOf = new Map(chosen.flatMap(({ id, files }) => files.map((file) => [file, id] as const)));
  const cyclic = new Set(
    importCycles.flatMap((cycle) =>
      cycle.map(({ file }, index) => `${moduleOf.get(file)}\n${moduleOf.get(cycle[(index + 1) % cycle.length].file)}`),
    ),
  );
  return {
    nodes: chosen.map(moduleNode),
    edges: chosen.flatMap(({ id, uses }) =>
      uses.map(({ to, count }): BoxEdge => {
        const edge = { from: id, to, weight: count };
        return cyclic.has(`${id}\n${to}`)
          ? { ...edge, label: `${count}, cycle`, style: 'thick' }
          : { ...edge, label: String(count) };
      }),
    ),
  };
}

function moduleNode({ id, name, level, parent, files, lines, fanIn, fanOut }: ModuleModel): BoxNode {
  const size =
    level === 1 ? `${files.length} ${files.length === 1 ? 'file' : 'files'}, ${lines} lines` : `${lines} lines`;
  const place = level === 2 ? { file: files[0], line: 1 } : {};
  return {
    id,
    subject: id,
    label: name,
    group: parent,
    shape: level === 1 ? 'part' : 'box',
    details: [size, `in ${fanIn} · out ${fanOut}`],
    ...place,
  };
}
