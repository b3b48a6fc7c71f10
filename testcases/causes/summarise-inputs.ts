/** Describes what draws read, each distinct thing once. */
import { decodeBlock, fullPath, shortestFloat } from '../../analyzer/capture/decode-block.ts';
import { rangeBytes, textureLevel } from '../../analyzer/capture/draw-data.ts';
import { viewText } from '../../analyzer/capture/flat-state.ts';
import type * as Format from '../../analyzer/capture/format.ts';
import { OWN_BLOB_BYTES } from '../../analyzer/capture/format.ts';
import { hashOf } from '../../analyzer/capture/hash.ts';
import {
  type BlockVariable,
  immediateVariable,
  type ShaderVariable,
  variablesByPipeline,
} from '../../analyzer/capture/shader-interface.ts';
import { UniqueNames } from '../../analyzer/capture/unique-names.ts';
import type { SummaryInput } from './summary.ts';

export type Input = Omit<SummaryInput, 'id'>;
type Decoded = Pick<Input, 'values' | 'partial'>;

/** Up to these sizes, storage buffers, vertex buffers and textures are listed value by value. */
const LISTED_STORAGE_NUMBERS = 256;
const LISTED_VERTICES = 16;
const LISTED_TEXELS = 16;

/** `GPUBufferUsage.INDEX | VERTEX`, which is not in place where there is no GPU. */
const MESH_USAGE = 0x10 | 0x20;
const MESH_NAME = /vert(ex|ices)|position|ind(ex|ices)|mesh|geometry/i;

export class InputTable {
  readonly inputs: SummaryInput[] = [];
  /** By `buffer:id` and `texture:id`. */
  readonly writers = new Map<string, number>();
  private readonly ids = new Map<string, string>();
  private readonly lastDecoded = new Map<BlockVariable, { key: string; decoded: Decoded }>();
  private readonly names = new UniqueNames('input');
  private readonly variablesOf: (pipeline: string) => ShaderVariable[];
  private readonly buffers: Map<string, Format.CapturedBuffer>;
  private readonly textures: Map<string, Format.CapturedTexture>;
  private readonly samplers: Map<string, Format.CapturedSampler>;

  /** Without `listValues`, inputs are told by their hashes alone, which is quicker. */
  constructor(
    private readonly capture: Format.Capture,
    private readonly listValues: boolean,
  ) {
    this.variablesOf = variablesByPipeline(capture);
    this.buffers = byId(capture.buffers);
    this.textures = byId(capture.textures);
    this.samplers = byId(capture.samplers);
  }

  ofDraw(draw: Format.CapturedDraw, pipeline: Format.CapturedPipeline | undefined): Map<string, Input> {
    const inputs = new Map<string, Input>();
    for (const variable of this.variablesOf(draw.pipeline)) {
      const bound = draw.bindings.find(
        ({ group, binding }) => group === variable.group && binding === variable.binding,
      );
      // Two modules of one pipeline may use one name for different things.
      const name = inputs.has(variable.name)
        ? `${variable.name} @${variable.group}/${variable.binding}`
        : variable.name;
      const input = bound && this.binding(variable, bound);
      if (input) inputs.set(name, input);
    }
    draw.vertexBuffers.forEach((range, slot) => {
      if (range) inputs.set(`vertex buffer ${slot}`, this.vertices(range, pipeline?.vertex?.buffers[slot]));
    });
    const { indexBuffer, immediates } = draw;
    if (indexBuffer)
      inputs.set('index buffer', { ...this.range('geometry', indexBuffer), state: { format: indexBuffer.format } });
    if (immediates) inputs.set('immediate data', this.immediates(immediates, pipeline));
    return inputs;
  }

  ofPass({ colorAttachments, depth, stencil }: Format.CapturedPass): Record<string, string> {
    const views = [...colorAttachments, depth, stencil].map((attachment) => attachment?.view);
    const uploaded = views.flatMap((view, at) =>
      view?.levels[0]?.uploaded ? [[`attachment ${at}`, this.texture(view)] as const] : [],
    );
    return this.register(new Map(uploaded));
  }

  /** Adds those that are new to the table, and gives the id of each. */
  register(inputs: Map<string, Input>): Record<string, string> {
    const named = [...inputs].map(([name, input]) => {
      const key = JSON.stringify(input);
      if (!this.ids.has(key)) {
        const id = this.names.next(name);
        this.ids.set(key, id);
        this.inputs.push({ id, ...(JSON.parse(key) as Input) });
      }
      return [name, this.ids.get(key)];
    });
    return Object.fromEntries(named);
  }

  private binding(variable: ShaderVariable, { buffer, view, sampler }: Format.DrawBinding): Input | undefined {
    if (buffer) return this.block(variable, buffer);
    if (view) return this.texture(view);
    const found = this.samplers.get(sampler ?? '');
    if (!found) return undefined;
    const { id, label, ...state } = found;
    return { kind: 'state', state };
  }

