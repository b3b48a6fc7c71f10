/** A graph of few nodes and many edges cannot be cut into parts. It is drawn as its backbone, then node by node. */
import type { DiagramView } from '../diagram.ts';
import { drawView, VIEW_EDGES, type ViewPlan } from './draw-view.ts';
import { type Graph, type GraphEdge, type GraphNode, type Notation } from './graph.ts';
import { nameMaker } from './mermaid-text.ts';
import { evenRuns, strongestEdges } from './partition.ts';

export function denseViews<Node extends GraphNode, Edge extends GraphEdge>(
  graph: Graph<Node, Edge>,
  notation: Notation<Node, Edge>,
  { id, title, outsiders }: { id: string; title: string; outsiders: Set<string> },
): DiagramView[] {
  const backbone = strongestEdges(graph.edges, graph.nodes.length);
  const makeId = nameMaker(`${id}-`, '-');
  const centres = graph.nodes
    .filter((node) => !outsiders.has(node.id))
    .map((node) => {
      const sheets = evenRuns(
        graph.edges.filter(({ from, to }) => from === node.id || to === node.id),
        VIEW_EDGES,
      );
      return { node, sheets, ids: sheets.map(() => makeId(node.label)) };
    });
  const viewOf = new Map(centres.map(({ node, ids }) => [node.id, ids[0]]));

  const plans = centres.flatMap(({ node, sheets, ids }) =>
    sheets.map((edges, index): ViewPlan<Node, Edge> => {
      const nodes = graph.nodes.filter((other) => edges.some(({ from, to }) => from === other.id || to === other.id));
      const guests = new Map(nodes.filter((other) => other !== node).map((other) => [other.id, viewOf.get(other.id)]));
      return { id: ids[index], title: node.label, nodes, edges, guests, continuedIn: ids[index + 1] };
    }),
  );
  const overview: ViewPlan<Node, Edge> = {
    id,
    title: `${title} (the ${backbone.length} strongest of ${graph.edges.length} links)`,
    nodes: graph.nodes.map((node) => ({ ...node, view: viewOf.get(node.id) ?? node.view })),
    edges: backbone,
    guests: new Map([...outsiders].map((node) => [node, undefined])),
  };
  return [overview, ...plans].map((plan) => drawView(plan, notation));
}
