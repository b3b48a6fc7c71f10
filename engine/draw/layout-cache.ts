import type { ShaderBinding } from '../shaders/reflect.ts';
import type { Shader } from '../shaders/shader.ts';

/** One `@group` of a shader. */
export interface GroupLayout {
  readonly gpuLayout: GPUBindGroupLayout;
  readonly bindings: readonly ShaderBinding[];
}

/**
 * Explicit bind group layouts, shared by value. With `layout: 'auto'` a bind group would fit only the one pipeline
 * that it was made for, and could have no dynamic offsets.
 */
export class LayoutCache {
  private readonly byEntries = new Map<string, GPUBindGroupLayout>();
  private readonly byShader = new WeakMap<Shader, GroupLayout[]>();

  constructor(private readonly device: GPUDevice) {}

  /** Indexed by group number. A number that the shader skips gets an empty layout. */
  groupsOf(shader: Shader): readonly GroupLayout[] {
    let groups = this.byShader.get(shader);
    if (!groups) {
      const all = shader.interface.bindings;
      const length = Math.max(0, ...all.map(({ group }) => group + 1));
      groups = Array.from({ length }, (_, index) => this.layOut(all.filter(({ group }) => group === index)));
      this.byShader.set(shader, groups);
    }
    return groups;
  }

  /** Names are left out of the key: two shaders that call the same slots by different names can share a layout. */
  private layOut(bindings: ShaderBinding[]): GroupLayout {
    const entries = bindings.map(({ entry }) => entry);
    const key = JSON.stringify(entries);
    let gpuLayout = this.byEntries.get(key);
    if (!gpuLayout) {
      gpuLayout = this.device.createBindGroupLayout({ label: bindings.map(({ name }) => name).join(' '), entries });
      this.byEntries.set(key, gpuLayout);
    }
    return { gpuLayout, bindings };
  }
}
