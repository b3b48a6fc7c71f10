/** What a guide can refer to by name. */
import type { Layout } from '../../analyzer/model/layout.ts';
import type { Model } from '../../analyzer/model/model.ts';
import type { ShaderFunction, ShaderModel } from '../../analyzer/model/shader.ts';
import type { FunctionModel, Member, TypeModel } from '../../analyzer/model/structure.ts';
import { addTo } from '../../platform/multimap.ts';

export type Thing =
  | { is: 'type'; type: TypeModel }
  | { is: 'function'; fn: FunctionModel }
  | { is: 'member'; type: TypeModel; member: Member }
  | { is: 'shader'; shader: ShaderModel }
  | { is: 'shader-function'; shader: ShaderModel; fn: ShaderFunction }
  | { is: 'layout'; layout: Layout }
  | { is: 'module' | 'file' | 'entity' | 'data-node' | 'state' | 'frame'; id: string };

/** What each kind of embed can show, in order of preference. */
export const EMBEDS = new Map<string, { shows: Thing['is'][]; nameOptional?: true }>([
  ['class', { shows: ['type', 'module'], nameOptional: true }],
  ['er', { shows: ['entity', 'module'], nameOptional: true }],
  ['modules', { shows: ['module', 'file'], nameOptional: true }],
  ['dataflow', { shows: ['data-node', 'module'], nameOptional: true }],
  ['state', { shows: ['state'], nameOptional: true }],
  ['flowchart', { shows: ['function', 'shader-function'] }],
  ['frame', { shows: ['frame'], nameOptional: true }],
  ['layout', { shows: ['layout'] }],
  ['source', { shows: ['function', 'shader-function', 'shader'] }],
  ['case', { shows: [] }],
]);

/** What a `symbol:` link, or a name in backticks, can lead to. */
export const LINKABLE: Thing['is'][] = ['type', 'function', 'member', 'layout', 'shader', 'shader-function', 'module'];

const indexes = new WeakMap<Model, Map<string, Thing[]>>();

/** Everything by each of its names, made once for a Model. */
export function thingsByName(model: Model): Map<string, Thing[]> {
  if (!indexes.has(model)) indexes.set(model, indexNames(model));
  return indexes.get(model)!;
}

/** The things with a name, of the first of `kinds` that has any. */
export function lookUp(model: Model, name: string, kinds: Thing['is'][]): Thing[] {
  const namesakes = thingsByName(model).get(name.replace(/\(\)$/, '')) ?? [];
  const kind = kinds.find((wanted) => namesakes.some(({ is }) => is === wanted));
  return namesakes.filter(({ is }) => is === kind);
}

function indexNames(model: Model): Map<string, Thing[]> {
  const things = new Map<string, Thing[]>();
  const add = (thing: Thing, ...names: string[]): void => new Set(names).forEach((name) => addTo(things, name, thing));
  for (const type of model.types) {
    add({ is: 'type', type }, type.name, type.qualifiedName);
    for (const member of type.members) add({ is: 'member', type, member }, `${type.name}.${member.name}`);
  }
  for (const fn of model.functions) add({ is: 'function', fn }, fn.qualifiedName);
  // A method answers to its bare name only after any function that has no other.
  for (const fn of model.functions) if (fn.name !== fn.qualifiedName) add({ is: 'function', fn }, fn.name);
  // What was written comes before what was emitted from it; what was emitted has the values, so its layouts come first.
  const emitted = model.shaders.filter(({ origin }) => origin === 'capture');
  for (const shader of [...model.shaders.filter(({ origin }) => origin !== 'capture'), ...emitted]) {
    add({ is: 'shader', shader }, shader.name);
    for (const fn of shader.functions) add({ is: 'shader-function', shader, fn }, fn.name, `${shader.name}.${fn.name}`);
  }
  const bound = new Set(emitted.flatMap(({ layouts }) => layouts));
  const rank = ({ id, side }: Layout): number => (bound.has(id) ? 0 : side === 'shader' ? 1 : 2);
  for (const layout of model.layouts.toSorted((a, b) => rank(a) - rank(b))) add({ is: 'layout', layout }, layout.name);
  for (const { id, name, level, files } of model.modules) {
    if (level === 1) add({ is: 'module', id }, name);
    else add({ is: 'file', id }, name, ...files);
  }
  for (const { id, name } of model.entityModel.entities) add({ is: 'entity', id }, name);
  for (const { id, name } of model.dataFlow.nodes) add({ is: 'data-node', id }, name);
  for (const { id, name, type } of model.stateMachines)
    add({ is: 'state', id }, name, type, name.replace(/\.[^.]*$/, ''));
  for (const { id, name } of model.frames) add({ is: 'frame', id }, name);
  return things;
}
