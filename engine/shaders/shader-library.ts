import type { SourceStore } from '../host/host.ts';
import { composeShader } from './compose.ts';
import { Shader } from './shader.ts';

/** How to make a shader that is generated from a key. */
export interface ShaderRecipe {
  /** The key as text. Equal ids must mean equal source. It is also the shader's label. */
  readonly id: string;
  generate(): string;
}

/** How many requests ended at each link of the chain. */
export interface ShaderCounts {
  memoryHits: number;
  diskHits: number;
  generated: number;
  compiled: number;
}

/**
 * Makes each shader once. A request goes from the cheapest answer to the dearest: memory, then source saved on disk,
 * then the generator. WebGPU gives out no compiled binaries, so text is the most that can be saved.
 */
export class ShaderLibrary {
  readonly counts: ShaderCounts = { memoryHits: 0, diskHits: 0, generated: 0, compiled: 0 };
  private readonly shaders = new Map<string, Shader>();

  constructor(
    private readonly device: GPUDevice,
    private readonly store?: SourceStore,
  ) {}

  /** The whole chain in one call. The four steps below are for callers that track their own progress along it. */
  get(recipe: ShaderRecipe): Shader {
    return this.find(recipe) ?? this.compile(recipe, this.loadSaved(recipe) ?? this.generate(recipe));
  }

  /** A shader with no options: `.wgsl` files, by their paths from the engine's folder, and all that they include. */
  fromModules(label: string, ...paths: string[]): Shader {
    return this.get({ id: label, generate: () => composeShader(paths) });
  }

  /** A caller's own WGSL. It is never saved, since the engine cannot tell when that text will change. */
  fromSource(label: string, source: string): Shader {
    const id = `${label}\n${source}`;
    return this.recall(id) ?? this.remember(id, new Shader(this.device, label, source));
  }

  /** The first link. Sharing the very same object is also what lets draws share their pipelines. */
  find(recipe: ShaderRecipe): Shader | undefined {
    return this.recall(recipe.id);
  }

  /** The second link. Undefined where no folder was given, or where its entry cannot be trusted. */
  loadSaved(recipe: ShaderRecipe): string | undefined {
    const source = this.store?.load(recipe.id);
    if (source !== undefined) this.counts.diskHits++;
    return source;
  }

  /** Also saves the result, over any entry that was stale or damaged. */
  generate(recipe: ShaderRecipe): string {
    const source = recipe.generate();
    this.counts.generated++;
    this.store?.save(recipe.id, source);
    return source;
  }

  /** The last link, which returns at once. The driver's verdict comes later, through `errors`. */
  compile(recipe: ShaderRecipe, source: string): Shader {
    return this.remember(recipe.id, new Shader(this.device, recipe.id, source));
  }

  /** What the driver has against any shader compiled so far. */
  async errors(): Promise<string[]> {
    return (await Promise.all([...this.shaders.values()].map((shader) => shader.errors()))).flat();
  }

  /** Shader modules have no `destroy`: they go when the last reference does. */
  dispose(): void {
    this.shaders.clear();
  }

  private recall(id: string): Shader | undefined {
    const shader = this.shaders.get(id);
    if (shader) this.counts.memoryHits++;
    return shader;
  }

  private remember(id: string, shader: Shader): Shader {
    this.counts.compiled++;
    this.shaders.set(id, shader);
    return shader;
  }
}
