/** Boxes and arrows: Mermaid's `flowchart` grammar. */
import { groupBy } from '../../platform/multimap.ts';
import { type GraphEdge, type GraphNode, type Notation, type Placed } from './graph.ts';
import { escapeLabel } from './mermaid-text.ts';

const SHAPES = {
  box: ['[', ']'],
  rounded: ['(', ')'],
  terminal: ['([', '])'],
  decision: ['{{', '}}'],
  store: ['[(', ')]'],
  external: ['[/', '/]'],
  part: ['[[', ']]'],
} as const;

export interface BoxNode extends GraphNode {
  shape: keyof typeof SHAPES;
  /** More lines, under the label. */
  details?: string[];
  /** The title of a frame drawn round it and its fellows. */
  frame?: string;
}

export interface BoxEdge extends GraphEdge {
  style?: 'dotted' | 'thick';
}

const ARROWS = { solid: '-->', dotted: '-.->', thick: '==>' };

export function boxNotation(direction: 'TB' | 'LR'): Notation<BoxNode, BoxEdge> {
  return {
    signpost: (name, text) => `${name}[["${text}"]]`,
    view(nodes, edges) {
      const lines = [`flowchart ${direction}`];
      let frames = 0;
      for (const [frame, members] of groupBy(nodes, ({ node }) => node.frame)) {
        if (frame === undefined) lines.push(...members.map(box));
        else lines.push(`subgraph frame${++frames}["${escapeLabel(frame)}"]`, ...members.map(box), 'end');
      }
      for (const { edge, from, to } of edges) {
        lines.push(
          `${from} ${ARROWS[edge.style ?? 'solid']}${edge.label ? `|"${escapeLabel(edge.label, 80)}"|` : ''} ${to}`,
        );
      }
      return lines;
    },
  };
}

function box({ node, name, guest }: Placed<BoxNode>): string {
  const [open, close] = SHAPES[node.shape];
  const text = [node.label, ...(guest ? [] : (node.details ?? []))].map((line) => escapeLabel(line));
  return `${name}${open}"${text.join('<br>')}"${close}`;
}
