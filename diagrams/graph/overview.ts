/** The map of a split graph: a box for each part, in as many tiers as it takes to stay readable. */
import type { DiagramView } from '../diagram.ts';
import { type BoxNode, boxNotation } from './box-notation.ts';
import { drawView, VIEW_NODES } from './draw-view.ts';
import { type GraphEdge, parallelEdges } from './graph.ts';
import { listSome } from './mermaid-text.ts';
import { evenRuns, strongestEdges } from './partition.ts';

export interface PartSummary {
  /** The id of the view that shows it. */
  id: string;
  group?: string;
  /** The labels of its nodes, the most telling first. */
  names: string[];
}

/** `links` has one entry for each edge of the graph, between the ids of parts. */
export function overviewOf(
  parts: PartSummary[],
  links: GraphEdge[],
  view: { id: string; title: string; inOrder?: boolean },
  tier = 1,
): DiagramView[] {
  if (parts.length <= VIEW_NODES) return [drawParts(parts, links, view)];

  const chapters = evenRuns(parts, VIEW_NODES).map((members, index) => ({
    id: `${view.id}--${tier}-${index + 1}`,
    group:
      listSome(
        members.flatMap(({ group }) => group ?? []),
        2,
      ) || undefined,
    names: [...members.map(({ names }) => names[0]), ...members.flatMap(({ names }) => names.slice(1))],
    members,
  }));
  const chapterOf = new Map(chapters.flatMap(({ id, members }) => members.map((part) => [part.id, id] as const)));
  const between = links.map(({ from, to }) => ({ from: chapterOf.get(from) ?? '', to: chapterOf.get(to) ?? '' }));
  return [
    ...overviewOf(chapters, between, view, tier + 1),
    ...chapters.map(({ id, group, names, members }) =>
      drawParts(members, links, { ...view, id, title: group ?? listSome(names, 2) }),
    ),
  ];
}

function drawParts(
  parts: PartSummary[],
  links: GraphEdge[],
  { id, title, inOrder }: { id: string; title: string; inOrder?: boolean },
): DiagramView {
  const nodes = parts.map(({ id, group, names }): BoxNode => ({
    id,
    view: id,
    shape: 'part',
    label: group ?? names[0],
    details: group
      ? [...names.slice(0, names.length > 2 ? 1 : 2), ...(names.length > 2 ? [listSome(names.slice(1), 1)] : [])]
      : [`+${names.length - 1}`],
  }));
  const ids = new Set(parts.map((part) => part.id));
  const bundles = parallelEdges(links.filter(({ from, to }) => from !== to && ids.has(from) && ids.has(to)));
  const edges = strongestEdges(
    bundles.map(({ 0: link, length }) => ({ ...link, weight: length, label: String(length) })),
    parts.length,
  );
  const shown =
    edges.length < bundles.length ? `${title} (the ${edges.length} strongest of ${bundles.length} links)` : title;
  return drawView({ id, title: shown, nodes, edges }, boxNotation(inOrder ? 'TB' : 'LR'));
}
