/** Ties one draw to its pipeline, its shaders' variables and the contents of what they read. */
import { callOf, INDIRECT_BYTES } from '../../../analyzer/capture/draw-calls.ts';
import type * as Format from '../../../analyzer/capture/format.ts';
import { pipelineVariables, type ShaderVariable, stagesOf } from '../../../analyzer/capture/shader-interface.ts';
import { whole } from '../extents.ts';
import type { BlobStore } from './blob-store.ts';
import { type BindGroupEntry, type Catalog, entriesOf } from './catalog.ts';
import type { DrawStep } from './encoder-state.ts';
import type { Memory, Wanted } from './memory.ts';
import { traced, type TracedObject } from './traced-object.ts';

const KINDS = new Map<string, Format.DrawCall['kind']>([
  ['draw', 'draw'],
  ['drawIndirect', 'draw'],
  ['drawIndexed', 'drawIndexed'],
  ['drawIndexedIndirect', 'drawIndexed'],
  ['dispatchWorkgroups', 'dispatch'],
  ['dispatchWorkgroupsIndirect', 'dispatch'],
]);

/** A bind group's entries by binding number, each with its place among the dynamic offsets. */
type GroupEntries = Map<number, BindGroupEntry & { dynamicIndex: number }>;

export class DrawResolver {
  private readonly variables = new Map<Format.CapturedPipeline, ShaderVariable[]>();
  private readonly groups = new Map<TracedObject, GroupEntries>();

  constructor(
    private readonly memory: Memory,
    private readonly catalog: Catalog,
    private readonly store: BlobStore,
  ) {}

  /** Adds to `wanted` what must be read back just before this draw, then marks what the draw writes. */
  resolve(step: DrawStep, defaults: Format.DynamicState | undefined, wanted: Wanted[]): Format.CapturedDraw {
    const kind = KINDS.get(step.method);
    if (!kind) throw new TypeError(`${step.method} is not supported`);
    if (!step.pipeline) throw new TypeError('a draw has no pipeline');
    const pipeline = this.catalog.pipelines.row(step.pipeline);
    const bound = this.variablesOf(pipeline).flatMap((variable) => {
      const entry = this.entryFor(variable, step);
      return entry ? [{ variable, entry }] : [];
    });
    const draw: Format.CapturedDraw = {
      label: step.debugGroup ?? pipeline.label,
      pipeline: pipeline.id,
      shaders: [...new Set(stagesOf(pipeline).map(([, { shader }]) => shader))],
      kind,
      ...this.arguments(step, kind, wanted),
      ...(step.bundle && { bundle: this.catalog.bundles.row(step.bundle).id }),
      bindGroups: step.bindGroups.flatMap((set, group) =>
        set ? [{ group, bindGroup: this.catalog.bindGroups.row(set.group).id, dynamicOffsets: set.offsets }] : [],
      ),
      // Nothing replays a dispatch, so of what it reads only the uniforms are worth fetching.
      bindings: bound.map(({ variable, entry }) =>
        this.binding(variable, entry, kind !== 'dispatch' || variable.kind === 'uniform' ? wanted : []),
      ),
      uniforms: [],
      ...this.geometry(step, pipeline, wanted),
      ...(step.immediates && { immediates: this.store.put(step.immediates) }),
      ...(defaults && { state: { ...defaults, ...step.dynamic } }),
    };
    draw.bindings.forEach(({ writable, buffer, view }, at) => {
      const { resource } = bound[at].entry;
      if (writable && buffer) this.memory.buffer(resource).markGpuWritten(buffer.offset, buffer.size);
      if (writable && view) this.memory.markViewWritten(resource);
    });
    return draw;
  }

  private arguments(
    { method, args }: DrawStep,
    kind: Format.DrawCall['kind'],
    wanted: Wanted[],
  ): Pick<Format.CapturedDraw, 'call' | 'indirect'> {
    if (!method.endsWith('Indirect')) {
      return {
        call: callOf(
          kind,
          args.map((value) => (value === undefined ? value : whole(value))),
        ),
      };
    }
    const range = { buffer: traced(args[0]), offset: whole(args[1]), size: INDIRECT_BYTES[kind] };
    return { indirect: this.memory.range(range, wanted) };
  }

  private geometry(
    { method, vertexBuffers, indexBuffer }: DrawStep,
    pipeline: Format.CapturedPipeline,
    wanted: Wanted[],
  ): Pick<Format.CapturedDraw, 'vertexBuffers' | 'indexBuffer'> {
    const ranges = (pipeline.vertex?.buffers ?? []).map((layout, slot) => {
      const bound = vertexBuffers[slot];
      return layout && bound ? this.memory.range(bound, wanted) : null;
    });
    if (!indexBuffer || !method.startsWith('drawIndexed')) return { vertexBuffers: ranges };
    return {
      vertexBuffers: ranges,
      indexBuffer: { ...this.memory.range(indexBuffer, wanted), format: indexBuffer.format },
    };
  }

  private binding(variable: ShaderVariable, entry: BindGroupEntry, wanted: Wanted[]): Format.DrawBinding {
    const { group, binding, name, kind, writable, writeOnly } = variable;
    const head = { group, binding, name, kind, ...(writable && { writable }), ...(writeOnly && { writeOnly }) };
    const { resource, offset = 0, size } = entry;
    if (resource.isBuffer) return { ...head, buffer: this.memory.range({ buffer: resource, offset, size }, wanted) };
    if (resource.method === 'createSampler') return { ...head, sampler: this.catalog.samplers.row(resource).id };
    const isView = resource.isTexture || resource.method === 'createView';
    return isView ? { ...head, view: this.memory.view(resource, wanted) } : head;
  }

  /** The entry that is bound to a variable, with its dynamic offset added. */
  private entryFor({ group, binding }: ShaderVariable, step: DrawStep): BindGroupEntry | undefined {
    const set = step.bindGroups[group];
    const entry = set && this.entriesOf(set.group).get(binding);
    if (!entry?.resource.isBuffer) return entry;
    const offset = whole(entry.offset);
    const size = whole(entry.size, this.memory.buffer(entry.resource).size - offset);
    return { ...entry, offset: offset + (set?.offsets[entry.dynamicIndex] ?? 0), size };
  }

  private entriesOf(group: TracedObject): GroupEntries {
    let entries = this.groups.get(group);
    if (!entries) {
      const dynamic = dynamicBindings(group);
      entries = new Map(
        entriesOf(group).map((entry) => [entry.binding, { ...entry, dynamicIndex: dynamic.indexOf(entry.binding) }]),
      );
      this.groups.set(group, entries);
    }
    return entries;
  }

  private variablesOf(pipeline: Format.CapturedPipeline): ShaderVariable[] {
    const variables = this.variables.get(pipeline) ?? pipelineVariables(pipeline, this.catalog.shaders.rows);
    this.variables.set(pipeline, variables);
    return variables;
  }
}

/** Dynamic offsets apply in the order of binding numbers. A layout that a pipeline derived has none. */
function dynamicBindings(group: TracedObject): number[] {
  const { layout } = group.descriptor<Partial<GPUBindGroupDescriptor>>();
  if (!layout || traced(layout).method !== 'createBindGroupLayout') return [];
  return [...traced(layout).descriptor<GPUBindGroupLayoutDescriptor>().entries]
    .filter(({ buffer }) => buffer?.hasDynamicOffset)
    .map(({ binding }) => binding)
    .sort((a, b) => a - b);
}
