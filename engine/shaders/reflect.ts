/**
 * Reads a shader's interface out of its own text. The WGSL is thus the only definition of every binding and every
 * struct: the host keeps no second copy that could drift from it.
 */
import { type VariableInfo, WgslReflect } from 'wgsl_reflect/wgsl_reflect.module.js';
import { causeOf, EngineError } from '../engine-error.ts';

/** Where one member of a uniform struct lies, in bytes, under WGSL's packing rules. */
export interface ConstantField {
  readonly byteOffset: number;
  /** Of one element, where the member is an array. */
  readonly byteSize: number;
  /** 1 unless the member is an array. */
  readonly count: number;
  readonly scalar: 'f32' | 'i32' | 'u32';
}

export interface ConstantLayout {
  /** The struct's, as written in WGSL. */
  readonly name: string;
  readonly byteSize: number;
  readonly fields: ReadonlyMap<string, ConstantField>;
}

/**
 * A module-scope `var` that the host must fill. Draws name their resources by `name`, never by number.
 *
 * By this engine's custom, group 0 holds constants, which differ from draw to draw, and group 1 holds maps and
 * samplers, which many draws have in common. A run of like bodies then sets group 1 only once.
 */
export interface ShaderBinding {
  readonly name: string;
  readonly group: number;
  readonly entry: GPUBindGroupLayoutEntry;
  /** Present for a `var<uniform>`. */
  readonly constants?: ConstantLayout;
}

export interface ShaderInterface {
  /** In order of binding number, which is also the order in which WebGPU wants dynamic offsets. */
  readonly bindings: readonly ShaderBinding[];
  /** The `@location` of each vertex input, by its name. */
  readonly attributes: ReadonlyMap<string, number>;
  readonly vertexEntry: string;
  /** Absent in a shader that writes only depth or stencil. */
  readonly fragmentEntry?: string;
  /** The `@location` of each colour that the fragment stage writes. */
  readonly colorOutputs: readonly number[];
}

/** `label` is for errors. */
export function reflectShader(source: string, label: string): ShaderInterface {
  const { uniforms, storage, textures, samplers, entry } = parse(source, label);
  const [vertex] = entry.vertex;
  if (!vertex) throw new EngineError(`The shader "${label}" has no @vertex function.`);
  const bindings: ShaderBinding[] = [
    ...uniforms.map(uniformBinding),
    ...storage.map((variable) => binding(variable, { buffer: { type: 'read-only-storage' } })),
    ...textures.map((variable) => binding(variable, { texture: textureLayout(variable.type.getTypeName()) })),
    ...samplers.map((variable) => binding(variable, { sampler: { type: 'filtering' } })),
  ];
  // Built-ins, such as the vertex index, come from the GPU and not from a buffer.
  const inputs = vertex.inputs.filter((input) => input.locationType === 'location');
  const fragment = entry.fragment.at(0);
  const outputs = fragment?.outputs.filter((output) => output.locationType === 'location') ?? [];
  return {
    bindings: bindings.sort((a, b) => a.entry.binding - b.entry.binding),
    attributes: new Map(inputs.map((input) => [input.name, Number(input.location)])),
    vertexEntry: vertex.name,
    fragmentEntry: fragment?.name,
    colorOutputs: outputs.map((output) => Number(output.location)),
  };
}

function parse(source: string, label: string): WgslReflect {
  try {
    return new WgslReflect(source);
  } catch (error) {
    throw new EngineError(`The shader "${label}" does not parse: ${causeOf(error)}`);
  }
}

function binding(variable: VariableInfo, layout: Partial<GPUBindGroupLayoutEntry>): ShaderBinding {
  // Both stages see everything. Finer visibility would split shaders that could otherwise share a layout.
  const visibility = GPUShaderStage.VERTEX | GPUShaderStage.FRAGMENT;
  return { name: variable.name, group: variable.group, entry: { binding: variable.binding, visibility, ...layout } };
}

/** With a dynamic offset, one bind group serves every draw whose constants lie in the same buffer. */
function uniformBinding(variable: VariableInfo): ShaderBinding {
  const members = variable.members;
  if (!members) throw new EngineError(`The uniform "${variable.name}" must be a struct.`);
  const fields = members.map((member): [string, ConstantField] => [
    member.name,
    {
      byteOffset: member.offset,
      byteSize: member.isArray ? member.stride : member.size,
      count: member.isArray ? member.count : 1,
      scalar: scalarOf(member.type.getTypeName()),
    },
  ]);
  return {
    ...binding(variable, { buffer: { hasDynamicOffset: true, minBindingSize: variable.size } }),
    constants: { name: variable.type.name, byteSize: variable.size, fields: new Map(fields) },
  };
}

/** The component type, whether it is spelt out (`vec2<u32>`) or a suffix (`vec2u`). */
function scalarOf(typeName: string): ConstantField['scalar'] {
  if (/\b(u32|vec\du)\b/.test(typeName)) return 'u32';
  return /\b(i32|vec\di)\b/.test(typeName) ? 'i32' : 'f32';
}

/** A layout must say how a texture will be read, since not every format can be filtered. */
function textureLayout(typeName: string): GPUTextureBindingLayout {
  const multisampled = typeName.includes('multisampled');
  if (typeName.includes('depth')) return { sampleType: 'depth', multisampled };
  // The samples of one pixel can be loaded, but not filtered.
  const float = multisampled ? 'unfilterable-float' : 'float';
  return { sampleType: ({ f32: float, i32: 'sint', u32: 'uint' } as const)[scalarOf(typeName)], multisampled };
}
