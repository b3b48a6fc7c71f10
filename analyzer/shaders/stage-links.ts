/** Which stages surely run one after the other, and whether the first gives what the second takes. */
import { posix } from 'node:path';
import type { ShaderEntryPoint, ShaderModel, ShaderStage, StageVariable } from '../model/shader.ts';
import type { ShaderLanguage } from '../model/source.ts';

export interface Stage {
  shader: ShaderModel;
  entry: ShaderEntryPoint;
}

export interface StageLink {
  from: Stage;
  to: Stage;
  /** A technique's pass names both, so no other stage can stand in for `from`. */
  declared: boolean;
}

const PIPELINE: ShaderStage[] = ['vertex', 'hull', 'domain', 'geometry', 'fragment'];
const STAGE_WORD = /(?<![a-z])(vert(ex)?|frag(ment)?|pixel|geom(etry)?|tes[ce]?|tcs|hull|domain|[vfpg]sh?)(?![a-z])/g;

/** Stages belong together in a pass, where files named alike hold one of each, or behind a shader's one vertex stage. */
export function linkStages(shaders: ShaderModel[]): StageLink[] {
  const groups = new Map<string, Stage[]>();
  const links: StageLink[] = [];
  for (const shader of shaders) {
    const stages = shader.entryPoints.filter(({ stage }) => stage !== 'compute').map((entry) => ({ shader, entry }));
    for (const pass of shader.passes)
      links.push(
        ...chain(
          stages.filter(({ entry }) => pass.includes(entry.name)),
          true,
        ),
      );
    if (shader.passes.length > 0) continue;
    const group = new Set(stages.map(({ entry }) => entry.stage)).size > 1 ? shader.id : familyOf(shader);
    groups.set(group, [...(groups.get(group) ?? []), ...stages]);
  }
  return [...links, ...[...groups.values()].flatMap((stages) => chain(stages, false))];
}

/** The same for `sky.vert` and `sky.frag`, for `SkyVS.hlsl` and `SkyPS.hlsl`, and for such strings in one file. */
function familyOf({ origin, language, file, name, hostType, id }: ShaderModel): string {
  if (origin === 'capture') return id;
  const stem = name
    .replace(/([a-z\d])([A-Z])/g, '$1_$2')
    .toLowerCase()
    .replace(STAGE_WORD, '');
  return JSON.stringify([language, origin === 'file' ? posix.dirname(file) : file, hostType, stem]);
}

function chain(stages: Stage[], declared: boolean): StageLink[] {
  const fragments = stages.filter(({ entry }) => entry.stage === 'fragment');
  const [vertex, ...others] = stages.filter(({ entry }) => entry.stage !== 'fragment');
  if (
    vertex?.entry.stage === 'vertex' &&
    others.length === 0 &&
    fragments.every(({ shader }) => shader === vertex.shader)
  )
    return fragments.map((to) => ({ from: vertex, to, declared }));
  if (new Set(stages.map(({ entry }) => entry.stage)).size < stages.length) return [];
  const ordered = PIPELINE.flatMap((stage) => stages.filter(({ entry }) => entry.stage === stage));
  const links = ordered.slice(1).map((to, index) => ({ from: ordered[index], to, declared }));
  // A domain shader also takes the patch constants, which no entry point outputs.
  return links.filter(({ to }) => to.entry.stage !== 'domain');
}

/** The inputs of `to` that `from` does not output as they are declared, each as a clause of a sentence. */
export function unmetInputs(from: ShaderEntryPoint, to: ShaderEntryPoint, language: ShaderLanguage): string[] {
  return to.inputs.filter(needsOutput).flatMap((input) => {
    // HLSL links by location under Vulkan, and by semantic under Direct3D.
    const located = from.outputs.find(({ location }) => location !== undefined && location === input.location);
    const output = located ?? from.outputs.find((candidate) => feeds(candidate, input, language));
    const label = input.location === undefined ? input.semantic : `location ${input.location}`;
    const subject = label ? `${input.name} (${label})` : input.name;
    if (!output) return [`${subject}, which ${describeStage(from)} does not output`];
    if (!typesAgree(output, input, language)) {
      return [`${subject} as ${input.type}, but ${describeStage(from)} outputs ${output.type}`];
    }
    if (language !== 'wgsl' || interpolationOf(output) === interpolationOf(input)) return [];
    return [
      `${subject} with the interpolation ${interpolationOf(input)}, but ${describeStage(from)} has ${interpolationOf(output)}`,
    ];
  });
}

export function describeStage({ stage, name }: ShaderEntryPoint): string {
  return `the ${stage} stage ${name}`;
}

function needsOutput({ builtin, unused, semantic }: StageVariable): boolean {
  return !builtin && !unused && !/^(VPOS|VFACE|POSITION0?)$/i.test(semantic ?? '');
}

function feeds(output: StageVariable, input: StageVariable, language: ShaderLanguage): boolean {
  if (language === 'hlsl') {
    const [given, wanted] = [output, input].map(({ semantic = '' }) => /^(.*?)(\d*)$/.exec(semantic.toUpperCase())!);
    const after = Number(wanted[2]) - Number(given[2]);
    // An array or a matrix also takes the semantics that follow its own.
    return given[1] === wanted[1] && (after === 0 || (after > 0 && /\[|\dx\d|^matrix/.test(output.type)));
  }
  const areLocated = output.location !== undefined && input.location !== undefined;
  return language === 'glsl' && !areLocated && output.name === input.name;
}

function typesAgree(output: StageVariable, input: StageVariable, language: ShaderLanguage): boolean {
  const [given, wanted] = [output, input].map(({ type }) => shapeOf(type, language));
  if (!given || !wanted) return true;
  // Direct3D lets a stage take fewer components than it is given. So do Vulkan and OpenGL, between two locations.
  const mayNarrow =
    language === 'hlsl' ||
    (language === 'glsl' && output.location !== undefined && input.location !== undefined && wanted.length > 1);
  return given.scalar === wanted.scalar && (mayNarrow ? given.length >= wanted.length : given.length === wanted.length);
}

/** Of a scalar or vector, or an array of them: the stages after the vertex stage take an array of its outputs. */
function shapeOf(type: string, language: ShaderLanguage): { scalar: string; length: number } | undefined {
  const element = type.replace(/\[.*/, '');
  if (language === 'wgsl') {
    const match = /^(?:vec(\d))?<?([fiu]32|f16|[fiuh])>?$/.exec(element);
    return match ? { scalar: match[2] === 'f16' ? 'h' : match[2][0], length: Number(match[1] ?? 1) } : undefined;
  }
  const match = /^(?:(float|half|min16float|u?int)|([iu]?)vec)([1-4])?$/.exec(element);
  if (!match) return undefined;
  const initial = (match[1] ?? match[2])[0];
  const isInteger = initial === 'i' || initial === 'u';
  return { scalar: !isInteger ? 'f' : language === 'hlsl' ? 'i' : initial, length: Number(match[3] ?? 1) };
}

function interpolationOf({ interpolation = 'perspective' }: StageVariable): string {
  return interpolation.replace(/, (center|first)$/, '');
}