  private block(variable: ShaderVariable, bound: Format.BufferRange): Input {
    const isStorage = variable.kind === 'storage';
    // A binding may run on past the struct, into bytes that belong to other draws.
    const range = { ...bound, size: Math.min(bound.size, fixedSize(variable)) };
    const isMesh = MESH_NAME.test(variable.name) || ((this.buffers.get(bound.buffer)?.usage ?? 0) & MESH_USAGE) !== 0;
    const input = this.range(isStorage && isMesh ? 'geometry' : 'uniform', range);
    const worthListing =
      !isStorage || (range.contents.uploaded !== undefined && range.size <= LISTED_STORAGE_NUMBERS * 4);
    const bytes = worthListing && this.listValues ? this.uploadedBytes(range) : undefined;
    return bytes ? { ...input, ...this.decode(variable, bytes, input.hash) } : input;
  }

  private immediates(hash: Format.Hash, pipeline: Format.CapturedPipeline | undefined): Input {
    const variable = this.listValues && pipeline && immediateVariable(pipeline, this.capture.shaders);
    const bytes = this.capture.blobs.get(hash);
    return { kind: 'uniform', hash, ...(variable && bytes && this.decode(variable, bytes, hash)) };
  }

  /** Most draws share a camera, so the last result for each variable is kept. */
  private decode(variable: BlockVariable, bytes: Uint8Array, hash: Input['hash']): Decoded {
    const key = `${hash} ${bytes.length}`;
    const last = this.lastDecoded.get(variable);
    if (last?.key === key) return last.decoded;
    const { values, truncated } = decodeBlock(variable, bytes);
    const named = Object.entries(values).map(([path, numbers]) => [fullPath(variable, path), numbers]);
    const decoded = { values: Object.fromEntries(named), partial: truncated };
    this.lastDecoded.set(variable, { key, decoded });
    return decoded;
  }

  private vertices(range: Format.BufferRange, layout: Format.VertexLayout | null | undefined): Input {
    const input = this.range('geometry', range);
    const count = layout?.arrayStride ? Math.floor(range.size / layout.arrayStride) : Infinity;
    const bytes = this.listValues && count <= LISTED_VERTICES ? this.uploadedBytes(range) : undefined;
    if (!layout || !bytes) return input;
    const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    const values: [string, Format.StoredNumber[]][] = [];
    for (let element = 0; element < count; element++) {
      for (const { shaderLocation, format, offset } of layout.attributes) {
        const [start, length] = [element * layout.arrayStride + offset, Number(format.split('x')[1] ?? 1)];
        if (!format.startsWith('float32') || start + length * 4 > bytes.length) continue;
        const numbers = Array.from({ length }, (_, at) => shortestFloat(view.getFloat32(start + at * 4, true)));
        values.push([`@location(${shaderLocation}) of ${layout.stepMode} ${element}`, numbers]);
      }
    }
    return { ...input, values: Object.fromEntries(values), partial: true };
  }

  private range(kind: Input['kind'], range: Format.BufferRange): Input {
    const { uploaded, start, gpuWritten } = range.contents;
    const blob = this.capture.blobs.get(uploaded ?? '');
    // Hashing each of many large ranges of one buffer would take the square of its size.
    const isShared = range.size > OWN_BLOB_BYTES || range.size === blob?.length;
    const own = uploaded && !isShared ? this.uploadedBytes(range) : undefined;
    const shifted = uploaded && range.offset > start ? hashOf(`${uploaded} ${range.offset}`) : uploaded;
    return {
      kind,
      resource: range.buffer,
      label: this.buffers.get(range.buffer)?.label || undefined,
      hash: own ? hashOf(own) : shifted,
      writtenBy: gpuWritten && this.writers.get(`buffer:${range.buffer}`),
    };
  }

  private uploadedBytes(range: Format.BufferRange): Uint8Array | undefined {
    const { uploaded, start, gpuWritten } = range.contents;
    return gpuWritten && !uploaded ? undefined : rangeBytes(this.capture, { ...range, contents: { uploaded, start } });
  }

  private texture(view: Format.TextureView): Input {
    const texture = this.textures.get(view.texture);
    const hashes = view.levels.map(({ uploaded }) => uploaded);
    const gpuWritten = view.levels.some((level) => level.gpuWritten);
    const values = this.listValues && !gpuWritten && hashes[0] ? this.texels(view) : undefined;
    return {
      kind: 'texture',
      resource: view.texture,
      label: texture?.label || undefined,
      state: { size: texture?.size.join('×') ?? 'unknown', view: viewText(view) },
      hash: hashes.slice(1).some(Boolean) ? hashOf(hashes.join()) : hashes[0],
      writtenBy: gpuWritten ? this.writers.get(`texture:${view.texture}`) : undefined,
      ...(values && { values, partial: true }),
    };
  }

  private texels(view: Format.TextureView): Input['values'] {
    const level = view.format.startsWith('rgba8u') ? textureLevel(this.capture, view) : undefined;
    if (!level || level.layers > 1 || level.width * level.height > LISTED_TEXELS) return undefined;
    const { width, height, bytes } = level;
    const texel = (at: number): [string, number[]] => [
      `texel (${at % width}, ${Math.floor(at / width)})`,
      [...bytes.subarray(at * 4, at * 4 + 4)],
    ];
    return Object.fromEntries(Array.from({ length: width * height }, (_, at) => texel(at)));
  }
}

/** Infinity for a type that ends in an array of run-time length. */
function fixedSize({ layout }: ShaderVariable): number {
  return layout?.fields.at(-1)?.count === null ? Infinity : (layout?.size ?? Infinity);
}

export function byId<T extends { id: string }>(rows: T[]): Map<string, T> {
  return new Map(rows.map((row) => [row.id, row]));
}
