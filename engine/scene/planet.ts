import type { RenderContext } from '../context/render-context.ts';
import type { DrawCommand } from '../draw/commands.ts';
import type { Geometry } from '../draw/geometry.ts';
import { globeGeometry, ringGeometry } from '../planet/globe-geometry.ts';
import type { Material } from '../planet/material.ts';
import { PlanetSurface } from '../planet/planet-surface.ts';
import { BODIES, type BodyName } from '../sky/bodies.ts';
import { eclipsesOn } from '../sky/eclipses.ts';
import { bodyToWorld, type Observer } from '../sky/ephemeris.ts';
import { illuminationOf } from '../sky/illumination.ts';
import type { Camera } from '../view/camera.ts';
import { Lights } from '../view/lights.ts';
import { WorldTransform } from '../view/world-transform.ts';
import {
  DEFAULT_FEATURES,
  EARTH_ATMOSPHERE,
  EXPOSURE,
  FEATURE_NAMES,
  globeMaterial,
  type PlanetFeatures,
  ringMaterial,
  ringRadiiOf,
  skyMaterial,
} from './planet-materials.ts';

/**
 * One of the ten bodies, with its air and its rings, at its true place and size. Picking answers with its name.
 *
 * Its surfaces share one transform and one set of lights. To show several bodies together, make one of these for each,
 * and submit their draws from the farthest body to the nearest.
 */
export class Planet {
  readonly transform: WorldTransform = new WorldTransform();
  readonly lights: Lights = new Lights();
  private readonly features: PlanetFeatures = { ...DEFAULT_FEATURES };
  /** In drawing order: the opaque globe first, so that its depth can hide the far side of what is blended over it. */
  readonly surfaces: PlanetSurface[] = [];
  /** The radius of a sphere that holds all of it, in the globe's radii. */
  readonly extent: number = 1;

  /** Call `setDate` before the first frame. `segments` is the number of sides of the globe's outline. */
  constructor(
    private readonly context: RenderContext,
    readonly name: BodyName,
    features: Partial<PlanetFeatures> = {},
    segments?: number,
  ) {
    for (const feature of FEATURE_NAMES) this.features[feature] = features[feature] ?? DEFAULT_FEATURES[feature];
    const { device, textures } = context;
    const { flattening } = BODIES[name];
    const globe = globeGeometry(device, { label: `${name} globe`, flattening, segments });
    this.addSurface('globe', globe, globeMaterial(textures, name, this.features));

    if (name === 'earth' && this.features.atmosphere && this.features.lighting) {
      // A coarse shell will do, if it is large enough that its flat faces clear the top of the air.
      const radius = (1 + EARTH_ATMOSPHERE.height) * 1.01;
      this.addSurface(
        'sky',
        globeGeometry(device, { label: 'earth sky', radius, flattening, segments: 36 }),
        skyMaterial(),
      );
    }
    const ringRadii = ringRadiiOf(name);
    // Counted even with the rings off, so that switching them does not change the globe's size in the picture.
    if (ringRadii) this.extent = ringRadii[1];
    if (ringRadii && this.features.rings) {
      this.addSurface(
        'rings',
        ringGeometry(device, ...ringRadii, `${name} rings`),
        ringMaterial(textures, name, this.features),
      );
    }
  }

  /** Moves, turns and lights the body. World space is in km, centred on Earth. */
  setDate(date: Date, observer: Observer = 'here'): void {
    this.transform.set(bodyToWorld(this.name, date, observer));
    // Rings have no emissive style, so with lighting off they are shown by an even light from all sides.
    this.lights.set(
      this.features.lighting ? illuminationOf(this.name, date, EXPOSURE[this.name]) : { ambient: [1, 1, 1] },
    );
    const eclipses = this.features.eclipses ? eclipsesOn(this.name, date) : [];
    // The sky takes the shadows too, or the air would go on glowing above a darkened ground.
    for (const surface of this.surfaces) surface.eclipses = eclipses;
  }

  /** Waits for the maps. */
  async ready(): Promise<void> {
    await Promise.all(this.surfaces.map((surface) => surface.ready()));
  }

  /** This frame's draws. Nothing shows until all of it can, so a globe never appears without its rings. */
  update(camera: Camera): DrawCommand[] {
    const draws = this.surfaces.map((surface) => surface.update(camera));
    return draws.every((draw) => draw !== undefined) ? draws : [];
  }

  /** The maps stay in the context's library, for the next planet that wants them. */
  dispose(): void {
    for (const surface of this.surfaces) {
      surface.dispose();
      surface.geometry.dispose();
    }
  }

  private addSurface(part: 'globe' | 'sky' | 'rings', geometry: Geometry, material: Material): void {
    const { context, name, lights, transform } = this;
    // The shell of the sky reaches past the visible air, so a click on it should not count.
    const owner = part === 'sky' ? undefined : name;
    this.surfaces.push(
      new PlanetSurface(context, { label: `${name} ${part}`, geometry, material, lights, transform, owner }),
    );
  }
}
