import type { ShaderEntryPoint, ShaderStage } from '../../model/shader.ts';
import type { Preprocessed } from '../preprocess/preprocess.ts';
import type { Symbols } from '../symbols.ts';
import { findAttribute, type FunctionDeclaration } from '../syntax/tree.ts';
import type { Resource } from './resources.ts';
import { functionInterface, globalInterface } from './stage-variables.ts';
import { Usage, type UsageIndex } from './usage.ts';

/** Inactive code with one of these may declare inputs or outputs. */
const INTERFACE_WORDS = { wgsl: ['location'], hlsl: [':'], glsl: ['in', 'out', 'varying', 'attribute', 'include'] };

export interface Reflection {
  symbols: Symbols;
  source: Preprocessed;
  usage: UsageIndex;
  resources: Resource[];
}

export function describeEntryPoint(
  declaration: FunctionDeclaration,
  stage: ShaderStage,
  reflection: Reflection,
): ShaderEntryPoint {
  const { symbols, source, resources } = reflection;
  const { name, line } = declaration;
  const usage = new Usage();
  // Other heads of the same name are alternatives that share its body.
  for (const head of symbols.named('function', name)) usage.calls.add(head);
  reflection.usage.close(usage);
  const { inputs, outputs, partial } =
    symbols.language === 'glsl'
      ? globalInterface(stage === 'vertex', usage, symbols)
      : functionInterface(declaration, symbols);
  const mayDiffer = partial || INTERFACE_WORDS[symbols.language].some((word) => source.inactive.has(word));
  return {
    name,
    stage,
    ...symbols.lines.place(line),
    inputs,
    outputs,
    bindings: [...new Set(resources.filter((resource) => isUsed(resource, usage)).map(({ binding }) => binding.name))],
    constants: resources.flatMap((resource) => constantsOf(resource, usage, true)),
    ...(stage === 'compute' && { workgroupSize: workgroupSize(declaration, symbols) }),
    ...(mayDiffer && { partial: true }),
  };
}

export function isUsed({ variable, layout }: Resource, { names }: Usage): boolean {
  return variable === undefined ? (layout?.fields.some(({ name }) => names.has(name)) ?? false) : names.has(variable);
}

/** The fields of a resource that `usage` reads, or those that it does not. */
export function constantsOf(
  { variable, layout, whole }: Resource,
  { reads }: Usage,
  read: boolean,
): ShaderEntryPoint['constants'] {
  if (!layout) return [];
  const roots = new Set([...reads].map((path) => path.split('.')[0]));
  const isRead = (field: string): boolean =>
    variable === undefined || whole ? roots.has(field) : reads.has(variable) || reads.has(`${variable}.${field}`);
  const names = new Set(layout.fields.map(({ name }) => name));
  return [...names].filter((field) => isRead(field) === read).map((field) => ({ layout: layout.id, field }));
}

function workgroupSize({ attributes }: FunctionDeclaration, symbols: Symbols): (number | null)[] {
  const defaults = symbols.all('defaults').flatMap((declaration) => declaration.attributes);
  const listed = findAttribute(attributes, 'workgroup_size') ?? findAttribute(attributes, 'numthreads');
  return ['x', 'y', 'z'].map((axis, index) => {
    if (findAttribute(defaults, `local_size_${axis}_id`)) return null;
    const written = listed?.args[index] ?? findAttribute(defaults, `local_size_${axis}`)?.args[0];
    const size = written ? symbols.count(written) : 1;
    return typeof size === 'number' ? size : null;
  });
}
