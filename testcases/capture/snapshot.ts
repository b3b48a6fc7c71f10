/** Copies a call's arguments as WebGPU reads them, since a program may change its descriptors afterwards. */

/** The members of WebGPU's dictionaries. Whatever else a program keeps in a descriptor is none of our business. */
const MEMBERS = new Set(
  `a access addressModeU addressModeV addressModeW alpha alphaMode alphaToCoverageEnabled arrayLayerCount arrayStride
  aspect attributes b baseArrayLayer baseMipLevel bindGroupLayouts binding blend buffer buffers bytesPerRow clearValue
  code color colorAttachments colorSpace compare compute constants count cullMode depthBias depthBiasClamp
  depthBiasSlopeScale depthClearValue depthCompare depthFailOp depthLoadOp depthOrArrayLayers depthReadOnly depthSlice
  depthStencil depthStencilAttachment depthStoreOp depthWriteEnabled dimension dstFactor entries entryPoint
  externalTexture failOp flipY format fragment frontFace g hasDynamicOffset height immediateSize label layout loadOp
  lodMaxClamp lodMinClamp magFilter mappedAtCreation mask maxAnisotropy minBindingSize minFilter mipLevel mipLevelCount
  mipmapFilter module multisample multisampled offset operation origin passOp premultipliedAlpha primitive r
  resolveTarget resource rowsPerImage sampleCount sampleType sampler shaderLocation size srcFactor stencilBack
  stencilClearValue stencilFront stencilLoadOp stencilReadMask stencilReadOnly stencilStoreOp stencilWriteMask stepMode
  storageTexture storeOp stripIndexFormat swizzle targets texture topology type unclippedDepth usage vertex view
  viewDimension viewFormats visibility width writeMask x y z`.split(/\s+/),
);

const HANDLE_CLASSES = `GPUBindGroup GPUBindGroupLayout GPUBuffer GPUCommandBuffer GPUComputePipeline GPUExternalTexture
  GPUPipelineLayout GPUQuerySet GPURenderBundle GPURenderPipeline GPUSampler GPUShaderModule GPUTexture
  GPUTextureView`.split(/\s+/);

/** No WebGPU descriptor is nested as deep as this, so only a cycle is cut. */
const MAX_DEPTH = 10;

type Dictionary = Record<string, unknown>;

let handlePrototypes: Set<unknown> | undefined;

/** The prototype of one of WebGPU's classes, where this implementation has it. */
export function prototypeOf(className: string): Dictionary | undefined {
  return (globalThis as unknown as Record<string, { prototype: Dictionary } | undefined>)[className]?.prototype;
}

export class Snapshot {
  readonly args: unknown[];
  /** The copies of iterators, which copying used up. */
  private drained?: Set<unknown>;

  constructor(private readonly given: unknown[]) {
    this.args = given.map((value) => this.copy(value, 0));
  }

  /** What to hand to WebGPU: the program's own arguments, unless an iterator among them must be replaced. */
  forward(): unknown[] {
    return this.drained ? this.args.map((value, at) => this.refill(value, this.given[at])) : this.given;
  }

  private copy(value: unknown, depth: number): unknown {
    if (typeof value !== 'object' || value === null) return typeof value === 'function' ? undefined : value;
    if (depth > MAX_DEPTH) return undefined;
    if (Array.isArray(value)) return Array.from(value, (item) => this.copy(item, depth + 1));
    const prototype: unknown = Object.getPrototypeOf(value);
    if (prototype !== Object.prototype) {
      if ((handlePrototypes ??= new Set(HANDLE_CLASSES.map(prototypeOf))).has(prototype)) return value;
      if (value instanceof String || value instanceof Number) return value.valueOf();
    }
    if (Symbol.iterator in value) return this.copyIterable(value as Iterable<unknown>, depth);

    const copy: Dictionary = {};
    // An instance of a class may hold its members in getters, which are not enumerable.
    for (const name of prototype === Object.prototype ? Object.keys(value) : MEMBERS) {
      const member = MEMBERS.has(name) ? (value as Dictionary)[name] : undefined;
      if (member === undefined) continue;
      copy[name] = name === 'constants' ? { ...member } : this.copy(member, depth + 1);
    }
    return copy;
  }

  private copyIterable(value: Iterable<unknown>, depth: number): unknown[] {
    const copy = Array.from(value, (item) => this.copy(item, depth + 1));
    if ('next' in value) (this.drained ??= new Set()).add(copy);
    return copy;
  }

  private refill(copy: unknown, given: unknown): unknown {
    if (Array.isArray(copy)) {
      const items = copy.map((item, at) => this.refill(item, Array.isArray(given) ? given[at] : undefined));
      return this.drained?.has(copy) ? items.values() : items;
    }
    if (!isDictionary(copy)) return copy;
    const original = (given ?? {}) as Dictionary;
    const members = Object.entries(copy).map(([name, member]) => [name, this.refill(member, original[name])]);
    return { ...original, ...Object.fromEntries(members) };
  }
}

/** Whether a value in a snapshot is a dictionary, and not a WebGPU object. */
export function isDictionary(value: unknown): value is Dictionary {
  return typeof value === 'object' && value !== null && Object.getPrototypeOf(value) === Object.prototype;
}
