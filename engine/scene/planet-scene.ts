import type { RenderContext } from '../context/render-context.ts';
import { type Command, PassCommand } from '../draw/commands.ts';
import { EngineError } from '../engine-error.ts';
import { checkSegments } from '../planet/globe-geometry.ts';
import { BODIES, type BodyName, bodyNamed } from '../sky/bodies.ts';
import { bodyPosition } from '../sky/ephemeris.ts';
import { type Coordinates, coordinatesUnder, type Viewpoint, viewpointFrom, viewpointOver } from '../sky/viewpoint.ts';
import type { RenderTarget } from '../targets/render-target.ts';
import { Camera } from '../view/camera.ts';
import { frame, type Lens } from './framing.ts';
import { FEATURE_NAMES, type PlanetFeatures } from './planet-materials.ts';
import { Planet } from './planet.ts';
import { StarBackdrop } from './star-backdrop.ts';

/** In radii. From this far a whole hemisphere shows, much as it does from another planet. */
const DEFAULT_ALTITUDE = 100;

/** The features of `PlanetFeatures` can be switched here too, such as `clouds: false`. */
export interface SceneOptions extends Partial<PlanetFeatures> {
  body: BodyName;
  /** Seen from Earth, it is when the light arrives. With `over`, it is the time at the body itself. */
  date: Date;
  /** Look straight down on this place, north up. Default: a body is seen from Earth, and Earth from the Sun. */
  over?: Coordinates;
  /** With `over`, the camera's height in the body's radii. Default 100. */
  altitude?: number;
  /** Default 1, at which the whole body is in view. */
  zoom?: number;
  /** Turns the picture anticlockwise, in degrees. Default 0. */
  roll?: number;
  /** Default `perspective`. */
  projection?: Lens['projection'];
  /** The two eyes' views, side by side. */
  stereo?: boolean;
  /** A decorative backdrop. It is not drawn in stereo. */
  stars?: boolean;
  /** Sides of the globe's outline. The default of 96 looks round up to about 800 pixels across. */
  segments?: number;
}

/**
 * One body at one date, and a camera that frames it: the shortest way from a name to a picture.
 *
 *     const scene = new PlanetScene(context, { body: 'saturn', date: new Date('2017-10-16') });
 *     await scene.ready();
 *     scene.render(context.displayTarget(canvas));
 */
export class PlanetScene {
  readonly camera: Camera = new Camera();
  /** Read only: write through `update`. */
  options: Readonly<SceneOptions>;
  planet: Planet;
  private viewpoint: Viewpoint;
  private stars: StarBackdrop | undefined;

  /** Starts loading the maps. Await `ready` before the first frame, or that frame will be empty. */
  constructor(
    private readonly context: RenderContext,
    options: SceneOptions,
  ) {
    this.options = checked(options);
    this.planet = this.createPlanet();
    this.viewpoint = this.placePlanet();
  }

  /** The place at the middle of the picture. An orbiting camera can start from here. */
  get center(): Coordinates {
    return coordinatesUnder(this.viewpoint);
  }

  /** Changes the options that are named. Another body or feature may need maps, so await `ready` again after those. */
  update(changes: Partial<SceneOptions>): void {
    const before = this.options;
    this.options = checked({ ...before, ...changes });
    // A new date or viewpoint changes only constants. These change meshes or materials, and the planet is made anew;
    // its maps and shaders are still in the context's caches.
    if ((['body', 'segments', ...FEATURE_NAMES] as const).some((name) => before[name] !== this.options[name])) {
      this.planet.dispose();
      this.planet = this.createPlanet();
    }
    this.viewpoint = this.placePlanet();
  }

  /** @throws EngineError naming the map that could not be loaded. */
  ready(): Promise<void> {
    return this.planet.ready();
  }

  /** The frame as data, for a caller that wants to add draws or passes of its own before submitting it. */
  commands(target: RenderTarget): Command[] {
    const { zoom = 1, roll = 0, projection = 'perspective', stereo = false, stars } = this.options;
    frame(this.camera, this.planet, this.viewpoint, { aspect: target.aspect, zoom, roll, projection, stereo });
    // The stars go first, so that air and rings are blended over them.
    const backdrop =
      stars && !stereo ? [(this.stars ??= new StarBackdrop(this.context)).update(this.camera, target)] : [];
    return [new PassCommand(target, { label: 'scene' }), ...backdrop, ...this.planet.update(this.camera)];
  }

  /** The camera is fitted to the target's shape in every frame, so a resize needs no other call. */
  render(target: RenderTarget): void {
    this.context.submit(this.commands(target));
  }

  /** The body under a pixel, counted from the top left; undefined for empty space. */
  async pick(target: RenderTarget, x: number, y: number): Promise<BodyName | undefined> {
    return (await this.context.pick(this.commands(target), target, x, y)) as BodyName | undefined;
  }

  dispose(): void {
    this.planet.dispose();
    this.stars?.dispose();
  }

  private createPlanet(): Planet {
    const { options } = this;
    return new Planet(this.context, options.body, options, options.segments);
  }

  /** The viewpoint is in the body's own model space, so a camera that hovers over a place turns with it. */
  private placePlanet(): Viewpoint {
    const { body, date, over, altitude = DEFAULT_ALTITUDE } = this.options;
    this.planet.setDate(date, over ? 'here' : 'from-earth');
    if (over) return viewpointOver(over, BODIES[body].flattening, altitude);
    return viewpointFrom(bodyPosition(body === 'earth' ? 'sun' : 'earth', date), this.planet.transform);
  }
}

/** Everything is checked before anything is changed, so that a refused update leaves the scene as it was. */
function checked(options: SceneOptions): SceneOptions {
  const { date, over } = options;
  if (!(date instanceof Date) || Number.isNaN(date.getTime())) throw new EngineError('"date" must be a valid Date.');
  if (over && !(Math.abs(over.latitude) <= 90 && Number.isFinite(over.longitude))) {
    throw new EngineError(`There is no place at ${over.latitude},${over.longitude}. Latitude runs from -90 to 90.`);
  }
  if (options.segments !== undefined) checkSegments(options.segments);
  for (const name of ['zoom', 'altitude'] as const) {
    const value = options[name] ?? 1;
    if (!(value > 0 && value < Infinity)) throw new EngineError(`"${name}" must be a positive number, not ${value}.`);
  }
  return { ...options, body: bodyNamed(options.body) };
}
