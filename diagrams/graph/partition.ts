/** Cuts a large graph into parts that each fit a view. */
import { groupBy } from '../../platform/multimap.ts';
import { type Graph, type GraphEdge, type GraphNode } from './graph.ts';

/** Gathers nodes of one group along their strongest edges, then packs the small clusters together. */
export function clusterNodes<Node extends GraphNode>({ nodes, edges }: Graph<Node>, capacity: number): Node[][] {
  const clusterOf = new Map(nodes.map((node) => [node.id, [node]]));
  const degrees = degreesOf(edges);
  // An edge to a hub says little about where its other end belongs, so such edges come last.
  const busyness = ({ from, to }: GraphEdge): number => degrees.get(from)! + degrees.get(to)!;
  for (const edge of edges.toSorted((a, b) => (b.weight ?? 1) - (a.weight ?? 1) || busyness(a) - busyness(b))) {
    const [first, second] = [clusterOf.get(edge.from)!, clusterOf.get(edge.to)!];
    if (first === second || first[0].group !== second[0].group || first.length + second.length > capacity) continue;
    first.push(...second);
    for (const node of second) clusterOf.set(node.id, first);
  }
  const byGroup = groupBy(new Set(clusterOf.values()), ([node]) => node.group);
  const parts = [...byGroup.values()].flatMap((clusters) =>
    pack(
      clusters.toSorted((a, b) => b.length - a.length),
      capacity,
    ),
  );
  // Groups of a node or two would each make a part with nothing to see.
  const isScrap = (part: Node[]): boolean => part.length <= 2;
  return [...parts.filter((part) => !isScrap(part)), ...pack(parts.filter(isScrap), capacity)];
}

/** Runs of nearly equal length, in order. */
export function evenRuns<Item>(items: Item[], capacity: number): Item[][] {
  const count = Math.ceil(items.length / capacity);
  const start = (index: number): number => Math.round((index * items.length) / count);
  return Array.from({ length: count }, (_, index) => items.slice(start(index), start(index + 1)));
}

export function degreesOf(edges: GraphEdge[]): Map<string, number> {
  const degrees = new Map<string, number>();
  for (const { from, to } of edges) for (const id of [from, to]) degrees.set(id, (degrees.get(id) ?? 0) + 1);
  return degrees;
}

/** First fit, among the bins that still have room. */
function pack<Item>(clusters: Item[][], capacity: number): Item[][] {
  const bins: Item[][] = [];
  const open = new Set<Item[]>();
  for (const cluster of clusters) {
    let bin = [...open].find(({ length }) => length + cluster.length <= capacity);
    if (!bin) bins.push((bin = []));
    bin.push(...cluster);
    if (bin.length < capacity) open.add(bin);
    else open.delete(bin);
  }
  return bins;
}

/** Few enough edges to follow by eye among `nodeCount` nodes: each node's strongest, then the strongest of the rest. */
export function strongestEdges<Edge extends GraphEdge>(edges: Edge[], nodeCount: number): Edge[] {
  const ranked = edges.toSorted((a, b) => (b.weight ?? 1) - (a.weight ?? 1));
  const reached = new Set<string>();
  const kept = new Set<Edge>();
  for (const edge of ranked) {
    if (reached.has(edge.from) && reached.has(edge.to)) continue;
    reached.add(edge.from).add(edge.to);
    kept.add(edge);
  }
  for (const edge of ranked) if (kept.size < nodeCount * 1.2) kept.add(edge);
  return edges.filter((edge) => kept.has(edge));
}
