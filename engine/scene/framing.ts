import { mat4d, vec3d } from 'wgpu-matrix';
import { type Viewpoint, viewpointInWorld } from '../sky/viewpoint.ts';
import { BODIES } from '../sky/bodies.ts';
import type { Camera } from '../view/camera.ts';
import { RADIANS_PER_DEGREE } from '../view/vectors.ts';
import type { Planet } from './planet.ts';

/** The picture's shorter side is this many times the body's width, which leaves room for air. */
const MARGIN = 1.1;

/** Between the eyes, as a share of the distance to the body. One thirtieth is the stereo photographer's rule. */
const STEREO_BASE = 1 / 30;

export interface Lens {
  /** Width over height of the whole target. */
  readonly aspect: number;
  /** At 1, all of the body is in view. */
  readonly zoom: number;
  /** Degrees by which the picture is turned anticlockwise. */
  readonly roll: number;
  readonly projection: 'perspective' | 'orthographic';
  readonly stereo: boolean;
}

/** Puts a camera at a viewpoint, with the field of view that just holds the planet. */
export function frame(camera: Camera, planet: Planet, viewpoint: Viewpoint, lens: Lens): void {
  const { eye, target, up } = viewpointInWorld(viewpoint, planet.transform.matrix);
  // To turn the picture one way, the camera's up turns the other way about the line of sight.
  const rolling = mat4d.axisRotation(vec3d.subtract(target, eye), lens.roll * RADIANS_PER_DEGREE);
  camera.lookAt(eye, target, vec3d.transformMat4Upper3x3(up, rolling));

  // Lengths are in the body's radii until they go to the camera. The centre may lie a little off the line of sight.
  const km = BODIES[planet.name].radius;
  const sight = vec3d.normalize(vec3d.subtract(viewpoint.eye, viewpoint.target));
  const distance: number = vec3d.dot(viewpoint.eye, sight);
  const reach = planet.extent + vec3d.length(vec3d.cross(viewpoint.target, sight));
  // Planes that hug the body spend all of the depth buffer's precision on it.
  const near = Math.max(distance - reach * MARGIN, Math.min(0.01, (distance - 1) / 2), 1e-5) * km;
  const far = (distance + reach * MARGIN) * km;

  // Each eye has half the target's width.
  const aspect = lens.stereo ? lens.aspect / 2 : lens.aspect;
  // In a tall picture it is the width that must hold the body.
  const halfHeight = (reach * MARGIN) / Math.min(aspect, 1) / lens.zoom;
  if (lens.projection === 'orthographic') {
    camera.setOrthographic(2 * halfHeight * km, aspect, near, far);
  } else {
    // A sphere's outline is where the lines of sight touch it, nearer than its centre. From close up, that is capped.
    const toOutline = Math.sqrt(Math.max(distance ** 2 - reach ** 2, reach ** 2));
    camera.setPerspective(2 * Math.atan(halfHeight / toOutline), aspect, near, far);
  }
  camera.setStereo(
    lens.stereo ? { eyeSeparation: distance * km * STEREO_BASE, convergence: distance * km } : undefined,
  );
}
