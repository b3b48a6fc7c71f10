import type { RenderContext } from '../context/render-context.ts';
import type { Resources } from '../draw/commands.ts';
import type { Geometry } from '../draw/geometry.ts';
import { EngineError } from '../engine-error.ts';
import type { ShaderRecipe } from '../shaders/shader-library.ts';
import type { Shader } from '../shaders/shader.ts';
import { SAMPLERS } from '../textures/samplers.ts';
import type { Camera } from '../view/camera.ts';
import { planetKey } from './key-rules.ts';
import type { Material } from './material.ts';
import { describeKey, type PlanetKey } from './planet-key.ts';
import { planetShaderSource } from './planet-source.ts';
import { PlanetUniforms } from './planet-uniforms.ts';
import type { SurfaceInputs } from './surface-inputs.ts';

/** Each state is named for the work that is to be done next. */
export type ProgramState =
  | 'waiting-for-texture'
  | 'reading-texture'
  | 'creating-key'
  | 'generating-source'
  | 'precompiled'
  | 'compiling'
  | 'reading-buffers'
  | 'rendering'
  | 'disposed';

/**
 * The life of one surface's shader, from a material whose maps are still loading to a shader with its constants.
 * Only the first state can take longer than a call, so a frame never waits: the surface is left out of it.
 */
export class PlanetProgram {
  state: ProgramState = 'waiting-for-texture';
  /** These four are the products of the states, and are all in place by `rendering`. */
  key!: PlanetKey;
  shader!: Shader;
  uniforms: PlanetUniforms | undefined;
  resources: Resources = {};
  private recipe!: ShaderRecipe;
  private source = '';
  /** What the products were made from. */
  private material: Material | undefined;
  private geometry: Geometry | undefined;

  constructor(
    private readonly context: RenderContext,
    private readonly surface: SurfaceInputs,
  ) {}

  /** Goes as far as it can. @returns Whether the surface can be drawn. */
  advance(camera: Camera): boolean {
    // A step that threw is left half done. Whatever was then changed to mend it, starting over is right.
    try {
      // Several states can pass in one call, so a surface whose maps are ready is drawn in its very first frame.
      for (let before: ProgramState | undefined; before !== this.state;) {
        before = this.state;
        this.step(camera);
      }
    } catch (error) {
      if (this.state !== 'disposed') this.state = 'waiting-for-texture';
      throw error;
    }
    return this.state === 'rendering';
  }

  /** The shader stays in the library, for other surfaces. Only the constants were this one's own. */
  dispose(): void {
    this.uniforms?.dispose();
    this.state = 'disposed';
  }

  /**
   * Does the present state's work, and names the next. Leaving the state as it is means that there is no more to do for
   * now.
   */
  private step(camera: Camera): void {
    const { shaders } = this.context;
    const { material } = this.surface;
    switch (this.state) {
      case 'waiting-for-texture':
        if (material.failure) throw material.failure;
        if (material.textures) this.state = 'reading-texture';
        break;
      case 'reading-texture':
        this.readTextures(material);
        this.state = 'creating-key';
        break;
      case 'creating-key':
        this.createKey(camera);
        // The cheapest source of a shader is memory, then the disk, and only then the generator.
        if (this.findCompiled()) this.state = 'reading-buffers';
        else if (this.findSaved()) this.state = 'precompiled';
        else this.state = 'generating-source';
        break;
      case 'generating-source':
        this.source = shaders.generate(this.recipe);
        this.state = 'compiling';
        break;
      case 'precompiled':
        // The text was made by an earlier run, and has passed its checksum. The driver has yet to see it.
        this.state = 'compiling';
        break;
      case 'compiling':
        this.shader = shaders.compile(this.recipe, this.source);
        this.state = 'reading-buffers';
        break;
      case 'reading-buffers':
        this.readBuffers(material);
        this.state = 'rendering';
        break;
      case 'rendering':
        if (material !== this.material) this.state = 'waiting-for-texture';
        else if (this.keyIsStale(camera)) this.state = 'creating-key';
        break;
      case 'disposed':
        throw new EngineError('The surface was disposed of, and cannot be drawn.');
    }
  }

  /** Offers every sampler. The shader takes those that it declares. */
  private readTextures(material: Material): void {
    const { samplers } = this.context;
    this.material = material;
    this.resources = {
      ...material.textures,
      mapSampler: samplers.get(material.sampler),
      ringShadowSampler: material.options.ringShadowMap && samplers.get(SAMPLERS.ringShadow),
      overlaySampler: material.options.overlays && samplers.get(SAMPLERS.transparentBorder),
    };
  }

  /** The key has four sources: the material, the lights, the geometry's attributes and the camera. */
  private createKey(camera: Camera): void {
    const { geometry, material, lights, eclipses } = this.surface;
    const key = planetKey({
      ...material.keyOptions,
      lights: lights.directional.length,
      // Nothing can shade what shines by itself.
      eclipseShadows: material.style === 'emissive' ? 0 : eclipses.length,
      mapping: geometry.has('uv') ? 'mesh' : 'globe',
      // The two styles that have no albedo may share a mesh with one that has, and just ignore its colours.
      vertexColor: geometry.has('color') && material.style !== 'sky' && material.style !== 'specular-pass',
      instanced: geometry.has('placement'),
      stereo: camera.stereo !== undefined,
    });
    this.key = key;
    this.geometry = geometry;
    this.recipe = { id: describeKey(key), generate: () => planetShaderSource(key) };
  }

  /** Runs for every surface in every frame, so it compares what the key was made from and builds no new one. */
  private keyIsStale(camera: Camera): boolean {
    const { key, surface } = this;
    if (surface.geometry !== this.geometry || key.stereo !== (camera.stereo !== undefined)) return true;
    if (key.style === 'emissive') return false;
    return key.lights !== surface.lights.directional.length || key.eclipseShadows !== surface.eclipses.length;
  }

  private findCompiled(): boolean {
    const shader = this.context.shaders.find(this.recipe);
    if (shader) this.shader = shader;
    return shader !== undefined;
  }

  /** A damaged or outdated entry counts as none, and is then overwritten by the generator's result. */
  private findSaved(): boolean {
    this.source = this.context.shaders.loadSaved(this.recipe) ?? '';
    return this.source !== '';
  }

  /** Learns from the shader which constant buffers it has, and how they are laid out. */
  private readBuffers(material: Material): void {
    this.uniforms?.dispose();
    this.uniforms = new PlanetUniforms(this.context.constants, this.shader, material);
    this.resources = { ...this.resources, ...this.uniforms.blocks };
  }
}
