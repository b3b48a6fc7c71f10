import { factsOf } from '../../hosts/test-support/facts-of.ts';
import type { HostModel } from '../../model/model.ts';
import type { FunctionModel } from '../../model/structure.ts';
import type { AnalysisContext } from '../../options.ts';
import { deriveHostModel } from '../host-model.ts';

/** The host model of small inline sources, by path. */
export async function modelOf(
  files: Record<string, string>,
  settings: Partial<AnalysisContext> = {},
): Promise<HostModel> {
  const { facts, sources, context } = await factsOf(files, settings);
  return deriveHostModel(facts, sources, context);
}

/** An id without its file. */
export function short(id: string): string {
  return id.slice(id.indexOf('#') + 1);
}

export function functionNamed(model: HostModel, qualifiedName: string): FunctionModel {
  const found = model.functions.find((candidate) => candidate.qualifiedName === qualifiedName);
  if (!found) throw new Error(`There is no function ${qualifiedName}.`);
  return found;
}

/** What a function calls; `?` marks a possible target and `&` a callback. */
export function callsOf(model: HostModel, qualifiedName: string): string[] {
  const { calls } = functionNamed(model, qualifiedName);
  return calls.map(({ to, virtual, callback }) => `${callback ? '&' : ''}${short(to)}${virtual ? '?' : ''}`);
}

export function relationsOf({ relations }: HostModel): string[] {
  return relations.map(({ from, to, kind, field, cardinality }) =>
    [short(from), kind, short(to), field, cardinality].filter(Boolean).join(' '),
  );
}

export function flowsOf({ dataFlow: { nodes, flows } }: HostModel): string[] {
  const names = new Map(nodes.map(({ id, name, role, kind }) => [id, role === 'process' ? name : `[${kind} ${name}]`]));
  return flows.map(({ from, to, data }) => `${names.get(from)} > ${names.get(to)}: ${data.join(', ')}`);
}

export function transitionsOf({ stateMachines }: HostModel): string[] {
  return stateMachines.flatMap(({ transitions }) =>
    transitions.map(
      ({ from, to, trigger, guard }) => `${from ?? 'any'} > ${to}: ${trigger}${guard ? ` [${guard}]` : ''}`,
    ),
  );
}
