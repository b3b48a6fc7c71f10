import { vec3d } from 'wgpu-matrix';
import type { DirectionalLight, LightSettings } from '../view/lights.ts';
import type { Rgb } from '../view/vectors.ts';
import type { BodyName } from './bodies.ts';
import { bodyPosition } from './ephemeris.ts';

/** A full Earth, against the Sun. The true ratio is about 1/10,000, which eight bits could not show beside daylight. */
const FULL_EARTHSHINE = 0.025;

/** Saturn and its rings light each other, so neither one's shadow is quite black. */
const RINGSHINE: Rgb = [0.008, 0.007, 0.006];

/**
 * The light on a body at a date. Sunlight does not fade with distance here: each body is shown as a camera would expose
 * it, or Neptune would be 900 times darker than Earth.
 */
export function illuminationOf(body: BodyName, date: Date, exposure: number): LightSettings {
  if (body === 'sun') return {};
  const position = bodyPosition(body, date);
  const direction: Float64Array = vec3d.subtract(bodyPosition('sun', date), position);
  return {
    sun: { direction, color: [exposure, exposure, exposure] },
    reflected: body === 'moon' ? earthshine(position, direction, exposure) : undefined,
    ambient: body === 'saturn' ? RINGSHINE : undefined,
  };
}

/** Earth's phase is the opposite of the Moon's, so earthshine is strongest on a thin crescent and gone at full Moon. */
function earthshine(moon: Float64Array, toSun: Float64Array, exposure: number): DirectionalLight | undefined {
  const phaseAngle: number = vec3d.angle(moon, toSun);
  // The brightness of a matt sphere at that angle, as a share of its brightness when full.
  const phase = (Math.sin(phaseAngle) + (Math.PI - phaseAngle) * Math.cos(phaseAngle)) / Math.PI;
  const strength = FULL_EARTHSHINE * phase * exposure;
  // Below this it would not lift black by one step of 255, and is not worth a light in the shader.
  if (strength < 1e-4) return undefined;
  return { direction: vec3d.negate(moon), color: [0.75 * strength, 0.87 * strength, strength] };
}
