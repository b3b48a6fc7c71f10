import type { RenderContext } from '../context/render-context.ts';
import { DrawCommand } from '../draw/commands.ts';
import type { Geometry } from '../draw/geometry.ts';
import type { Camera } from '../view/camera.ts';
import { Lights } from '../view/lights.ts';
import { WorldTransform } from '../view/world-transform.ts';
import type { Eclipse } from './eclipse-shadow.ts';
import type { Material } from './material.ts';
import { PlanetProgram } from './planet-program.ts';
import type { SurfaceInputs } from './surface-inputs.ts';

export interface SurfaceOptions {
  label: string;
  /**
   * It needs `position`, and `normal` if it is lit. Other attributes switch on their options: `uv` (with `tangent` for
   * a normal map), `color`, and `placement` for instances.
   */
  geometry: Geometry;
  material: Material;
  lights?: Lights;
  /** Give several surfaces the same one, and they move together. */
  transform?: WorldTransform;
  /** What picking answers with. */
  owner?: unknown;
}

/**
 * A mesh that is drawn with the planet shader: a globe, its sky, its rings, or any model.
 *
 * It joins three things that are each shared with others (geometry, material and lights) to the two that are its own: a
 * place in the world, and a block of constants. That is what makes a thousand bodies cheap.
 */
export class PlanetSurface implements SurfaceInputs {
  /** Any of these four may be replaced between frames. If that calls for another shader, it is fetched. */
  geometry: Geometry;
  material: Material;
  lights: Lights;
  eclipses: readonly Eclipse[] = [];
  readonly transform: WorldTransform;
  readonly program: PlanetProgram;
  private readonly label: string;
  readonly owner: unknown;
  private draw: DrawCommand | undefined;

  /** The geometry and the material's textures stay the caller's, since surfaces often share them. */
  constructor(context: RenderContext, options: SurfaceOptions) {
    this.label = options.label;
    this.owner = options.owner;
    this.geometry = options.geometry;
    this.material = options.material;
    this.lights = options.lights ?? new Lights();
    this.transform = options.transform ?? new WorldTransform();
    this.program = new PlanetProgram(context, this);
  }

  /** Waits for the material's maps. @throws EngineError naming the image that could not be loaded. */
  async ready(): Promise<void> {
    const { material } = this;
    await material.settled;
    if (material.failure) throw material.failure;
  }

  /**
   * Call once a frame, and submit the result. It is undefined while maps are loading, which `submit` passes over.
   *
   * The same command comes back each time, with its constants rewritten. To show a surface through two cameras, submit
   * the first frame before updating for the second.
   */
  update(camera: Camera): DrawCommand | undefined {
    const { program } = this;
    if (!program.advance(camera)) return undefined;
    program.uniforms?.update(this, camera);
    // The program makes new resources whenever anything that a draw holds has changed.
    if (this.draw?.resources !== program.resources) {
      const { label, owner, geometry, material } = this;
      const { shader, resources, key } = program;
      const instanceCount = key.stereo ? 2 : undefined;
      this.draw = new DrawCommand({ label, owner, geometry, shader, resources, instanceCount, state: material.state });
    }
    return this.draw;
  }

  dispose(): void {
    this.program.dispose();
  }
}
