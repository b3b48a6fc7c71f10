import type { Place } from '../analyzer/model/source.ts';

export const DIAGRAM_KINDS = ['class', 'er', 'modules', 'dataflow', 'state', 'flowchart', 'frame'] as const;
export type DiagramKind = (typeof DIAGRAM_KINDS)[number];

export interface ViewNode extends Partial<Place> {
  /** Its generated id in the Mermaid text. */
  id: string;
  label: string;
  /** The id of the type, function, module or store that it shows. */
  subject?: string;
  /** The id of another view of the same diagram, which shows this node in full. */
  view?: string;
}

/** One picture, small enough to read. */
export interface DiagramView {
  /** Unique in its diagram, and safe in a file name or a URL. */
  id: string;
  title: string;
  mermaid: string;
  nodes: ViewNode[];
}

/** One view, or an overview followed by its parts. */
export interface Diagram {
  kind: DiagramKind;
  title: string;
  /** Empty where there is nothing to show. */
  views: DiagramView[];
  /** Why there is nothing to show. */
  emptyReason?: string;
}

export interface DiagramOptions {
  /** A name or id: show that thing with its neighbours. */
  focus?: string;
  /** The id of a level-1 module: show only what it holds. */
  module?: string;
  /** Data flow 0, 1 or 2; modules 1 or 2. Default: every level, linked, or the finest alone if it fits one view. */
  level?: 0 | 1 | 2;
}

export function diagramOf(kind: DiagramKind, title: string, views: DiagramView[], emptyReason: string): Diagram {
  return views.length > 0 ? { kind, title, views } : { kind, title, views, emptyReason };
}
