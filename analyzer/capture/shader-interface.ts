/** What a captured shader declares, and which of it a pipeline uses. */
import type { Layout } from '../model/layout.ts';
import { reflectWgsl } from '../shaders/reflect-wgsl.ts';
import type { CapturedPipeline, CapturedShader, CapturedStage, DrawBinding } from './format.ts';

export type StageName = 'vertex' | 'fragment' | 'compute';

export interface ShaderVariable extends Pick<
  DrawBinding,
  'group' | 'binding' | 'name' | 'kind' | 'writable' | 'writeOnly'
> {
  type: string;
  /** For a buffer. */
  layout?: Layout;
}

/** What it takes to read a block's bytes. */
export type BlockVariable = Pick<ShaderVariable, 'name' | 'type' | 'layout'>;

type Reflection = ReturnType<typeof reflectWgsl>;

const reflections = new WeakMap<CapturedShader, Reflection>();

export function shaderInterface(shader: CapturedShader): Reflection {
  const reflection = reflections.get(shader) ?? reflectWgsl(shader.code);
  reflections.set(shader, reflection);
  return reflection;
}

export function stagesOf(pipeline: CapturedPipeline): [StageName, CapturedStage][] {
  return (['vertex', 'fragment', 'compute'] as const).flatMap((name) => {
    const stage = pipeline[name];
    return stage ? [[name, stage] as [StageName, CapturedStage]] : [];
  });
}

/** The variables that a pipeline's entry points use, by group and binding. Of two at one place, the earlier stage's. */
export function pipelineVariables(pipeline: CapturedPipeline, shaders: CapturedShader[]): ShaderVariable[] {
  const variables = new Map<string, ShaderVariable>();
  for (const [, stage] of stagesOf(pipeline)) {
    const shader = shaders.find(({ id }) => id === stage.shader);
    for (const variable of shader ? stageVariables(shaderInterface(shader), stage.entryPoint) : []) {
      const place = `${variable.group} ${variable.binding}`;
      const first = variables.get(place) ?? variable;
      variables.set(place, variable.writable ? { ...first, writable: true } : first);
    }
  }
  return [...variables.values()].sort((a, b) => a.group - b.group || a.binding - b.binding);
}

/** The `var<immediate>` that a pipeline uses, which alone has no group. Of two, the earlier stage's. */
export function immediateVariable(pipeline: CapturedPipeline, shaders: CapturedShader[]): BlockVariable | undefined {
  for (const [, stage] of stagesOf(pipeline)) {
    const shader = shaders.find(({ id }) => id === stage.shader);
    const reflection = shader && shaderInterface(shader);
    const used = reflection?.entryPoints.find(({ name }) => name === stage.entryPoint)?.bindings;
    const found = reflection?.bindings.find(({ name, group }) => group === undefined && used?.includes(name));
    if (found)
      return { name: found.name, type: found.type, layout: reflection?.layouts.find(({ id }) => id === found.layout) };
  }
  return undefined;
}

function stageVariables(
  { entryPoints, bindings, layouts, problems }: Reflection,
  entryPoint: string,
): ShaderVariable[] {
  // Where some of the text did not parse, a use may have been missed.
  const used = problems.length === 0 ? entryPoints.find(({ name }) => name === entryPoint)?.bindings : undefined;
  return bindings.flatMap(({ name, kind, type, group, binding, access, layout }) => {
    if (group === undefined || binding === undefined || (used && !used.includes(name))) return [];
    const writable = kind.startsWith('storage') && (access === 'write' || access === 'read-write');
    return {
      group,
      binding,
      name,
      kind: type === 'texture_external' ? 'external-texture' : kind,
      ...(writable && { writable }),
      ...(access === 'write' && { writeOnly: true as const }),
      type,
      layout: layouts.find(({ id }) => id === layout),
    };
  });
}

/** Finds a capture's pipelines by id, with their variables, reflecting each once. */
export function variablesByPipeline(capture: {
  pipelines: CapturedPipeline[];
  shaders: CapturedShader[];
}): (pipeline: string) => ShaderVariable[] {
  const pipelines = new Map(capture.pipelines.map((pipeline) => [pipeline.id, pipeline]));
  const known = new Map<string, ShaderVariable[]>();
  return (id) => {
    const pipeline = pipelines.get(id);
    const variables = known.get(id) ?? (pipeline ? pipelineVariables(pipeline, capture.shaders) : []);
    known.set(id, variables);
    return variables;
  };
}
