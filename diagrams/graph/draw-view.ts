import type { DiagramView } from '../diagram.ts';
import type { Graph, GraphEdge, GraphNode, Notation } from './graph.ts';
import { escapeLabel, nameMaker } from './mermaid-text.ts';

/** What a reader can take in at once. Mermaid itself stops at 500 edges. */
export const VIEW_NODES = 30;
export const VIEW_EDGES = 36;

const MORE = 'more links →';

export interface ViewPlan<Node extends GraphNode, Edge extends GraphEdge> extends Graph<Node, Edge> {
  id: string;
  title: string;
  /** For each node that stands here as a guest, the view that it belongs to, if any. */
  guests?: Map<string, string | undefined>;
  /** The id of a view that has more edges of the same nodes. */
  continuedIn?: string;
}

export function drawView<Node extends GraphNode, Edge extends GraphEdge>(
  plan: ViewPlan<Node, Edge>,
  notation: Notation<Node, Edge>,
): DiagramView {
  // The prefix keeps every name clear of Mermaid's keywords.
  const makeName = nameMaker('n_', '_');
  const placed = plan.nodes.map((node) => ({
    node,
    name: makeName(node.label),
    guest: plan.guests?.has(node.id) ?? false,
  }));
  const names = new Map(placed.map(({ node, name }) => [node.id, name]));
  const [header, ...lines] = notation.view(
    placed,
    plan.edges.map((edge) => ({ edge, from: names.get(edge.from)!, to: names.get(edge.to)! })),
  );
  lines.push(...placed.filter(({ guest }) => guest).map(({ name }) => outlined(name)));
  const signposts = plan.continuedIn === undefined ? [] : [{ id: makeName(MORE), label: MORE, view: plan.continuedIn }];
  lines.push(...signposts.map(({ id, label }) => notation.signpost(id, escapeLabel(label))));
  return {
    id: plan.id,
    title: plan.title,
    mermaid: `${[header, ...lines.map((line) => `  ${line}`)].join('\n')}\n`,
    nodes: [
      ...placed.map(({ node: { id, label, subject, file, line, view }, name }) => ({
        id: name,
        label,
        subject,
        file,
        line,
        view: plan.guests?.get(id) ?? view,
      })),
      ...signposts,
    ],
  };
}

/** A hollow shape. All four grammars have this statement, but not all take a hyphen in it. */
export function outlined(name: string): string {
  return `style ${name} fill:transparent`;
}
