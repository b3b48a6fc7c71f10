import { EngineError } from '../engine-error.ts';
import { Texture } from '../textures/texture.ts';
import type { DrawCommand, Resource } from './commands.ts';
import { ConstantBlock } from './constant-block.ts';
import { Identities } from './identities.ts';
import type { GroupLayout } from './layout-cache.ts';

/** An immutable set of resources, with a note of which textures went into it. */
export class CachedBindGroup {
  private readonly views: GPUTextureView[];

  constructor(
    readonly gpuGroup: GPUBindGroup,
    private readonly textures: Texture[],
  ) {
    this.views = textures.map((texture) => texture.view);
  }

  /** True once one of its textures has been resized or disposed of. */
  get stale(): boolean {
    for (let i = 0; i < this.textures.length; i++) {
      if (this.textures[i].disposed || this.textures[i].view !== this.views[i]) return true;
    }
    return false;
  }
}

/** What one `setBindGroup` call takes. Many draws share the group, and differ only in where their constants lie. */
export interface BoundGroup {
  readonly group: CachedBindGroup;
  readonly dynamicOffsets: readonly number[];
}

/**
 * Shares bind groups among all draws that use the same resources through the same layout.
 *
 * WebGPU checks formats, sizes and usages once, when a group is made, so that binding it later is nearly free. Making
 * one for each draw in each frame would throw that saving away.
 */
export class BindGroupCache {
  private readonly groups = new Map<string, CachedBindGroup>();
  private readonly identities = new Identities();

  constructor(private readonly device: GPUDevice) {}

  get size(): number {
    return this.groups.size;
  }

  /** @throws EngineError naming the variable, if the draw has nothing to bind to it. */
  get(layout: GroupLayout, draw: DrawCommand): BoundGroup {
    const resources = layout.bindings.map(({ name }) => resourceOf(draw, name));
    // A block counts as its page, which is what lets a thousand planets share one group.
    const objects = resources.map((resource) => {
      if (resource instanceof ConstantBlock) return resource.page;
      return resource instanceof Texture ? resource.view : resource;
    });
    const key = [layout.gpuLayout, ...objects].map((object) => this.identities.of(object)).join();
    const blocks = resources.filter((resource) => resource instanceof ConstantBlock);
    return {
      group: this.groups.get(key) ?? this.create(key, layout, resources),
      dynamicOffsets: blocks.map((block) => block.byteOffset),
    };
  }

  dispose(): void {
    this.groups.clear();
  }

  private create(key: string, { gpuLayout, bindings }: GroupLayout, resources: Resource[]): CachedBindGroup {
    // The cache grows only here, so sweeping here bounds it, and costs a steady frame nothing.
    for (const [oldKey, old] of this.groups) if (old.stale) this.groups.delete(oldKey);
    const entries = bindings.map(({ entry }, index) => ({
      binding: entry.binding,
      resource: bindingResource(resources[index], entry),
    }));
    const group = new CachedBindGroup(
      this.device.createBindGroup({ label: gpuLayout.label, layout: gpuLayout, entries }),
      resources.filter((resource) => resource instanceof Texture),
    );
    this.groups.set(key, group);
    return group;
  }
}

function resourceOf({ resources, label }: DrawCommand, name: string): Resource {
  // A shader may call its variable `constructor`, which every object seems to have.
  const resource = Object.hasOwn(resources, name) ? resources[name] : undefined;
  if (!resource) throw new EngineError(`The draw "${label}" gives nothing for its shader's "${name}".`);
  if (resource instanceof Texture && resource.disposed) {
    throw new EngineError(`The draw "${label}" uses the texture "${resource.label}", which was disposed of.`);
  }
  return resource;
}

function bindingResource(resource: Resource, entry: GPUBindGroupLayoutEntry): GPUBindingResource {
  if (resource instanceof Texture) return resource.view;
  // The binding is a window as large as the struct, which each draw slides along the page.
  if (resource instanceof ConstantBlock) return { buffer: resource.page.gpuBuffer, size: entry.buffer?.minBindingSize };
  // Samplers and buffers cannot be told apart without WebGPU's globals, but the layout knows which it wants.
  return entry.buffer ? { buffer: resource as GPUBuffer } : (resource as GPUSampler);
}
