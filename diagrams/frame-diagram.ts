import type { FrameGraph } from '../analyzer/model/frame.ts';
import { type Diagram, type DiagramOptions, type DiagramView, diagramOf } from './diagram.ts';
import { type BoxEdge, type BoxNode, boxNotation } from './graph/box-notation.ts';
import { groupBy } from '../platform/multimap.ts';
import { nameMaker } from './graph/mermaid-text.ts';
import { matching, scopeGraph } from './graph/scope.ts';
import { splitViews } from './graph/split-views.ts';

/** Kinds of draw that a pass's box lists. */
const PASS_LINES = 8;

/** The passes of one frame in order, between the resources that they read and write. */
export function frameDiagram(frame: FrameGraph): Diagram {
  return diagramOf('frame', frame.name, frameViews(frame, 'frame'), 'The frame has no pass.');
}

/** Every captured frame. A focus names a frame, or a pass or resource in any of them. */
export function frameDiagrams(frames: FrameGraph[], { focus }: DiagramOptions): Diagram {
  const named = focus === undefined ? frames : matching(frames, focus, ({ name }) => name);
  const makeId = nameMaker('frame-', '-');
  const views =
    named.length > 0
      ? named.flatMap((frame) => frameViews(frame, makeId(frame.name)))
      : frames.flatMap((frame) => frameViews(frame, makeId(frame.name), focus));
  return diagramOf('frame', 'Frames', views, 'No frame was captured: a frame graph needs a case or a capture file.');
}

function frameViews({ name, passes, resources }: FrameGraph, id: string, focus?: string): DiagramView[] {
  const unplaced = new Map(resources.map((resource) => [resource.id, resource]));
  const nodes: BoxNode[] = [];
  const edges: BoxEdge[] = [];
  const place = (ids: string[]): void => {
    for (const resource of ids.flatMap((resourceId) => unplaced.get(resourceId) ?? [])) {
      unplaced.delete(resource.id);
      nodes.push({
        id: resource.id,
        label: resource.label || resource.id,
        details: [resource.detail],
        shape: resource.kind === 'buffer' ? 'store' : 'external',
      });
    }
  };
  passes.forEach((pass, index) => {
    const node = `pass ${index}`;
    place(pass.reads);
    nodes.push({
      id: node,
      label: pass.label || pass.id,
      details: [`${index + 1}. ${pass.kind} pass`, ...drawLines(pass.draws)],
      shape: 'part',
    });
    place(pass.writes);
    if (index > 0) edges.push({ from: `pass ${index - 1}`, to: node, label: 'then', style: 'dotted' });
    for (const from of pass.reads) edges.push({ from, to: node });
    for (const to of pass.writes) edges.push({ from: node, to, style: 'thick' });
  });
  return splitViews(scopeGraph({ nodes, edges }, { focus }).graph, boxNotation('LR'), {
    id,
    title: name,
    inOrder: true,
  });
}

function drawLines(draws: FrameGraph['passes'][number]['draws']): string[] {
  const lines = [...groupBy(draws, ({ label, pipeline }) => label || pipeline)].map(([label, { length }]) =>
    length > 1 ? `${length} × ${label}` : label,
  );
  return lines.length <= PASS_LINES
    ? lines
    : [...lines.slice(0, PASS_LINES - 1), `… ${lines.length - PASS_LINES + 1} more`];
}
