import type { FlowStep } from '../analyzer/model/flow.ts';
import type { Model } from '../analyzer/model/model.ts';
import type { Place } from '../analyzer/model/source.ts';
import type { DiagramOptions, DiagramView } from './diagram.ts';
import { type BoxEdge, type BoxNode, boxNotation } from './graph/box-notation.ts';
import { scopeGraph } from './graph/scope.ts';
import { splitViews } from './graph/split-views.ts';

/** A host function or a shader function. */
export interface Routine extends Place {
  id: string;
  name: string;
  /** Its module's id, or its shader's name. */
  group: string;
  calls: { to: string; virtual?: boolean }[];
  flow: FlowStep[];
}

/** A shader function that reaches several shaders through an include is listed once. */
export function routinesOf({ functions, shaders }: Model): Routine[] {
  const routines = new Map<string, Routine>();
  for (const { id, qualifiedName, module, file, line, calls, flow } of functions) {
    routines.set(id, { id, name: qualifiedName, group: module, file, line, calls, flow });
  }
  for (const shader of shaders) {
    const idOf = ({ file, line, name }: Place & { name: string }): string => `${file}:${line}#${name}`;
    for (const routine of shader.functions) {
      const calls = shader.functions
        .filter(({ name }) => routine.calls.includes(name))
        .map((callee) => ({ to: idOf(callee) }));
      routines.set(idOf(routine), { ...routine, id: idOf(routine), group: shader.name, calls });
    }
  }
  return [...routines.values()];
}

/** Who calls whom. `viewOf` links a function to a view of its own. */
export function callGraphViews(
  model: Model,
  options: DiagramOptions,
  viewOf: Map<string, string> = new Map(),
): DiagramView[] {
  const routines = routinesOf(model);
  const edges = routines.flatMap(({ id, calls }) =>
    calls.map(({ to, virtual }): BoxEdge => ({ from: id, to, style: virtual ? 'dotted' : undefined })),
  );
  const joined = new Set(edges.flatMap(({ from, to }) => [from, to]));
  const nodes = routines
    .filter(({ id }) => joined.has(id) || (edges.length > 0 && viewOf.has(id)))
    .map(({ id, name, group, file, line }): BoxNode => ({
      id,
      subject: id,
      label: name,
      group,
      file,
      line,
      shape: 'rounded',
      view: viewOf.get(id),
    }));
  const { graph, outsiders } = scopeGraph({ nodes, edges }, options);
  return splitViews(graph, boxNotation('LR'), { id: 'calls', title: 'Calls', outsiders });
}
