import type { StateMachine } from '../analyzer/model/behaviour.ts';
import type { Model } from '../analyzer/model/model.ts';
import { type Diagram, type DiagramOptions, type DiagramView, diagramOf } from './diagram.ts';
import { outlined } from './graph/draw-view.ts';
import { type GraphEdge, type GraphNode, type Notation, parallelEdges } from './graph/graph.ts';
import { escapeLabel, listSome, nameMaker, shorten } from './graph/mermaid-text.ts';
import { matching } from './graph/scope.ts';
import { splitViews } from './graph/split-views.ts';

type StateNode = GraphNode & { initial?: boolean };

const ANY = 'any';
const stateId = (state: string): string => `state ${state}`;

/** One view for each machine, the richest first. */
export function stateDiagram({ stateMachines }: Model, { focus, module }: DiagramOptions): Diagram {
  let machines = stateMachines.filter((machine) => module === undefined || machine.module === module);
  if (focus !== undefined) {
    const named = matching(machines, focus, ({ name }) => name);
    machines =
      named.length > 0
        ? named
        : machines.filter(({ name, owner, type }) => name.startsWith(`${focus}.`) || owner === focus || type === focus);
  }
  const makeId = nameMaker('state-', '-');
  const views = machines
    .toSorted((a, b) => b.transitions.length - a.transitions.length)
    .flatMap((machine) => machineViews(machine, makeId(machine.name)));
  return diagramOf('state', 'States', views, 'No field of an enum or string-union type changes its value.');
}

function machineViews({ name, states, initial, transitions, file, line }: StateMachine, id: string): DiagramView[] {
  const all = new Set([...states, ...transitions.flatMap(({ from, to }) => [from ?? to, to])]);
  const nodes = [...all].map((state): StateNode => {
    // A state links to the first place that enters it.
    const place = transitions.find(({ to }) => to === state) ?? { file, line };
    return { id: stateId(state), label: state, file: place.file, line: place.line, initial: state === initial };
  });
  if (transitions.some(({ from }) => from === null)) nodes.push({ id: ANY, label: ANY, file, line });
  const moves = transitions.map(({ from, to, trigger, guard }) => ({
    from: from === null ? ANY : stateId(from),
    to: stateId(to),
    label: guard ? `${trigger} [${shorten(guard, 40)}]` : trigger,
  }));
  const edges = parallelEdges(moves).map((bundle) => ({
    ...bundle[0],
    label: listSome(
      bundle.map(({ label }) => label),
      3,
    ),
  }));
  return splitViews({ nodes, edges }, stateNotation, { id, title: name });
}

const stateNotation: Notation<StateNode, GraphEdge> = {
  signpost: (name, text) => `state "${text}" as ${name}`,
  view: (nodes, edges) => [
    'stateDiagram-v2',
    ...nodes.map(({ node, name }) => `state "${escapeLabel(node.label)}" as ${name}`),
    ...nodes.filter(({ node, guest }) => node.initial && !guest).map(({ name }) => `[*] --> ${name}`),
    ...edges.map(({ edge, from, to }) => `${from} --> ${to} : ${escapeLabel(edge.label ?? '')}`),
    ...nodes.filter(({ node }) => node.id === ANY).map(({ name }) => outlined(name)),
  ],
};
