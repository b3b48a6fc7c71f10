/** Every level is the same flows with nodes folded together, so each level balances with the one above. */
import type { DataFlowModel, DataNode } from '../analyzer/model/behaviour.ts';
import type { Model } from '../analyzer/model/model.ts';
import { callGraphViews } from './call-graph.ts';
import { type Diagram, type DiagramOptions, type DiagramView, diagramOf } from './diagram.ts';
import { type BoxEdge, type BoxNode, boxNotation } from './graph/box-notation.ts';
import { VIEW_EDGES, VIEW_NODES } from './graph/draw-view.ts';
import { type Graph, parallelEdges } from './graph/graph.ts';
import { listSome, nameMaker, shorten } from './graph/mermaid-text.ts';
import { matching, scopeGraph } from './graph/scope.ts';
import { splitViews } from './graph/split-views.ts';

type Boxes = Graph<BoxNode, BoxEdge>;

const SHAPES = { process: 'rounded', store: 'store', external: 'external' } as const;

const KIND_NAMES: Record<DataNode['kind'], [one: string, many: string]> = {
  function: ['function', 'Functions'],
  'gpu-buffer': ['GPU buffer', 'GPU buffers'],
  'gpu-texture': ['GPU texture', 'GPU textures'],
  cache: ['cache', 'Caches'],
  disk: ['disk', 'Disk'],
  file: ['file', 'Files'],
  network: ['network', 'Network'],
  canvas: ['canvas', 'Canvas'],
  'read-back': ['read-back', 'Read-back'],
};

export function dataflowDiagram(model: Model, options: DiagramOptions): Diagram {
  const title = options.level === undefined ? 'Data flow' : `Data flow, level ${options.level}`;
  const { flows } = model.dataFlow;
  // Where no data is seen to move, as in shaders alone, the calls are still the paths that it would take.
  const views =
    flows.length > 0 ? dataflowViews(model, options) : (options.level ?? 2) === 2 ? callGraphViews(model, options) : [];
  return diagramOf('dataflow', title, views, 'No data was seen to move between functions, stores and the outside.');
}

function dataflowViews(model: Model, { focus, module, level }: DiagramOptions): DiagramView[] {
  const finest = fold(model.dataFlow, ownBox);
  if (focus !== undefined) {
    const [named] = matching(
      model.modules.filter(({ level }) => level === 1),
      focus,
      ({ name }) => name,
    );
    const { graph, focused } = scopeGraph(finest, { focus });
    return focused.size === 0 && named ? insideModule(model, named.id, 'level-2') : draw(graph, 'level-2', focus);
  }
  if (module !== undefined) return insideModule(model, module, 'level-2');
  if (level === 0) return context(model);
  if (level === 1) return draw(byModule(model), 'level-1', 'Level 1');
  if (level === 2 || (finest.nodes.length <= VIEW_NODES && finest.edges.length <= VIEW_EDGES))
    return draw(finest, 'level-2', 'Level 2');

  const middle = byModule(model);
  const makeId = nameMaker('level-2-', '-');
  const inner = middle.nodes.map(({ shape, subject, label }) =>
    shape === 'rounded' && subject !== undefined ? insideModule(model, subject, `${makeId(label)}-`) : [],
  );
  const linked = draw(
    { ...middle, nodes: middle.nodes.map((node, index) => ({ ...node, view: inner[index][0]?.id })) },
    'level-1',
    'Level 1',
  );
  return [...context(model, linked[0]?.id), ...linked, ...inner.flat()];
}

function context({ dataFlow, name }: Model, view?: string): DiagramView[] {
  const system: BoxNode = { id: 'system', label: name, shape: 'rounded', view };
  const many = dataFlow.nodes.filter(({ role }) => role === 'external').length >= VIEW_NODES;
  return draw(
    fold(dataFlow, (node) => (node.role !== 'external' ? system : many ? kindBox(node) : ownBox(node))),
    'level-0',
    'Level 0',
  );
}

/** Processes become their modules. Stores keep their names while they fit, and else become their kinds. */
function byModule(model: Model): Boxes {
  const moduleBox = moduleBoxes(model);
  const named = fold(model.dataFlow, (node) => (node.role === 'process' ? moduleBox(node) : ownBox(node)));
  if (named.nodes.length <= VIEW_NODES && named.edges.length <= VIEW_EDGES) return named;
  return fold(model.dataFlow, (node) => (node.role === 'process' ? moduleBox(node) : kindBox(node)));
}

/** One module's functions, with the other modules as the single boxes that they are at level 1. */
function insideModule(model: Model, module: string, id: string): DiagramView[] {
  const { nodes, flows } = model.dataFlow;
  const inside = new Set(nodes.filter((node) => node.module === module).map((node) => node.id));
  const moduleBox = moduleBoxes(model);
  const touching = flows.filter(({ from, to }) => inside.has(from) || inside.has(to));
  const graph = fold({ nodes, flows: touching }, (node) =>
    node.role === 'process' && !inside.has(node.id) ? moduleBox(node) : ownBox(node),
  );
  const outsiders = new Set(graph.nodes.map((node) => node.id).filter((node) => !inside.has(node)));
  const title = `Level 2: ${model.modules.find((candidate) => candidate.id === module)?.name ?? module}`;
  return splitViews(graph, boxNotation('LR'), { id, title, outsiders });
}

function draw(graph: Boxes, id: string, title: string): DiagramView[] {
  return splitViews(graph, boxNotation('LR'), { id, title });
}

/** Flows between nodes that fold to one box are inside it; the rest are merged, keeping all that they carry. */
function fold({ nodes, flows }: DataFlowModel, boxOf: (node: DataNode) => BoxNode): Boxes {
  const used = new Set(flows.flatMap(({ from, to }) => [from, to]));
  const boxes = new Map(nodes.filter(({ id }) => used.has(id)).map((node) => [node.id, boxOf(node)]));
  const moved = flows.map(({ from, to, data }) => ({ from: boxes.get(from)!.id, to: boxes.get(to)!.id, data }));
  return {
    nodes: [...new Map([...boxes.values()].map((box) => [box.id, box])).values()],
    edges: parallelEdges(moved.filter(({ from, to }) => from !== to)).map((bundle) => ({
      from: bundle[0].from,
      to: bundle[0].to,
      weight: bundle.length,
      label: listSome(
        bundle.flatMap(({ data }) => data.map((name) => shorten(name, 24))),
        bundle.length > 3 ? 1 : 2,
      ),
    })),
  };
}

function ownBox({ id, name, role, kind, module, file, line }: DataNode): BoxNode {
  return {
    id,
    subject: id,
    label: name,
    group: module,
    shape: SHAPES[role],
    details: role === 'store' ? [KIND_NAMES[kind][0]] : [],
    file,
    line,
  };
}

function kindBox({ role, kind }: DataNode): BoxNode {
  return { id: `kind ${role} ${kind}`, label: KIND_NAMES[kind][1], shape: SHAPES[role] };
}

function moduleBoxes({ modules }: Model): (node: DataNode) => BoxNode {
  const names = new Map(modules.map(({ id, name }) => [id, name]));
  return ({ module = '' }) => ({
    id: `module ${module}`,
    subject: module,
    label: names.get(module) ?? module,
    shape: 'rounded',
  });
}
