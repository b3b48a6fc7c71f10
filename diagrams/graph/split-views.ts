/** Draws a graph as one view, or as an overview with linked parts. Every edge is drawn in at least one part. */
import type { DiagramView } from '../diagram.ts';
import { denseViews } from './dense-views.ts';
import { drawView, VIEW_EDGES, VIEW_NODES, type ViewPlan } from './draw-view.ts';
import { groupBy } from '../../platform/multimap.ts';
import { type Graph, type GraphEdge, type GraphNode, type Notation } from './graph.ts';
import { listSome, nameMaker, shorten } from './mermaid-text.ts';
import { overviewOf, type PartSummary } from './overview.ts';
import { clusterNodes, degreesOf, evenRuns } from './partition.ts';

/** A part's own nodes. The rest of the view is room for guests. */
const PART_NODES = { small: 18, large: 8 };

/** A part also shows edges that others owe, while it has fewer edges than this for each node of its own. */
const WELCOME_EDGES = 1.2;

export interface SplitOptions {
  /** The id of the first view, and the stem of the others'. */
  id: string;
  title: string;
  /** Cut in the order of the nodes, as for the steps of a function. */
  inOrder?: boolean;
  /** Nodes that are there only as the far ends of edges. */
  outsiders?: Set<string>;
  /** Nodes that list their members are large, and fewer of them make a part. Default small. */
  nodeSize?: keyof typeof PART_NODES;
}

export function splitViews<Node extends GraphNode, Edge extends GraphEdge>(
  graph: Graph<Node, Edge>,
  notation: Notation<Node, Edge>,
  options: SplitOptions,
): DiagramView[] {
  const { id, title, outsiders = new Set() } = options;
  if (graph.nodes.length === 0) return [];
  if (graph.nodes.length <= VIEW_NODES && graph.edges.length <= VIEW_EDGES) {
    return [
      drawView({ ...graph, id, title, guests: new Map([...outsiders].map((node) => [node, undefined])) }, notation),
    ];
  }

  if (graph.nodes.length < VIEW_NODES && !options.inOrder) return denseViews(graph, notation, { id, title, outsiders });

  const own = {
    nodes: graph.nodes.filter((node) => !outsiders.has(node.id)),
    edges: graph.edges.filter(({ from, to }) => !outsiders.has(from) && !outsiders.has(to)),
  };
  const capacity = PART_NODES[options.nodeSize ?? 'small'];
  const degrees = degreesOf(graph.edges);
  const makeId = nameMaker(`${id}-`, '-');
  const parts = (options.inOrder ? evenRuns(own.nodes, capacity) : clusterNodes(own, capacity)).map((nodes) => {
    const summary = summarise(nodes, degrees, options.inOrder);
    return { ...summary, id: makeId(summary.names[0]), nodes };
  });
  const homeOf = new Map(parts.flatMap((part) => part.nodes.map((node) => [node.id, part.id] as const)));
  const nodeById = new Map(graph.nodes.map((node) => [node.id, node]));

  // An edge between parts is owed by its quieter end, so a hub appears as one guest, not with a crowd of them.
  const ends = (edge: Edge): [owing: string | undefined, other: string | undefined] => {
    const [from, to] = [homeOf.get(edge.from), homeOf.get(edge.to)];
    return to === undefined || (from !== undefined && degrees.get(edge.from)! <= degrees.get(edge.to)!)
      ? [from, to]
      : [to, from];
  };
  const owed = groupBy(graph.edges, (edge) => ends(edge)[0]);
  const welcome = groupBy(
    graph.edges.filter((edge) => homeOf.get(edge.from) !== homeOf.get(edge.to)),
    (edge) => ends(edge)[1],
  );

  const views = parts.flatMap((part) => {
    const sheets = fillSheets(part.nodes, owed.get(part.id) ?? [], welcome.get(part.id) ?? []);
    const ids = sheets.map((_, index) => (index === 0 ? part.id : makeId(`${part.names[0]} more`)));
    return sheets.map((sheet, index): ViewPlan<Node, Edge> => ({
      id: ids[index],
      continuedIn: ids[index + 1],
      title: `${part.group ? `${part.group}: ` : ''}${listSome(part.names, 2)}${sheets.length > 1 ? ` (${index + 1}/${sheets.length})` : ''}`,
      nodes: [...sheet.nodes].map((node) => nodeById.get(node)!),
      edges: sheet.edges,
      guests: new Map(
        [...sheet.nodes]
          .filter((node) => index > 0 || homeOf.get(node) !== part.id)
          .map((node) => [node, homeOf.get(node)]),
      ),
    }));
  });
  const links = graph.edges.map(({ from, to }) => ({ from: homeOf.get(from) ?? '', to: homeOf.get(to) ?? '' }));
  const overview = parts.length > 1 ? overviewOf(parts, links, options) : [];
  return [...overview, ...views.map((plan) => drawView(plan, notation))];
}

function summarise(nodes: GraphNode[], degrees: Map<string, number>, inOrder = false): Omit<PartSummary, 'id'> {
  const ranked = inOrder ? nodes : nodes.toSorted((a, b) => (degrees.get(b.id) ?? 0) - (degrees.get(a.id) ?? 0));
  const group = nodes.every((node) => node.group === nodes[0].group) ? nodes[0].group : undefined;
  return { group, names: ranked.map(({ label }) => shorten(label, 40)) };
}

interface Sheet<Edge> {
  nodes: Set<string>;
  edges: Edge[];
}

/** The part's nodes with all the edges that it owes, on further sheets where they overflow; then others that fit. */
function fillSheets<Edge extends GraphEdge>(nodes: GraphNode[], owed: Edge[], welcome: Edge[]): Sheet<Edge>[] {
  const sheets: Sheet<Edge>[] = [{ nodes: new Set(nodes.map(({ id }) => id)), edges: [] }];
  const add = (sheet: Sheet<Edge>, edge: Edge): boolean => {
    const added = new Set([edge.from, edge.to].filter((id) => !sheet.nodes.has(id))).size;
    // One place is kept for the signpost to the next sheet.
    if (sheet.nodes.size + added >= VIEW_NODES || sheet.edges.length >= VIEW_EDGES) return false;
    sheet.nodes.add(edge.from).add(edge.to);
    sheet.edges.push(edge);
    return true;
  };
  const isInner = ({ from, to }: Edge): number => Number(sheets[0].nodes.has(from) && sheets[0].nodes.has(to));
  for (const edge of owed.toSorted((a, b) => isInner(b) - isInner(a) || (b.weight ?? 1) - (a.weight ?? 1))) {
    if (add(sheets[0], edge) || add(sheets.at(-1)!, edge)) continue;
    sheets.push({ nodes: new Set([edge.from, edge.to]), edges: [edge] });
  }
  for (const edge of welcome) if (sheets[0].edges.length < nodes.length * WELCOME_EDGES) add(sheets[0], edge);
  return sheets;
}
