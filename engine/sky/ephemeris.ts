/**
 * Where the bodies are, and which way they face. World space is centred on Earth, in km, with the axes of the J2000
 * equator: +z towards the celestial north pole and +x towards the March equinox.
 */
import * as Astronomy from 'astronomy-engine';
import { mat4d, vec3d } from 'wgpu-matrix';
import { EngineError } from '../engine-error.ts';
import { RADIANS_PER_DEGREE } from '../view/vectors.ts';
import { BODIES, type BodyName } from './bodies.ts';

const LIGHT_KM_PER_DAY = 299_792.458 * 86_400;

/** `here` is the body at the date itself. `from-earth` is the older state that light brings to Earth at that date. */
export type Observer = 'here' | 'from-earth';

/**
 * The apparent position, which allows for the travel time of light and for Earth's own motion. Shadows are cast along
 * the apparent direction of the Sun: using the true one would put an eclipse some 40 km from its place.
 */
export function bodyPosition(body: BodyName, date: Date): Float64Array {
  const { x, y, z } = Astronomy.GeoVector(libraryBody(body), checkedTime(date), true);
  return vec3d.scale([x, y, z], Astronomy.KM_PER_AU);
}

/**
 * Model space (+z north, +x at longitude 0, radius 1) to world space.
 *
 * Read from right to left, the matrix scales the unit globe to km, turns it to face as it does at the date, and moves
 * it into place. The flattening is in the mesh, which keeps this scale the same along every axis.
 */
export function bodyToWorld(body: BodyName, date: Date, observer: Observer): Float64Array {
  const position = bodyPosition(body, date);
  // Jupiter turns some 25 degrees while its light is on the way.
  const delay = observer === 'from-earth' ? vec3d.length(position) / LIGHT_KM_PER_DAY : 0;
  const time = checkedTime(date).AddDays(-delay);
  const rotation = body === 'earth' ? earthRotation(time) : iauRotation(body, time);
  return mat4d.uniformScale(mat4d.multiply(mat4d.translation(position), rotation), BODIES[body].radius);
}

/** The IAU gives a pole, and the angle from the node of the body's equator on the J2000 equator to its longitude 0. */
function iauRotation(body: BodyName, time: Astronomy.AstroTime): Float64Array {
  const { ra, dec, spin } = Astronomy.RotationAxis(libraryBody(body), time);
  // Right ascension is in hours, of 15 degrees each. The node lies a quarter turn ahead of it.
  const toNode = mat4d.rotationZ((ra * 15 + 90) * RADIANS_PER_DEGREE);
  const tilted = mat4d.rotateX(toNode, (90 - dec) * RADIANS_PER_DEGREE);
  return mat4d.rotateZ(tilted, (spin % 360) * RADIANS_PER_DEGREE);
}

/**
 * Earth's pole is so near the J2000 pole that its node is all but undefined, so the IAU's form is of no use. Sidereal
 * time turns Greenwich from the equinox of the date; precession and nutation then take that frame to J2000.
 */
function earthRotation(time: Astronomy.AstroTime): Float64Array {
  const { rot } = Astronomy.Rotation_EQD_EQJ(time);
  // The library's first index is the source axis, so each `rot[i]` is a column.
  const ofDateToJ2000 = [...rot[0], 0, ...rot[1], 0, ...rot[2], 0, 0, 0, 0, 1];
  return mat4d.rotateZ(ofDateToJ2000, Astronomy.SiderealTime(time) * 15 * RADIANS_PER_DEGREE);
}

function libraryBody(body: BodyName): Astronomy.Body {
  return (body[0].toUpperCase() + body.slice(1)) as Astronomy.Body;
}

/** The library's time carries both UT, which follows Earth's rotation, and the uniform time that orbits follow. */
function checkedTime(date: Date): Astronomy.AstroTime {
  if (Number.isNaN(date.getTime())) throw new EngineError('The date is not valid.');
  return Astronomy.MakeTime(date);
}
