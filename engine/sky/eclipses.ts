import { vec3d } from 'wgpu-matrix';
import type { Eclipse } from '../planet/eclipse-shadow.ts';
import type { Rgb } from '../view/vectors.ts';
import { BODIES, type BodyName } from './bodies.ts';
import { bodyPosition } from './ephemeris.ts';

/** Earth's mean radius, plus the 88 km of air that measured shadows show to be as good as opaque. In km. */
const EARTH_SHADOW_RADIUS = 6371 + 88;

/**
 * The light of all Earth's sunsets at once, which is what reaches the umbra. It is really ten thousand times fainter
 * than sunlight; this is how it looks to an eye that has had time to adapt.
 */
const COPPER: Rgb = [0.13, 0.028, 0.008];

/**
 * The shadows that fall on a body at a date. There is no table of events: it follows from sizes and distances.
 * Most dates give none, and the body's shader then has no eclipse code in it.
 */
export function eclipsesOn(body: BodyName, date: Date): Eclipse[] {
  // Among these ten bodies, only Earth and the Moon are close enough to darken each other.
  if (body !== 'earth' && body !== 'moon') return [];
  const sun = { sunPosition: bodyPosition('sun', date), sunRadius: BODIES.sun.radius };
  const eclipse: Eclipse =
    body === 'earth'
      ? { ...sun, occluderPosition: bodyPosition('moon', date), occluderRadius: BODIES.moon.radius }
      : { ...sun, occluderPosition: bodyPosition('earth', date), occluderRadius: EARTH_SHADOW_RADIUS, glow: COPPER };
  return touchesPenumbra(eclipse, bodyPosition(body, date), BODIES[body].radius) ? [eclipse] : [];
}

/**
 * Whether any part of a sphere loses any sunlight at all. It may err a little towards yes, which costs only a shader.
 */
function touchesPenumbra(eclipse: Eclipse, center: Float64Array, radius: number): boolean {
  const { sunPosition, sunRadius, occluderPosition, occluderRadius } = eclipse;
  const axis = vec3d.normalize(vec3d.subtract(occluderPosition, sunPosition));
  const offset = vec3d.subtract(center, occluderPosition);
  const behind: number = vec3d.dot(offset, axis);
  // The penumbra is a cone, bounded by the rays that cross over between the Sun and the occluder.
  const widening = (sunRadius + occluderRadius) / vec3d.distance(sunPosition, occluderPosition);
  return behind > 0 && vec3d.length(vec3d.cross(offset, axis)) < occluderRadius + behind * widening + radius;
}
