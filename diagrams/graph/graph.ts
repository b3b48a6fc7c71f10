/** What every kind of diagram is first turned into. Splitting and focusing work on this alone. */
import type { Place } from '../../analyzer/model/source.ts';
import { groupBy } from '../../platform/multimap.ts';

export interface GraphNode extends Partial<Place> {
  id: string;
  label: string;
  /** The id of the thing in the Model that it shows. */
  subject?: string;
  /** Nodes of one group are kept together when the graph is split. */
  group?: string;
  /** The id of a view that shows it in full. */
  view?: string;
}

export interface GraphEdge {
  from: string;
  to: string;
  label?: string;
  /** How strongly it holds its ends in one part. Default 1. */
  weight?: number;
}

export interface Graph<Node extends GraphNode = GraphNode, Edge extends GraphEdge = GraphEdge> {
  nodes: Node[];
  edges: Edge[];
}

/** A node as one view draws it. A guest belongs to another view, and stands here in outline as the end of an edge. */
export interface Placed<Node> {
  node: Node;
  /** Its id in the Mermaid text. */
  name: string;
  guest: boolean;
}

/** One of Mermaid's grammars. */
export interface Notation<Node, Edge> {
  /** The lines of one view, its header first. */
  view(nodes: Placed<Node>[], edges: { edge: Edge; from: string; to: string }[]): string[];
  /** The line for a bare node. `text` is already escaped. */
  signpost(name: string, text: string): string;
}

/** The nodes in `ids`, every edge that touches one, and the far ends of those edges. */
export function around<Node extends GraphNode, Edge extends GraphEdge>(
  graph: Graph<Node, Edge>,
  ids: Set<string>,
): Graph<Node, Edge> {
  const edges = graph.edges.filter(({ from, to }) => ids.has(from) || ids.has(to));
  const ends = new Set(edges.flatMap(({ from, to }) => [from, to]));
  return { nodes: graph.nodes.filter(({ id }) => ids.has(id) || ends.has(id)), edges };
}

/** Edges that join the same two nodes in the same direction. */
export function parallelEdges<Edge extends GraphEdge>(edges: Edge[]): Edge[][] {
  return [...groupBy(edges, ({ from, to }) => `${from}\n${to}`).values()];
}
