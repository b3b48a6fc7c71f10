import { mat4d } from 'wgpu-matrix';
import type { ConstantBlock } from '../draw/constant-block.ts';
import type { ConstantPool } from '../draw/constant-pool.ts';
import type { Shader } from '../shaders/shader.ts';
import type { Camera } from '../view/camera.ts';
import { Revision } from '../view/revision.ts';
import type { Rgb } from '../view/vectors.ts';
import type { WorldTransform } from '../view/world-transform.ts';
import { type Eclipse, eclipseRegisters } from './eclipse-shadow.ts';
import type { Material, Overlay } from './material.ts';
import type { SurfaceInputs } from './surface-inputs.ts';

const BLACK: Rgb = [0, 0, 0];
const WHITE: Rgb = [1, 1, 1];

/** Shared by all surfaces, so that a frame allocates nothing. Each is filled and used within one call. */
const scratchMatrix: Float64Array = mat4d.identity();
const scratchVector = new Float64Array(3);
const scratchCamera = new Float64Array(4);

/**
 * Fills in the constants of one planet shader. They fall into groups that change at different rates, and a group is
 * written only when its source has changed: the material once, the lights seldom, and the matrices when anything moves.
 *
 * Shading is done in model space. Bringing the camera and a few lights there, once for each draw, is far less work than
 * taking every normal out to the world; and the globe is then a unit sphere at the origin, which simplifies every
 * formula for air and shadows.
 */
export class PlanetUniforms {
  /**
   * By the name of the shader's variable. All shaders have `planet`; the others come with the options that read them.
   */
  readonly blocks: Record<string, ConstantBlock | undefined> = {};
  private readonly planet: ConstantBlock;
  private readonly transformSeen = new Revision();
  private readonly cameraSeen = new Revision();
  private readonly lightsSeen = new Revision();
  private eclipsesSeen: readonly Eclipse[] | undefined;

  constructor(
    private readonly pool: ConstantPool,
    shader: Shader,
    material: Material,
  ) {
    for (const { name, constants } of shader.interface.bindings) {
      if (constants) this.blocks[name] = pool.allocate(constants);
    }
    this.planet = this.blocks.planet!;
    this.writeMaterial(material);
  }

  update(surface: SurfaceInputs, camera: Camera): void {
    // Everything is handed over in model space, so all of it is out of date once the body itself moves.
    const moved = this.transformSeen.advanceTo(surface.transform);
    if (this.cameraSeen.advanceTo(camera) || moved) this.writeView(surface.transform, camera);
    if (this.lightsSeen.advanceTo(surface.lights) || moved) this.writeLights(surface);
    if (surface.eclipses !== this.eclipsesSeen || moved) this.writeEclipses(surface);
  }

  dispose(): void {
    for (const block of Object.values(this.blocks)) if (block) this.pool.release(block);
  }

  /**
   * Matrices apply from right to left: clip = projection × view × world × position. The view and world matrices each
   * hold a translation of up to billions of km, and it is in their product, taken in doubles, that those cancel.
   */
  private writeView(transform: WorldTransform, camera: Camera): void {
    const { planet } = this;
    planet.set('worldView', mat4d.multiply(camera.view, transform.matrix, scratchMatrix));
    if (this.blocks.stereo) writeStereo(this.blocks.stereo, camera, scratchMatrix);
    planet.set('worldViewProjection', mat4d.multiply(camera.projection, scratchMatrix, scratchMatrix));
    if (camera.isOrthographic) transform.directionToModel(camera.backward, scratchCamera);
    else transform.pointToModel(camera.position, scratchCamera);
    scratchCamera[3] = camera.isOrthographic ? 0 : 1;
    planet.set('cameraPosition', scratchCamera);
  }

  private writeLights({ lights, transform }: SurfaceInputs): void {
    const { planet } = this;
    for (let index = 0; index < lights.directional.length; index++) {
      const { direction, color } = lights.directional[index];
      planet.set('lightDirections', transform.directionToModel(direction, scratchVector), index);
      planet.set('lightColors', color, index);
      // Air, clouds and shadows read the Sun from a register of its own, whatever the number of lights.
      if (index === 0) planet.set('sunDirection', scratchVector);
    }
    const { ambient = BLACK, hemisphere } = lights.settings;
    planet.set('ambientColor', ambient).set('hemisphereColor', hemisphere?.color ?? BLACK);
    if (hemisphere) planet.set('hemisphereUp', transform.directionToModel(hemisphere.direction, scratchVector));
  }

  private writeEclipses({ eclipses, transform }: SurfaceInputs): void {
    this.eclipsesSeen = eclipses;
    for (let index = 0; index < eclipses.length; index++) {
      this.planet.set('eclipseShadows', eclipseRegisters(eclipses[index], transform), index);
    }
  }

  private writeMaterial({ options }: Material): void {
    const { planet, blocks } = this;
    const { atmosphere, ringRadii, overlays = [] } = options;
    planet.set('opacity', options.opacity ?? 1).set('diffuseColor', options.diffuseColor ?? WHITE);
    planet.set('specularColor', options.specularColor ?? WHITE).set('specularPower', options.specularPower ?? 32);
    planet.set('center', options.center ?? [0, 0, 0]);
    // These blocks exist only if the shader declares them.
    blocks.relief?.set('scale', options.reliefScale ?? 1);
    blocks.shape?.set('flattening', options.flattening ?? 0);
    if (ringRadii) blocks.rings?.set('inner', ringRadii[0]).set('outer', ringRadii[1]);
    if (atmosphere) {
      planet.set('rayleighCoefficients', atmosphere.rayleighCoefficients).set('atmosphereHeight', atmosphere.height);
      // The shader gets the reciprocal, and multiplies in its inner loop where it would otherwise divide.
      planet.set('zeroRadius', atmosphere.zeroRadius ?? 1).set('inverseScaleHeight', 1 / atmosphere.scaleHeight);
    }
    overlays.forEach((overlay, index) => {
      planet.set('overlayMatrices', overlayMatrix(overlay), index);
      planet.set('overlayColors', overlay.color ?? [1, 1, 1, 1], index);
    });
  }
}

function writeStereo(block: ConstantBlock, { stereo, projection }: Camera, worldView: Float64Array): void {
  if (!stereo) return;
  const offset = stereo.eyeSeparation / 2;
  // The first row of a rotation is the view's x axis in model space. Scale s makes it s long, where 1 / s is wanted.
  const scaleSquared = worldView[0] ** 2 + worldView[4] ** 2 + worldView[8] ** 2;
  for (let axis = 0; axis < 3; axis++) scratchVector[axis] = (worldView[4 * axis] * offset) / scaleSquared;
  block
    .set('eyeOffset', scratchVector)
    .set('clipOffset', projection[0] * offset)
    .set('convergence', stereo.convergence);
}

/** Scales and shifts the globe's map coordinates, so that the overlay's own run from 0 to 1 across its bounds. */
function overlayMatrix({ bounds: [west, south, east, north] }: Overlay): Float64Array {
  // In degrees. Equal or crossed edges go the long way round, over the date line.
  const width = east > west ? east - west : east - west + 360;
  const height = north - south;
  const shift = mat4d.translation([-(west + 180) / width, -(90 - north) / height, 0]);
  return mat4d.scale(shift, [360 / width, 180 / height, 1]);
}
