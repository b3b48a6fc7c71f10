import type { Model } from '../analyzer/model/model.ts';
import { callGraphViews, type Routine, routinesOf } from './call-graph.ts';
import { controlFlowGraph, type FlowSubject } from './control-flow.ts';
import { type Diagram, type DiagramOptions, type DiagramView, diagramOf } from './diagram.ts';
import { boxNotation } from './graph/box-notation.ts';
import { VIEW_NODES } from './graph/draw-view.ts';
import { nameMaker } from './graph/mermaid-text.ts';
import { matching } from './graph/scope.ts';
import { splitViews } from './graph/split-views.ts';

const EMPTY = 'No function with a body was found.';

/** The control flow of one host or shader function. */
export function flowchartDiagram(subject: FlowSubject): Diagram {
  return diagramOf('flowchart', subject.title, flowViews(subject, 'flow'), EMPTY);
}

/**
 * With a focus, the control flow of each function of that name. Without, the call graph; and where the functions are
 * few, the control flow of those that branch.
 */
export function flowchartsOf(model: Model, options: DiagramOptions): Diagram {
  const routines = routinesOf(model).filter(({ group }) => options.module === undefined || group === options.module);
  const makeId = nameMaker('flow-', '-');
  const draw = (routine: Routine): DiagramView[] =>
    flowViews({ ...routine, title: routine.name }, makeId(routine.name));
  if (options.focus !== undefined) {
    const views = matching(routines, options.focus, ({ name }) => name).flatMap(draw);
    return diagramOf('flowchart', options.focus, views.length > 0 ? views : callGraphViews(model, options), EMPTY);
  }
  const written = routines.filter(({ flow }) => flow.length > 0);
  const branching = written.filter(({ flow }) => flow.some(({ kind }) => kind !== 'action' && kind !== 'return'));
  const hasCalls = routines.some(({ calls }) => calls.length > 0);
  const charted = hasCalls ? (branching.length <= VIEW_NODES ? branching : []) : written;
  const charts = charted.map(draw);
  const calls = callGraphViews(model, options, new Map(charted.map(({ id }, index) => [id, charts[index][0].id])));
  return diagramOf('flowchart', 'Functions', [...calls, ...charts.flat()], EMPTY);
}

function flowViews(subject: FlowSubject, id: string): DiagramView[] {
  return splitViews(controlFlowGraph(subject), boxNotation('TB'), { id, title: subject.title, inOrder: true });
}
