/** Narrows a graph to what the options ask for. */
import type { DiagramOptions } from '../diagram.ts';
import { around, type Graph, type GraphEdge, type GraphNode } from './graph.ts';

/** The things that `focus` names: by id, else by whole name, else by the name's last part, else in any letter case. */
export function matching<Thing extends { id: string }>(
  things: Thing[],
  focus: string,
  nameOf: (thing: Thing) => string,
): Thing[] {
  const wanted = focus.replaceAll('::', '.');
  const tests: ((thing: Thing) => boolean)[] = [
    ({ id }) => id === focus,
    (thing) => nameOf(thing) === focus || nameOf(thing) === wanted,
    (thing) => nameOf(thing).endsWith(`.${wanted}`),
    (thing) => `.${nameOf(thing)}`.toLowerCase().endsWith(`.${wanted.toLowerCase()}`),
  ];
  for (const test of tests) {
    const found = things.filter(test);
    if (found.length > 0) return found;
  }
  return [];
}

/** A graph whose nodes' `group` is their module's id, cut down to a focus or a module, with the neighbours. */
export function scopeGraph<Node extends GraphNode, Edge extends GraphEdge>(
  graph: Graph<Node, Edge>,
  { focus, module }: DiagramOptions,
  nameOf: (node: Node) => string = ({ label }) => label,
): { graph: Graph<Node, Edge>; focused: Set<string>; outsiders: Set<string> } {
  if (focus === undefined && module === undefined) return { graph, focused: new Set(), outsiders: new Set() };
  const named = focus === undefined ? [] : matching(graph.nodes, focus, nameOf);
  const chosen = named.length > 0 ? named : graph.nodes.filter(({ group }) => group === (focus ?? module));
  const ids = new Set(chosen.map(({ id }) => id));
  const scoped = around(graph, ids);
  if (named.length > 0) return { graph: scoped, focused: ids, outsiders: new Set() };
  return {
    graph: scoped,
    focused: new Set(),
    outsiders: new Set(scoped.nodes.map(({ id }) => id).filter((id) => !ids.has(id))),
  };
}
