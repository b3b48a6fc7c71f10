/** The tables of a capture. An object gets its id when it is first used, so the order in which things loaded is lost. */
import type * as Format from '../../../analyzer/capture/format.ts';
import { shaderInterface, type StageName } from '../../../analyzer/capture/shader-interface.ts';
import { UniqueNames } from '../../../analyzer/capture/unique-names.ts';
import { describePipeline } from './describe-pipeline.ts';
import { bufferSize, describeSampler, describeTexture, describeView } from './describe-resources.ts';
import { traced, TracedObject } from './traced-object.ts';

class Table<Row extends Format.Labelled> {
  readonly rows: Row[] = [];
  private readonly byKey = new Map<unknown, Row>();
  private readonly names: UniqueNames;

  constructor(
    kind: string,
    private readonly describe: (object: TracedObject) => Omit<Row, keyof Format.Labelled>,
    /** Objects with one key share a row. */
    private readonly keyOf: (object: TracedObject) => unknown = (object) => object,
  ) {
    this.names = new UniqueNames(kind);
  }

  row(object: TracedObject): Row {
    let row = this.byKey.get(object) ?? this.byKey.get(this.keyOf(object));
    if (!row) {
      const description = this.describe(object);
      const label = object.label || (object.method === 'getCurrentTexture' ? 'canvas' : '');
      row = { id: this.names.next(label), label, ...description } as Row;
      this.rows.push(row);
      this.byKey.set(this.keyOf(object), row);
    }
    this.byKey.set(object, row);
    return row;
  }
}

export class Catalog {
  readonly shaders = new Table<Format.CapturedShader>(
    'shader',
    (module) => ({ code: codeOf(module) }),
    (module) => JSON.stringify([module.label, codeOf(module)]),
  );
  readonly pipelines = new Table<Format.CapturedPipeline>('pipeline', (pipeline) =>
    describePipeline(pipeline, (stage, name) => this.describeStage(stage, name)),
  );
  readonly bindGroups = new Table<Format.CapturedBindGroup>('bind-group', (group) => ({
    entries: entriesOf(group).map(({ binding, resource }) => ({ binding, ...this.describeResource(resource) })),
  }));
  readonly buffers = new Table<Format.CapturedBuffer>('buffer', (buffer) => ({
    size: bufferSize(buffer),
    usage: buffer.descriptor<GPUBufferDescriptor>().usage,
  }));
  readonly textures = new Table<Format.CapturedTexture>('texture', describeTexture, (texture) =>
    this.textureKey(texture),
  );
  readonly samplers = new Table<Format.CapturedSampler>('sampler', describeSampler);
  readonly bundles = new Table<Format.Labelled>('bundle', () => ({}));
  private readonly canvases: (TracedObject | undefined)[] = [];

  /** A canvas gives a new texture every frame, and to a reader they are all one. */
  private textureKey(texture: TracedObject): unknown {
    if (texture.method !== 'getCurrentTexture') return texture;
    if (!this.canvases.includes(texture.parent)) this.canvases.push(texture.parent);
    return JSON.stringify([this.canvases.indexOf(texture.parent), texture.args[0]]);
  }

  private describeStage(
    { module, entryPoint, constants = {} }: GPUProgrammableStage,
    name: StageName,
  ): Format.CapturedStage {
    const shader = this.shaders.row(traced(module));
    const overrides = Object.entries(constants).sort(([a], [b]) => (a < b ? -1 : 1));
    return {
      shader: shader.id,
      entryPoint: entryPoint ?? shaderInterface(shader).entryPoints.find(({ stage }) => stage === name)?.name ?? '',
      constants: Object.fromEntries(overrides.map(([key, value]) => [key, Number(value)])),
    };
  }

  private describeResource(resource: TracedObject): Omit<Format.CapturedBindGroup['entries'][number], 'binding'> {
    if (resource.isBuffer) return { buffer: this.buffers.row(resource).id };
    if (resource.method === 'createSampler') return { sampler: this.samplers.row(resource).id };
    const isView = resource.isTexture || resource.method === 'createView';
    return isView ? { texture: this.textures.row(describeView(resource).texture).id } : {};
  }
}

export interface BindGroupEntry {
  binding: number;
  resource: TracedObject;
  offset?: number;
  size?: number;
}

/** In the order of their binding numbers. */
export function entriesOf(group: TracedObject): BindGroupEntry[] {
  return Array.from(group.descriptor<Partial<GPUBindGroupDescriptor>>().entries ?? [], ({ binding, resource }) => {
    if (resource instanceof TracedObject) return { binding, resource };
    const { buffer, offset, size } = resource as GPUBufferBinding;
    return { binding, resource: traced(buffer), offset, size };
  }).sort((a, b) => a.binding - b.binding);
}

function codeOf(module: TracedObject): string {
  return String(module.descriptor<Partial<GPUShaderModuleDescriptor>>().code ?? '');
}
