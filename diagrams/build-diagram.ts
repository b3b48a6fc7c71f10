import type { Model } from '../analyzer/model/model.ts';
import { classDiagram } from './class-diagram.ts';
import { dataflowDiagram } from './dataflow-diagram.ts';
import type { Diagram, DiagramKind, DiagramOptions } from './diagram.ts';
import { erDiagram } from './er-diagram.ts';
import { flowchartsOf } from './flowchart.ts';
import { frameDiagrams } from './frame-diagram.ts';
import { moduleDiagram } from './module-diagram.ts';
import { stateDiagram } from './state-diagram.ts';

const BUILDERS: Record<DiagramKind, (model: Model, options: DiagramOptions) => Diagram> = {
  class: classDiagram,
  er: erDiagram,
  modules: moduleDiagram,
  dataflow: dataflowDiagram,
  state: stateDiagram,
  flowchart: flowchartsOf,
  frame: (model, options) => frameDiagrams(model.frames, options),
};

/** A diagram of the Model, as Mermaid text. It has no views where there is nothing to show, or the focus names nothing. */
export function buildDiagram(model: Model, kind: DiagramKind, options: DiagramOptions = {}): Diagram {
  const diagram = BUILDERS[kind](model, options);
  if (diagram.views.length > 0 || options.focus === undefined) return diagram;
  return { ...diagram, emptyReason: `Nothing in the ${kind} diagram is named "${options.focus}".` };
}
